package dev.hyperhull.search.distance;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.PlainRows;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrictBlendTest {
  /** Whether the last row is proved a blend of all others. */
  private static boolean holds(double[][] rows) {
    int last = rows.length - 1;
    Support support = new Support(rows[0].length);
    IntStream.range(0, last).forEach(row -> support.add(row, 1.0 / last));
    return StrictBlend.holds(new PlainRows(Stages.cloud(rows, 1e-12)), support, last);
  }

  private static boolean isInside(double[][] rows) {
    return ExactReference.contains(
        List.of(rows).subList(0, rows.length - 1), new int[rows[0].length], rows[rows.length - 1]);
  }

  /** A simplex, and the rounded blend of its first corners. */
  private static double[][] withBlend(double[][] corners, int count, Random random) {
    double[] shares = random.doubles(count, 0.2, 1).toArray();
    double[] blend = new double[corners[0].length];
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(corners[k], shares[k] / Arrays.stream(shares).sum(), blend, blend.length);
    }
    return Clouds.concat(corners, new double[][] {blend});
  }

  @Test
  @Guards("DistanceBounds.systemError")
  void aRowOffAnEdgeByLessThanTwiceThePrecisionIsNeverProvedInside() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      double[][] rows = Clouds.of(4, 2, () -> (float) random.nextGaussian());
      Arrays.setAll(rows[1], j -> -3 * rows[0][j]);
      Arrays.setAll(rows[3], j -> 1e-40 * rows[3][j]);
      assertTrue(!holds(rows) || isInside(rows), "trial " + trial);
    }
  }

  @Test
  void aRowThatRoundingHasLiftedOffAFacetIsNeverProvedInside() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int dimension = 2 + trial % 3;
      double[][] rows =
          withBlend(Clouds.of(dimension + 1, dimension, random::nextGaussian), dimension, random);
      assertTrue(!holds(rows) || isInside(rows), "trial " + trial);
    }
  }

  @Test
  void aSimplexAsThinAsItsRoundingProvesMostOfItsRows() {
    Random random = new Random(2);
    int inside = 0;
    int proved = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[][] flat = withBlend(Clouds.of(4, 2, random::nextGaussian), 4, random);
      double[][] rows = LowCloud.mapped(flat, Clouds.gaussian(trial, 3, 2));
      assertTrue(!holds(rows) || isInside(rows), "trial " + trial);
      inside += isInside(rows) ? 1 : 0;
      proved += holds(rows) ? 1 : 0;
    }
    assertTrue(inside > 20 && proved > 0.8 * inside, proved + " of " + inside);
  }

  @Test
  void axesOnWhichAllAgreeAreLeftOutInAnyUnits() {
    double[][] rows = {{0, 1e300, 0}, {3e-300, 1e300, 0}, {0, 1e300, 3}, {1e-300, 1e300, 1}};
    double[][] above = Clouds.concat(new double[][] {{0, -1e300, 0}}, rows);
    Support support = new Support(3);
    IntStream.rangeClosed(1, 3).forEach(row -> support.add(row, 1.0 / 3));
    assertTrue(StrictBlend.holds(new PlainRows(Stages.cloud(above, 1e-12)), support, 4));
    above[4][1] = Math.nextUp(1e300);
    assertFalse(StrictBlend.holds(new PlainRows(Stages.cloud(above, 1e-12)), support, 4));
  }
}
