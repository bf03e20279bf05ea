package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.Surfaces;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OverlapTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 40);
  private static final HullOptions PLAIN = HullOptions.defaults();

  private static HullOverlap of(double[][] first, double[][] second) {
    return Hyperhull.overlap(PointSet.of(first), PointSet.of(second), PLAIN);
  }

  private static double[][] box(double[] low, double[] high) {
    return IntStream.range(0, 1 << low.length)
        .mapToObj(
            bits ->
                IntStream.range(0, low.length)
                    .mapToDouble(k -> (bits >> k & 1) == 0 ? low[k] : high[k])
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * A shear of whole numbers that keeps volumes, and then units from end to end of float64 that
   * cancel.
   */
  private static double[][] bent(double[][] rows, int seed) {
    return Stream.of(rows)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .mapToDouble(
                        k ->
                            Math.scalb(
                                row[k] + (k > 0 ? seed % 3 * row[k - 1] : 0),
                                seed % 2 == 0 || row.length < 2 || k > 1 ? 0 : 990 - 1980 * k))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void boxesThatTouchNestOrMissShareTheProductOfTheirSides() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] ends = Clouds.of(4, 1 + seed % 5, () -> random.nextInt(3));
      double volume = 1;
      boolean meet = true;
      int corners = 1;
      for (int k = 0; k < ends[0].length; k++) {
        ends[1][k] += ends[0][k] + 1;
        ends[3][k] += ends[2][k] + 1;
        double side = Math.min(ends[1][k], ends[3][k]) - Math.max(ends[0][k], ends[2][k]);
        volume *= Math.max(0, side);
        meet &= side >= 0;
        corners *= side > 0 ? 2 : 1;
      }
      HullOverlap found = of(bent(box(ends[0], ends[1]), seed), bent(box(ends[2], ends[3]), seed));
      assertEquals(volume, found.volume(), 1e-12 * volume, "seed " + seed);
      assertEquals(meet ? corners : 0, found.corners().length, "seed " + seed);
      assertEquals(
          volume / (found.firstVolume() + found.secondVolume() - volume), found.jaccard(), 1e-12);
    }
  }

  @Test
  void twoHalvesOfSpaceShareOutTheWholeHull() {
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      int columns = 2 + seed % 4;
      double[][] cloud = Clouds.gaussian(seed, 14, columns);
      double[] low = DoubleStream.generate(() -> -9).limit(columns).toArray();
      double[] high = DoubleStream.generate(() -> 9).limit(columns).toArray();
      high[0] = 0.1;
      HullOverlap left = of(cloud, box(low, high));
      low[0] = 0.1;
      high[0] = 9;
      double whole = Surfaces.volume(cloud, Surfaces.EXACT).volume();
      assertEquals(whole, left.volume() + of(box(low, high), cloud).volume(), 1e-11 * whole);
      assertEquals(1, of(cloud, cloud).jaccard(), 1e-12);
    }
  }

  @Test
  void aFlatHullSharesCornersAndNoVolume() {
    HullOverlap found =
        of(new double[][] {{-1, 1}, {5, 1}}, box(new double[2], new double[] {2, 2}));
    assertEquals(0, found.volume());
    assertEquals(
        Set.of("[0.0, 1.0]", "[2.0, 1.0]"),
        Stream.of(found.corners()).map(Arrays::toString).collect(Collectors.toSet()));
    assertEquals(Double.NaN, of(new double[][] {{1, 1}}, new double[][] {{1, 1}}).jaccard());
  }

  /** Such corners are rounded, and their facets have many vertices each. */
  @Test
  void theHullOfTheCornersHasTheSameVolumeAndPlanesThatHoldThemAll() {
    double[][] first = Clouds.gaussian(1, 11, 5);
    double[][] second = Clouds.gaussian(2, 12, 5);
    HullOverlap found = of(first, second);
    HullSurface surface = Surfaces.of(found.corners(), PLAIN);
    assertTrue(found.corners().length > 100 && surface.facetCount() < found.corners().length);
    assertEquals(found.volume(), surface.volume().volume(), 1e-10 * found.volume());
    Surfaces.assertClosed(surface);
    Surfaces.assertSupporting(found.corners(), surface, 1e-11);
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      BigInteger[] plane = surface.integerEquation(facet);
      for (double[] corner : found.corners()) {
        assertTrue(
            Exact.sum(6, k -> new BigDecimal(plane[k]).multiply(Exact.of(k < 5 ? corner[k] : 1)))
                    .signum()
                <= 0);
      }
    }
  }
}
