package dev.hyperhull.numeric.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.testing.Clouds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final int DIMENSION = 12;

  private static double[][] offCentre(long seed, int rows) {
    Random random = new Random(seed);
    return Clouds.of(rows, DIMENSION, () -> random.nextGaussian() + 0.8);
  }

  private static ProjectedGradient gradient(double[][] points, int count) {
    ProjectedGradient solver =
        new ProjectedGradient(DIMENSION, ProjectedGradient.CAPACITY, Kernels.scalar());
    IntStream.range(0, count).forEach(i -> solver.add(i, points[i]));
    return solver;
  }

  private static int stepsTo(ProjectedGradient solver, double distance) {
    int steps = 0;
    for (; Math.sqrt(solver.squaredDistance()) > distance * 1.001 && steps < 10_000; steps++) {
      solver.step();
    }
    return steps;
  }

  /** The origin's distance from the hull, by pivoting until no column helps. */
  private static double distance(ActiveSet active, double[][] points, int count) {
    double[] target = new double[DIMENSION + 1];
    target[DIMENSION] = 1;
    active.restart(target);
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int i = 0; i < count; i++) {
        // The room that is left over serves as tails of zero.
        double[] column = Arrays.copyOf(points[i], 2 * (DIMENSION + 1));
        column[DIMENSION] = 1;
        moved |=
            Vectors.dot(column, 0, active.residual(), 0, DIMENSION + 1) > 1e-12
                && active.enter(i, column);
      }
    }
    return Vectors.norm(active.residual(), DIMENSION)
        / IntStream.range(0, active.size()).mapToDouble(active::weight).sum();
  }

  private static double distance(double[][] points, int count) {
    return distance(new QrActiveSet(DIMENSION + 1, Kernels.scalar()), points, count);
  }

  @Test
  void aWarmStartTakesFewerStepsThanAColdOne() {
    int warmSteps = 0;
    int coldSteps = 0;
    for (int seed = 0; seed < 30; seed++) {
      double[][] points = offCentre(seed, 41);
      ProjectedGradient warm = gradient(points, 40);
      stepsTo(warm, distance(points, 40));
      warm.add(40, points[40]);
      warmSteps += stepsTo(warm, distance(points, 41));
      coldSteps += stepsTo(gradient(points, 41), distance(points, 41));
    }
    assertTrue(2 * warmSteps < coldSteps, warmSteps + " warm, " + coldSteps + " cold");
  }

  @Property(tries = 50, seed = "3")
  void allSolversFindTheSameDistance(@ForAll long seed) {
    double[][] points = offCentre(seed, 30);
    double expected = distance(points, 30);
    assertEquals(
        expected,
        distance(new DualBasisActiveSet(DIMENSION + 1, Kernels.scalar()), points, 30),
        1e-9);
    assertEquals(expected, distance(new TwofoldActiveSet(DIMENSION + 1), points, 30), 1e-12);
    ProjectedGradient solver = gradient(points, 30);
    stepsTo(solver, expected);
    assertEquals(expected, Math.sqrt(solver.squaredDistance()), 1e-3 * expected + 1e-6);
    assertEquals(1, IntStream.range(0, 30).mapToDouble(solver::weight).sum(), 1e-9);
    assertTrue(IntStream.range(0, 30).allMatch(i -> solver.weight(i) >= -1e-15));
  }

  @Test
  void aColumnEntersOnlyOnce() {
    ActiveSet active = new DualBasisActiveSet(2, Kernels.scalar());
    active.restart(new double[] {1, 1});
    assertTrue(active.enter(7, new double[] {0, 1}));
    assertFalse(active.enter(7, new double[] {2, 1}));
  }

  @Test
  void aRebuiltPseudoInverseKeepsTheSupportAndItsResidual() {
    DualBasisActiveSet active = new DualBasisActiveSet(DIMENSION + 1, Kernels.scalar());
    distance(active, offCentre(4, 60), 60);
    int[] support = IntStream.range(0, active.size()).map(active::id).toArray();
    double[] residual = Arrays.copyOf(active.trueResidual(), DIMENSION + 1);
    assertTrue(active.wear() >= support.length && support.length > 2);

    active.rebuild();

    assertEquals(0, active.wear());
    assertArrayEquals(support, IntStream.range(0, active.size()).map(active::id).toArray());
    assertArrayEquals(residual, Arrays.copyOf(active.trueResidual(), DIMENSION + 1), 1e-12);
  }
}
