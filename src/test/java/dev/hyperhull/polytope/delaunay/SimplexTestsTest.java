package dev.hyperhull.polytope.delaunay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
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
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[][] rows = Clouds.gaussian(trial, 3, 2);
      SimplexTests tests = new SimplexTests(sites(rows));
      Arrays.setAll(tests.corners, corner -> corner);
      double share = random.nextDouble();
      double[] point = new double[2];
      Arrays.setAll(point, k -> rows[0][k] + share * (rows[1][k] - rows[0][k]));
      tests.take(point);
      tests.measure();
      Rational[] a = ExactPrograms.offset(rows[0], point);
      Rational[] b = ExactPrograms.offset(rows[1], point);
      assertEquals(a[0].multiply(b[1]).compareTo(a[1].multiply(b[0])), tests.side(2));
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
