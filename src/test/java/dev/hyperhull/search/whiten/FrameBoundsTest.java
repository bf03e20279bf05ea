package dev.hyperhull.search.whiten;

import static dev.hyperhull.testing.Exact.assertAtLeast;
import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameBoundsTest {
  private final Random random = new Random(1);

  /** Columns far from the origin that all but repeat each other. */
  private Cloud thinCloud(double thickness) {
    double[][] rows = Clouds.of(200, 4, random::nextGaussian);
    for (double[] row : rows) {
      double shared = random.nextGaussian();
      Arrays.setAll(row, j -> 50 + shared + thickness * row[j]);
    }
    return Stages.cloud(rows, 1e-12);
  }

  private static BigDecimal value(double[] form, double[] centre, Cloud cloud, int row) {
    double[] point = new double[centre.length];
    cloud.readRow(row, point, 0);
    return Exact.lead(form, point, centre);
  }

  private static double[] form(AffineFrame frame, int axis) {
    int dimension = frame.centre().length;
    return Arrays.copyOfRange(frame.map(), axis * dimension, (axis + 1) * dimension);
  }

  @Test
  @Guards("FrameBounds.formError")
  void whitenedPointsAreWithinTheErrorOfTheirTruePlaces() {
    Cloud cloud = thinCloud(1e-9);
    AffineFrame fitted = Stages.frame(cloud);
    for (AffineFrame frame : List.of(fitted, fitted.rangeScaled(cloud.scale()))) {
      PointBlock block = new PointBlock(cloud, frame.centre(), 208, frame.rank(), Kernels.scalar());
      block.load(0, cloud.rows());
      block.apply(frame.map(), frame.rank());
      IntStream.range(0, cloud.rows())
          .forEach(
              row ->
                  assertAtMost(
                      Exact.norm(
                          4,
                          i ->
                              value(form(frame, i), frame.centre(), cloud, row)
                                  .subtract(Exact.of(block.mapped[i * block.width + row]))),
                      frame.error()));
    }
  }

  @Test
  void anAlignedFrameKeepsItsBallInTheHullAndItsReach() {
    Cloud cloud = Stages.cloud(Clouds.of(300, 4, new Random(1)::nextExponential), 1e-9);
    AffineFrame frame = Stages.frame(cloud).aligned(cloud.scale());
    assertTrue(frame.inradius() > 0);
    for (double[] unit : Clouds.sphere(1, 200, 4)) {
      double[] form = frame.unwhiten(Exact.narrow(unit));
      assertTrue(
          IntStream.range(0, cloud.rows())
              .anyMatch(
                  row -> value(form, frame.centre(), cloud, row).doubleValue() > frame.inradius()));
      assertTrue(FormSizes.reach(form, cloud.scale()) <= frame.reach() * 1.001);
    }
    assertFalse(Stages.frame(thinCloud(1e-9)).hasIndependentAxes());
  }

  @Test
  @Guards("FrameBounds.meanError")
  void theMeanIsWithinItsError() {
    for (double offset : new double[] {0, 1e15}) {
      Cloud cloud = Stages.cloud(Clouds.of(3000, 1, () -> offset + random.nextGaussian()), 1e-12);
      SampleMoments moments = new SampleMoments(cloud, RowLists.upTo(3000), Stages.workers());
      BigDecimal total = Exact.sum(3000, row -> value(new double[] {1}, moments.mean, cloud, row));
      assertAtMost(total.abs(), 3000 * moments.meanError(0));
    }
  }

  @Test
  @Guards("FrameBounds.varianceError")
  void whitenedVariancesAreWithinTheirErrorOfOne() {
    Cloud cloud = thinCloud(3e-4);
    SampleMoments moments = new SampleMoments(cloud, RowLists.upTo(200), Stages.workers());
    PivotedCholesky cholesky =
        new PivotedCholesky(moments.covariance(null, 4), 4, 0, new double[4], Stages.workers());
    assertEquals(4, cholesky.rank());
    for (int axis = 0; axis < 4; axis++) {
      double[] form = cholesky.weights(axis);
      BigDecimal squares = Exact.sum(200, row -> value(form, moments.mean, cloud, row).pow(2));
      assertAtMost(
          squares.subtract(Exact.of(200)).abs(),
          200 * FrameBounds.varianceError(200, 4, cholesky.magnification()));
    }
  }

  @Test
  @Guards({"FrameBounds.inradius", "FrameBounds.meanError"})
  void theInnerBallLiesInTheHullEvenWhereTheMeanRoundsOntoItsSurface() {
    for (double offset : new double[] {0, 1e15}) {
      // One row in a hundred lies apart, which brings the mean as near to the surface as can be.
      double[][] rows =
          IntStream.range(0, 300)
              .mapToObj(i -> new double[] {offset + (i % 100 == 7 ? 2.5 : 0)})
              .toArray(double[][]::new);
      Cloud cloud = Stages.cloud(rows, 1e-12);
      AffineFrame frame = Stages.frame(cloud);
      assertEquals(1, frame.rank());
      assertEquals(offset == 0, frame.inradius() > 0);
      assertAtLeast(value(form(frame, 0), frame.centre(), cloud, 0).abs(), frame.inradius());
    }
  }

  @Test
  @Guards("FrameBounds.flatGap")
  void aRowThatBulgesFromAFlatWhoseCornersSagIsAVertex() {
    double[][] rows = Clouds.of(2000, 3, random::nextDouble);
    rows[0] = new double[] {0, 0, 0};
    rows[1] = new double[] {1, 0, 0};
    rows[2] = new double[] {0, 1, 0};
    rows[3] = new double[] {1, 1, 0};
    rows[4] = new double[] {0.5, 0.5, 0};
    for (int i = 0; i < rows.length; i++) {
      rows[i][2] = rows[i][0] + (i < 4 ? -1e-12 : i == 4 ? 1e-12 : 0);
    }
    HullResult result = assertDoesNotThrow(() -> Clouds.proved(rows, HullOptions.defaults()));
    assertEquals(2, result.affineDimension());
    assertArrayEquals(new long[] {0, 1, 2, 3, 4}, result.vertices());
  }

  @Test
  @Guards("FrameBounds.rayThickness")
  void raysThatEachBarelyLeaveAFlatDoNotCoverRowsThatTakeThemAll() {
    double[][] rows = Clouds.of(3000, 8, () -> random.nextDouble(0.1, 0.9));
    Arrays.fill(rows[0], 0);
    Arrays.fill(rows[1], 0);
    Arrays.fill(rows[2], 2, 8, 1);
    rows[1][0] = 1;
    for (double[] row : rows) {
      row[1] = 1 - row[0] + 0.4e-12 * Arrays.stream(row, 2, 8).sum();
    }
    HullOptions frontier = HullOptions.builder().minimize(2, 3, 4, 5, 6, 7).build();
    // Row 2 is 2.4e-12 / sqrt(2) from the hull of rows 0 and 1 and the rays.
    assertTrue(Clouds.search(rows, frontier).vertexCount() > 2);
    Clouds.proved(rows, frontier);
  }
}
