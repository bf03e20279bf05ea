package dev.hyperhull.cloud;

import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ToleranceBoundsTest {
  private final Random random = new Random(5);

  @Test
  @Guards("ToleranceBounds.cellError")
  void decimalsInLineFarFromTheOriginAreCovered() {
    double[][] line =
        IntStream.rangeClosed(0, 40)
            .mapToObj(
                step ->
                    new double[] {(541_234_589 + 3 * step) / 100.0, (441_234_511 + step) / 100.0})
            .toArray(double[][]::new);
    double[][] rows = Clouds.concat(new double[][] {{5_412_346, 4_412_346}}, line);
    assertArrayEquals(new long[] {0, 1, 41}, Clouds.vertices(rows));
  }

  @Test
  @Guards("ToleranceBounds.weightError")
  void roundedWeightsStayWithinTheGapBetweenThresholdAndTolerance() {
    Scale scale = Stages.cloud(new double[][] {{0, 0, 0}, {1, 1, 1}}, 0).scale();
    for (int trial = 0; trial < 300; trial++) {
      BigDecimal share = Exact.over(Exact.of(random.nextDouble()), Exact.of(1.1));
      BigDecimal near = Exact.of(share.doubleValue());
      BigDecimal rounded =
          Exact.over(near, near.add(Exact.of(BigDecimal.ONE.subtract(share).doubleValue())));
      assertAtMost(
          Exact.norm(3, j -> rounded.subtract(share)), (1 - scale.threshold()) * scale.tolerance());
    }
  }

  @Test
  @Guards("ToleranceBounds.boxError")
  void aQueryExactlyOneTolerancePastTheBoundsIsInside() {
    // Here the tolerance is two last places, and the middle of an odd range rounds.
    double place = Math.ulp(1e15);
    for (int width = 3; width < 12; width++) {
      double high = 1e15 + width * place;
      Hull hull = Clouds.hull(new double[][] {{1e15}, {high}}, HullOptions.defaults());
      for (int past = 0; past <= 5; past++) {
        assertEquals(past <= 2, hull.contains(new double[] {high + past * place}));
        assertEquals(past <= 2, hull.contains(new double[] {1e15 - past * place}));
      }
    }
  }

  @Test
  @Guards("ToleranceBounds.summaryError")
  void aSummarysDistanceCanBeCertified() {
    double[][] rows = {{0, 0}, {1, 0}, {0, 1}, {0.7, 0.7}};
    HullResult summary =
        assertDoesNotThrow(() -> Clouds.proved(rows, HullOptions.builder().maxVertices(3).build()));
    assertEquals(0.4 / Math.sqrt(2), summary.tolerance(), 1e-5);
  }
}
