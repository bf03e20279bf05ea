package dev.hyperhull.polytope.delaunay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SimplexTestsTest {
  private static Sites sites(double[][] rows) {
    return new Sites(Stages.points(rows), 1e-12, false, Stages.workers());
  }

  @Test
  @Guards("PredicateBounds.minorsError")
  void aPointBesideAnEdgeIsOnItsExactSide() {
    SimplexTests tests = new SimplexTests(sites(new double[][] {{-12, -12}, {24, 24}, {-12, 24}}));
    System.arraycopy(new int[] {0, 1, 2}, 0, tests.corners, 0, 3);
    for (int i = 0; i < 64 * 64; i++) {
      tests.take(new double[] {0.5 + i / 64 * 0x1p-53, 0.5 + i % 64 * 0x1p-53});
      tests.measure();
      assertEquals(Integer.signum(i % 64 - i / 64), tests.side(2));
    }
  }

  @Test
  @Guards("PredicateBounds.liftError")
  void aLiftIsWithinItsError() {
    double[][] rows = Clouds.gaussian(1, 200, 5);
    Sites sites = sites(rows);
    Random random = new Random(1);
    for (int site = 0; site < rows.length; site++) {
      double[] cells = random.doubles(5).toArray();
      double[] origin = Arrays.stream(cells).map(cell -> cell * sites.factor).toArray();
      Rational exact = sites.exactOffset(site, cells)[5];
      double error = exact.subtract(Rational.of(sites.lift(site, origin))).toDouble();
      assertTrue(Math.abs(error) <= sites.liftError() * exact.toDouble());
    }
  }
}
