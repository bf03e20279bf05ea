package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Rows that are added one at a time, without a search, give the hull of one run. */
class GrowthTest {
  private static double[][] cloud(int seed) {
    Random random = new Random(seed);
    int columns = 1 + random.nextInt(7);
    return switch (seed % 5) {
      case 0 -> Clouds.lattice(random);
      case 1 -> Clouds.gaussian(seed, 70, columns);
      case 2 -> Clouds.of(70, columns, () -> Math.exp(3 * random.nextGaussian()));
      case 3 -> Clouds.of(70, columns, () -> 0.1 * random.nextInt(4));
      default -> Clouds.blends(random, 50, 8, 6);
    };
  }

  @Test
  void everyStepHasTheVerticesOfOneRun() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 90); seed++) {
      double[][] points = cloud(seed);
      HullOptions options =
          seed % 3 == 0 ? HullOptions.builder().minimize(0).build() : HullOptions.defaults();
      Hull hull = Clouds.hull(Arrays.copyOf(points, 1), options);
      for (int rows = 2; rows <= points.length; rows++) {
        hull = hull.addRows(new double[][] {points[rows - 1]});
        HullResult whole = Clouds.search(Arrays.copyOf(points, rows), options);
        assertArrayEquals(whole.vertices(), hull.vertices(), "seed " + seed + ", rows " + rows);
        assertTrue(
            options.minimize().length > 0
                || whole.affineDimension() == hull.result().affineDimension());
      }
      for (double[] point : points) {
        assertTrue(hull.contains(point));
      }
    }
  }

  @Test
  void smallBatchesTakeNoSearchAndLeaveTheOldHullAlone() {
    double[][] points = Clouds.gaussian(1, 3000, 8);
    Hull first = Clouds.hull(points, HullOptions.defaults());
    long[] before = first.vertices();
    assertSame(first.index(), first.addRows(new double[][] {new double[8]}).index());
    Hull hull = first;
    for (int step = 0; step < 10; step++) {
      double[] past = Arrays.stream(points[(int) before[step]]).map(x -> 1.05 * x).toArray();
      double[][] batch = {past, points[step], past, Clouds.gaussian(step, 1, 8)[0]};
      hull = hull.addRows(batch);
      points = Clouds.concat(points, batch);
      assertTrue(step == 0 || hull.result().counters().get("scans") == 0);
    }
    assertArrayEquals(Clouds.vertices(points), hull.vertices());
    assertEquals(points.length, hull.rows());
    assertArrayEquals(before, first.withOptions(HullOptions.defaults()).vertices());
  }

  @Test
  void rowsThatEachRiseByLessThanTheToleranceStayCovered() {
    double[][] points = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    Hull hull = Clouds.hull(points, HullOptions.defaults());
    for (int step = 1; step <= 200; step++) {
      double[][] batch = {{0.5 + 0.4 * Math.sin(step), 1 + step * 4e-14}};
      hull = hull.addRows(batch);
      points = Clouds.concat(points, batch);
    }
    for (double[] point : points) {
      assertTrue(hull.contains(point));
    }
  }
}
