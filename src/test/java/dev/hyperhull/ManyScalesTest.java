package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Clouds that float32 cannot tell apart: their answers against exact ones, and the work that they
 * take.
 */
class ManyScalesTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 2);

  enum Shape {
    JITTERED_BITS,
    TIGHT_CLUSTERS,
    SOFTMAX,
    PRICES,
    CLIPPED_WITH_A_FAR_ROW;

    double[][] points(Random random, int rows, int columns) {
      double[][] points = Clouds.of(rows, columns, random::nextGaussian);
      double[][] centres = Clouds.of(columns + 3, columns, random::nextGaussian);
      double[] levels = new double[columns];
      for (double[] point : points) {
        double[] centre = centres[random.nextInt(centres.length)];
        double sum = Arrays.stream(point).map(cell -> Math.exp(10 * cell)).sum();
        Vectors.addScaled(point, 10 / Math.sqrt(rows), levels, columns);
        Arrays.setAll(
            point,
            j ->
                switch (this) {
                  case JITTERED_BITS -> random.nextInt(2) + 1e-6 * point[j];
                  case TIGHT_CLUSTERS -> centre[j] + 1e-7 * point[j];
                  case SOFTMAX -> Math.exp(10 * point[j]) / sum;
                  case PRICES -> Math.exp(levels[j]);
                  case CLIPPED_WITH_A_FAR_ROW -> Math.clamp(point[j], -1, 1);
                });
      }
      if (this == CLIPPED_WITH_A_FAR_ROW) {
        Arrays.setAll(points[rows - 1], _ -> 3e10 * random.nextGaussian());
      }
      return points;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theExactRowsAreThoseOfTheReference(Shape shape) {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      double[][] rows = shape.points(new Random(seed), 36, 4 + seed % 2);
      assertArrayEquals(
          ExactReference.vertices(rows), Clouds.search(rows, Surfaces.EXACT).vertices());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theAnswerIsProvedAndRepeats(Shape shape) {
    for (int seed = 0; seed < SEEDS; seed++) {
      double[][] rows = shape.points(new Random(seed), 1200, 4 + seed % 2);
      HullOptions options =
          HullOptions.builder().minimize(new int[seed % 4 / 3]).threads(4).build();
      long[] alone =
          Routing.AUTOMATIC
              .without(Route.values())
              .call(() -> Clouds.search(rows, options.toBuilder().threads(1).build()))
              .vertices();
      assertArrayEquals(alone, Clouds.proved(rows, options).vertices());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRowTakesFewScansAndSeldomIntegers(Shape shape) {
    double[][] rows = shape.points(new Random(1), 6000, 5);
    Map<String, Long> work =
        Clouds.search(rows, HullOptions.builder().threads(1).build()).counters();
    assertTrue(work.get("scans") < 6 * rows.length, work::toString);
    assertTrue(work.get("exact_solves") < rows.length / 20, work::toString);
  }
}
