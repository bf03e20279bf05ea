package dev.hyperhull.search.index;

import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.Vectors;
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

  /**
   * A ball of no radius, far from the origin, is bounded by nothing but its centre's rounded score.
   */
  @Test
  @Guards("ScanBounds.cutBallError")
  void aCutBallIsNeverUnderTheScoreOfItsPoints() {
    for (int trial = 0; trial < 100; trial++) {
      int dimension = 5 + trial % 12;
      double[][] pair = Clouds.sphere(trial, 2, dimension);
      float[] point = Exact.narrow(pair[0]);
      float[] points = new float[2 * Kernel.TILE * dimension];
      for (int at = 0; at < points.length; at++) {
        points[at] = point[at % dimension];
      }
      TileTree tree =
          new TileTree(points, 2 * Kernel.TILE, 2 * Kernel.TILE, dimension, Stages.workers());
      CutBalls balls = new CutBalls(tree, new float[][] {point, point}, Stages.workers());
      float[] split = new float[2 * dimension];
      for (int j = 0; j < dimension; j++) {
        split[2 * j + (pair[1][j] > 0 ? 0 : 1)] = (float) Math.abs(pair[1][j]);
      }
      float[] lifted = new float[CutBalls.COLUMNS_PER_AXIS * dimension];
      CutBalls.lift(split, lifted);
      float[] bounds = new float[Kernel.TILE];
      Kernels.scalar().above(balls.tiles[1][0], lifted.length, lifted, -2, bounds);
      assertAtMost(Exact.dot(pair[0], pair[1]), bounds[0]);
    }
  }

  /** The floor lies just under the row's score, which is far smaller than its terms. */
  @Test
  @Guards("ScanBounds.termError")
  void aRowOfHeightsIsFoundThoughItsScoreCancels() {
    double[][] rows = Clouds.sparseShares(random, 200, 8, 10);
    Cloud cloud = Stages.cloud(rows, 1e-12);
    Walls walls = Walls.of(new ColumnSample(cloud));
    assertNotNull(walls);
    double[] point = new double[8];
    for (int row = 0; row < rows.length; row++) {
      cloud.readRow(row, point, 0);
      double[] direction = random.doubles(8, -1, 1).toArray();
      Vectors.addScaled(
          point, -Clouds.dot(direction, point) / Clouds.dot(point, point), direction, 8);
      RowIndex index = new RowIndex(cloud, new int[] {row}, walls, Stages.workers());
      TopScores found = new TopScores(1);
      new RowScan(index, Kernels.scalar()).find(direction, point, -1e-18, -1, index.all(), found);
      assertEquals(1, found.size());
    }
  }
}
