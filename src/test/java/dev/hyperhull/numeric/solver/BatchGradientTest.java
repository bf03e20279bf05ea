package dev.hyperhull.numeric.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchGradientTest {
  private static final int DIMENSION = 12;
  private static final int POINTS = 100;
  private static final float SHARE = 0.9f;

  private final float[] points = gaussian(1, POINTS, 1);

  private static float[] gaussian(long seed, int count, double spread) {
    Random random = new Random(seed);
    float[] cells = new float[count * DIMENSION];
    for (int at = 0; at < cells.length; at++) {
      cells[at] = (float) random.nextGaussian(0, spread);
    }
    return cells;
  }

  private BatchGradient sharing(int references) {
    return new BatchGradient(
        new GradientReferences(points, references, DIMENSION), new double[0][], Kernels.scalar());
  }

  private static void step(BatchGradient gradient, int steps) {
    IntStream.range(0, steps).forEach(_ -> gradient.step());
  }

  private static float[] direction(BatchGradient gradient, int lane) {
    float[] direction = new float[DIMENSION];
    gradient.direction(lane, direction);
    return direction;
  }

  @Test
  void innerPointsAreBlendedWithinFortySteps() {
    BatchGradient gradient = sharing(POINTS);
    float[] inner = gaussian(2, BatchGradient.LANES, 0.2);
    for (int lane = 0; lane < BatchGradient.LANES; lane++) {
      gradient.aim(lane, inner, lane * DIMENSION, SHARE, SparseWeights.EMPTY);
    }
    step(gradient, 40);
    for (int lane = 0; lane < BatchGradient.LANES; lane++) {
      SparseWeights blend = gradient.blend(lane);
      for (int j = 0; j < DIMENSION; j++) {
        double sum = 0;
        for (int i = 0; i < blend.size(); i++) {
          sum += blend.weights()[i] * points[blend.members()[i] * DIMENSION + j];
        }
        assertEquals(inner[lane * DIMENSION + j], sum / gradient.multiple(lane), 0.01);
      }
      assertFalse(gradient.leads(lane) && gradient.miss(lane) > 0.01);
    }
  }

  @Test
  void ownReferencesCountAsSharedOnesDo() {
    float[] outer = gaussian(3, 1, 1.2);
    BatchGradient all = sharing(POINTS);
    BatchGradient half = sharing(POINTS / 2);
    int[] others = IntStream.range(POINTS / 2, POINTS).toArray();
    all.aim(5, outer, 0, SHARE, SparseWeights.EMPTY);
    half.aim(5, outer, 0, SHARE, new SparseWeights(others, new float[others.length]));
    step(all, 400);
    step(half, 400);
    assertTrue(half.leads(5));
    assertTrue(IntStream.of(others).anyMatch(half.blend(5)::holds));
    assertArrayEquals(all.blend(5).members(), half.blend(5).members());
    assertArrayEquals(direction(all, 5), direction(half, 5), 1e-3f);
  }

  @Test
  void anotherLaneGoesOnFromTheWeightsOfOne() {
    float[] outer = gaussian(3, 1, 1.2);
    BatchGradient gradient = sharing(POINTS / 2);
    int[] others = IntStream.range(POINTS / 2, POINTS).toArray();
    gradient.aim(0, outer, 0, SHARE, new SparseWeights(others, new float[others.length]));
    step(gradient, 400);
    gradient.aim(9, outer, 0, SHARE, gradient.blend(0));
    step(gradient, 1);
    assertArrayEquals(direction(gradient, 0), direction(gradient, 9), 1e-3f);
  }
}
