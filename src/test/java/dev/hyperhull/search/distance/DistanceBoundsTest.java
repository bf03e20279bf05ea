package dev.hyperhull.search.distance;

import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistanceBoundsTest {
  private final Random random = new Random(4);

  /**
   * Checks the bound on the distance from a point to a blend, with offsets as the solvers take
   * them.
   */
  private static void assertBounded(double[] point, double[][] members, double[] weights) {
    int dimension = point.length;
    double[] high = DoubleStream.generate(() -> 1).limit(dimension).toArray();
    Scale scale =
        new Scale(new BoundingBox(new double[dimension], high), 1e-12, new int[dimension]);
    double[] metric = scale.weights();
    BlendDistance blend = new BlendDistance(scale);
    for (int i = 0; i < members.length; i++) {
      double[] member = members[i];
      double[] offset =
          IntStream.range(0, dimension)
              .mapToDouble(j -> (member[j] - point[j]) * metric[j])
              .toArray();
      blend.add(offset, 0, Vectors.norm(offset, dimension), weights[i]);
    }
    BigDecimal length =
        Exact.norm(
            dimension,
            j ->
                Exact.sum(
                        members.length,
                        i ->
                            Exact.of(members[i][j])
                                .subtract(Exact.of(point[j]))
                                .multiply(Exact.of(weights[i])))
                    .multiply(Exact.of(metric[j])));
    assertAtMost(
        Exact.over(length, Exact.sum(weights.length, i -> Exact.of(weights[i]))), blend.distance());
  }

  @Test
  @Guards("DistanceBounds.blendError")
  void aBlendThatAlmostHitsItsPointIsBounded() {
    for (int trial = 0; trial < 300; trial++) {
      double[][] ends = Clouds.of(2, 2, random::nextDouble);
      double share = random.nextDouble();
      double[] point = {
        share * ends[0][0] + (1 - share) * ends[1][0], share * ends[0][1] + (1 - share) * ends[1][1]
      };
      assertBounded(point, ends, new double[] {share, 1 - share});
    }
  }

  @Test
  @Guards("DistanceBounds.lengthError")
  void aLongRowOfEqualOffsetsIsBounded() {
    // Equal squares round the same way in every sum, so their errors add up.
    for (int trial = 0; trial < 12; trial++) {
      double cell = random.nextDouble();
      assertBounded(new double[4000], Clouds.of(1, 4000, () -> cell), new double[] {1});
    }
  }

  @Test
  @Guards("DistanceBounds.lengthUnderflow")
  void anOffsetWhoseSquareUnderflowsIsBounded() {
    assertBounded(new double[2], new double[][] {{1e-180, 3e-181}}, new double[] {1});
  }

  @Test
  @Guards("DistanceBounds.storedLeadError")
  void aLeadAlongADirectionInFloat32IsBounded() {
    for (int trial = 0; trial < 300; trial++) {
      double[] direction = Clouds.sphere(trial, 1, 3)[0];
      double[] offset = random.doubles(3, -1e12, 1e12).toArray();
      double lead = 0;
      double magnitude = 0;
      for (int axis = 0; axis < 3; axis++) {
        lead += (float) direction[axis] * offset[axis];
        magnitude += Math.abs((float) direction[axis] * offset[axis]);
      }
      Exact.assertAtLeast(
          Exact.dot(direction, offset), lead - DistanceBounds.storedLeadError(magnitude));
    }
  }

  /** The scores that a precise scan keeps above a floor of 0, against the true ones. */
  private static void assertScanBoundsEveryScore(
      double[][] rows, double[] direction, double[] origin) {
    RowIndex index =
        new RowIndex(Stages.cloud(rows, 1e-12), RowLists.upTo(rows.length), Stages.workers());
    TopScores top = new TopScores(rows.length + 1);
    new RowScan(index, Kernels.scalar())
        .findPrecisely(direction, origin, 0, Scan.NO_ROW, index.all(), top);
    double[] bounds = new double[rows.length];
    Arrays.fill(bounds, Double.NaN);
    IntStream.range(0, top.size())
        .forEach(rank -> bounds[index.row(top.position(rank))] = top.score(rank));
    for (int row = 0; row < rows.length; row++) {
      BigDecimal score = Exact.lead(direction, rows[row], origin);
      if (score.signum() >= 0) {
        assertFalse(Double.isNaN(bounds[row]), "row " + row + " was missed");
        assertAtMost(score, bounds[row]);
      }
    }
  }

  @Test
  @Guards("DistanceBounds.scoreError")
  void rowsThatLieOnAPlaneToRoundingAreNotMissed() {
    double[][] rows =
        random
            .doubles(300, 0, 1.9)
            .mapToObj(x -> new double[] {x, 0.1 + 0.7 * x})
            .toArray(double[][]::new);
    assertScanBoundsEveryScore(rows, new double[] {-0.7, 1}, rows[0]);
  }

  @Test
  @Guards("DistanceBounds.scoreUnderflow")
  void norAreThoseWhoseScoreUnderflows() {
    assertScanBoundsEveryScore(
        new double[][] {{-1, 1}, {1e-200, 0}, {0, -1}}, new double[] {1e-200, 0}, new double[2]);
  }

  @Test
  @Guards("DistanceBounds.inputError")
  void decimalsInLineAreNoVerticesThoughTheirFloat64ValuesAre() {
    try (PointSet.Builder builder = PointSet.builder(2)) {
      builder.addExact("100", "101");
      for (int step = 0; step <= 40; step++) {
        builder.addExact(
            BigDecimal.valueOf(10_000 + 3 * step, 2).toString(),
            BigDecimal.valueOf(10_000 + step, 2).toString());
      }
      try (PointSet points = builder.build()) {
        assertArrayEquals(
            new long[] {0, 1, 41},
            Hyperhull.vertices(points, HullOptions.builder().exact(true).build()).vertices());
      }
    }
  }
}
