package dev.hyperhull.cli.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
  private static boolean holds(Estimate estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high();
  }

  /** The ranks are those of the binomial distribution's tables. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "5,1,5", "6,1,6", "10,2,9", "20,6,15", "100,40,61"})
  void theIntervalOfAMedianRunsBetweenTheTabledRanks(int count, double low, double high) {
    double[] ranks = IntStream.range(0, count).mapToDouble(i -> count - i).toArray();
    assertEquals(new Estimate(low, (count + 1) / 2.0, high), Estimate.median(ranks, count));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 12, 40})
  void intervalsHoldTheTruthAboutNineteenTimesInTwenty(int count) {
    Random random = new Random(count);
    int medians = 0;
    int ratios = 0;
    for (int trial = 0; trial < 1000; trial++) {
      // One run in ten is stalled, on either side of a ratio.
      DoubleSupplier noise =
          () -> Math.exp(0.1 * random.nextGaussian()) * (random.nextInt(10) == 0 ? 5 : 1);
      medians +=
          holds(
                  Estimate.median(
                      DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                          .limit(count)
                          .toArray(),
                      count),
                  1)
              ? 1
              : 0;
      ratios +=
          holds(
                  Estimate.ratio(
                      DoubleStream.generate(() -> 0.8 * noise.getAsDouble() / noise.getAsDouble())
                          .limit(count)
                          .toArray()),
                  0.8)
              ? 1
              : 0;
    }
    assertTrue(
        Math.min(medians, ratios) >= 930 && Math.max(medians, ratios) <= 985,
        medians + " and " + ratios);
  }

  @Test
  void samplesThatDependOnEachOtherDoNotNarrowTheInterval() {
    Estimate estimate = Estimate.median(IntStream.range(0, 1000).asDoubleStream().toArray(), 16);
    assertEquals(new Estimate(254, 499.5, 745), estimate);
  }
}
