package dev.hyperhull.index;

import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.bounds.ScanBounds;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.kernel.Kernels;
import dev.hyperhull.kernel.Vectors;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScanBoundsTest {
  private final Random random = new Random(2);

  /** Scans for a point from a floor just under its true score, alone and in a shared scan. */
  private static void assertFound(double[] point, double[] unit) {
    TileTree tree = new TileTree(Exact.narrow(point), 1, 1, point.length, Stages.workers());
    double floor = Math.nextDown(Exact.dot(unit, point).doubleValue());
    Collector alone = new Collector(tree, Exact.narrow(unit), floor);
    new TreeScan(tree, Kernels.scalar()).run(alone, PositionSet.all(tree));
    Collector shared = new Collector(tree, Exact.narrow(unit), floor);
    new SharedScan(tree, Kernels.scalar()).run(new Collector[] {shared}, 1, PositionSet.all(tree));
    assertTrue(alone.told.get(0) && shared.told.get(0));
  }

  @Test
  @Guards("ScanBounds.scoreError")
  void aScoreThatCancelsIsStillReported() {
    for (int trial = 0; trial < 200; trial++) {
      double[][] pair = Clouds.sphere(trial, 2, 2 + trial % 40);
      Vectors.addScaled(pair[1], -Clouds.dot(pair[0], pair[1]), pair[0], pair[0].length);
      assertFound(pair[0], pair[1]);
    }
  }

  @Test
  @Guards("ScanBounds.normUnderflow")
  void aScoreThatUnderflowsIsStillReported() {
    for (double[] unit : Clouds.sphere(3, 200, 5)) {
      assertFound(random.doubles(5, -1e-44, 1e-44).toArray(), unit);
    }
  }

  @Test
  @Guards("ScanBounds.floorError")
  void aFloorStaysUnderItsScoreAfterOneMoreRounding() {
    TileTree tree = new TileTree(new float[1], 1, 1, 1, Stages.workers());
    random
        .doubles(500, -3, 3)
        .forEach(
            score ->
                assertAtMost(
                    Exact.of(Math.nextUp(new Collector(tree, new float[1], score).floor)), score));
  }

  private static BoundingCylinders around(double[][] points) {
    float[] tile = new float[2 * Kernel.TILE];
    for (int lane = 0; lane < points.length; lane++) {
      tile[lane] = (float) points[lane][0];
      tile[Kernel.TILE + lane] = (float) points[lane][1];
    }
    BoundingCylinders cylinders = new BoundingCylinders(1, 2);
    cylinders.fit(0, tile, points.length);
    return cylinders;
  }

  @Test
  @Guards("ScanBounds.squaredRadiusError")
  void aNeedleOfACylinderHoldsItsPoints() {
    for (int trial = 0; trial < 200; trial++) {
      float x = random.nextFloat();
      float y = random.nextFloat();
      double[][] points = {{x, y}, {Math.nextUp(x), y}};
      double[] across = {2.0 * y, -(points[0][0] + points[1][0])};
      BigDecimal radius =
          Exact.over(Exact.dot(across, points[0]).abs(), Exact.norm(2, j -> Exact.of(across[j])));
      assertAtMost(radius, around(points).bound(0, 2, 0, 0));
    }
  }

  @Test
  @Guards("ScanBounds.squaredSineError")
  void aDirectionThatRoundsOntoTheAxisStillReachesTheRim() {
    double[][] points = {{1, 0.5}, {1, -0.5}};
    for (double angle = 1e-6; angle < 1; angle *= 1.1) {
      double[] unit = {Math.cos(angle), Math.sin(angle)};
      assertAtMost(
          Exact.dot(unit, points[0]),
          around(points).bound(0, 2, (float) unit[0], ScanBounds.scoreError(2)));
    }
  }
}
