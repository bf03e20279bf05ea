package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.distance.SegmentDistance;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each proof of the engines for two and three dimensions, on input that strains its bound. */
class FacetBoundsTest {
  /** A slanted triangle whose middle vertex is about one tolerance from the long side. */
  private static double[][] sliver(Random random) {
    double slope = random.nextDouble(0.6, 1);
    double at = random.nextDouble(0.2, 0.8);
    return new double[][] {{0, 0}, {at, at * slope - 1.3e-12 * slope}, {1, slope}};
  }

  /** The exact square of the middle vertex's distance from the long side, less that of a limit. */
  private static int comparedWith(double limit, PackedPoints points, double[] weights) {
    Rational[] x = new Rational[6];
    Arrays.setAll(
        x, at -> Rational.of(points.coordinates()[at]).multiply(Rational.of(weights[at % 2])));
    Rational cross = x[2].multiply(x[5]).subtract(x[3].multiply(x[4]));
    Rational squaredLength = x[4].multiply(x[4]).add(x[5].multiply(x[5]));
    return cross
        .multiply(cross)
        .compareTo(squaredLength.multiply(Rational.of(limit)).multiply(Rational.of(limit)));
  }

  /** Halves an interval around the limit at which a verdict turns, and checks every verdict. */
  private static void bisect(
      long seed, BiFunction<Shadow, Double, Boolean> isFurther, boolean exact) {
    Random random = new Random(seed);
    for (int trial = 0; trial < 30; trial++) {
      double[][] rows = sliver(random);
      Shadow view = Shadow.of(Stages.cloud(rows, 1e-12));
      double low = 0.1;
      double high = 4;
      for (int step = 0; step < 40; step++) {
        double limit = (low + high) / 2;
        boolean further = isFurther.apply(view, limit);
        boolean truth = comparedWith(limit, BoundaryTest.pack(rows), view.weights()) > 0;
        assertTrue(exact ? further == truth : truth || !further);
        low = further ? limit : low;
        high = further ? high : limit;
      }
      assertTrue(low > 0.8 && high < 1);
    }
  }

  private static PackedPoints all(Shadow view) {
    return PackedPoints.of(view, RowLists.upTo(view.cloud().rows()), Stages.workers());
  }

  @Test
  @Guards("FacetBounds.leadError")
  void aProvedLeadIsReal() {
    bisect(
        1,
        (view, lead) ->
            new VertexLeads(
                    view, Boundary.of(all(view), Stages.workers()), lead, 0, Stages.workers())
                .isLeading(1),
        false);
  }

  @Test
  @Guards("FacetBounds.segmentError")
  void aDistanceToASegmentHasTheExactVerdict() {
    bisect(
        2,
        (view, limit) ->
            !new SegmentDistance(all(view).coordinates(), view.weights(), limit).within(1, 0, 2),
        true);
  }

  @Test
  @Guards("FacetBounds.snapError")
  void theFilterKeepsRowsNearTheSurfaceAndDropsDeepOnes() {
    Random random = new Random(3);
    for (int trial = 0; trial < 80; trial++) {
      int dimension = 2 + trial % 2;
      double[][] corners = Clouds.gaussian(trial, dimension + 1, dimension);
      double[][] rows = Clouds.concat(corners, new double[3000][dimension]);
      for (int row = corners.length; row < rows.length; row++) {
        // Odd rows lie on a facet, and even ones well inside.
        double[] weights = random.doubles(corners.length, 0.01, 1).toArray();
        weights[random.nextInt(weights.length)] *= 1 - row % 2;
        double total = Arrays.stream(weights).sum();
        for (int k = 0; k < corners.length; k++) {
          Vectors.addScaled(corners[k], weights[k] / total, rows[row], dimension);
        }
      }
      Shadow view = Shadow.of(Stages.cloud(rows, 1e-12));
      Boundary hull =
          Boundary.of(
              PackedPoints.of(view, RowLists.upTo(corners.length), Stages.workers()),
              Stages.workers());
      assertArrayEquals(
          IntStream.range(0, rows.length).filter(row -> row <= dimension || row % 2 == 1).toArray(),
          DepthFilter.of(view, hull, 1, Stages.workers())
              .apply(new int[0], Stages.workers())
              .rows());
    }
  }

  @Test
  @Guards("FacetBounds.clearMargin")
  void aSmallHullGivesUpAtANearTie() {
    assertNull(SmallHull.of(new double[][] {{0, 0}, {1, 0}, {0.3, 1}, {0.5, -0.5e-12}}, 1e-12));
    assertArrayEquals(
        new int[] {0, 1, 2, 3},
        SmallHull.of(new double[][] {{0, 0}, {1, 0}, {0.3, 1}, {0.5, -1e-9}, {1, 0}}, 1e-12));
    double[][] bump = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0.2, 0.3, 1}, {0.3, 0.3, -0.5e-12}};
    assertNull(SmallHull.of(bump, 1e-12));
    bump[4][2] = -1e-9;
    assertEquals(5, SmallHull.of(bump, 1e-12).length);
  }

  @Test
  @Guards("FacetBounds.screenError")
  void aVertexJustPastTheOctahedronIsKept() {
    Random random = new Random(4);
    for (int trial = 0; trial < 50; trial++) {
      double[][] rows = Clouds.of(40, 3, () -> random.nextDouble(-0.1, 0.1));
      for (int side = 0; side < 6; side++) {
        rows[side][side % 3] = side < 3 ? 1 : -1;
      }
      Arrays.setAll(rows[6], axis -> (rows[0][axis] + rows[1][axis] + rows[2][axis]) / 3 + 1e-9);
      assertArrayEquals(RowLists.upTo(7), SmallHull.of(rows, 1e-12));
    }
  }

  @Test
  @Guards("FacetBounds.rankingError")
  void heightsThatCarryAnIndexAreRankedWithinTheirError() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      double lower = random.nextDouble(-2, 2);
      double higher = lower + random.nextDouble(4e-13);
      long first = Double.doubleToRawLongBits(lower + 4) | 127;
      long second = Double.doubleToRawLongBits(higher + 4) & -128;
      assertTrue(first < second || higher - lower <= FacetBounds.rankingError(128));
    }
  }
}
