package dev.hyperhull.cli.latency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadDriverTest {
  /** A worker whose first call takes this long, and whose others do nothing. */
  private static LoadDriver stallingOnce(long nanos, int threads) {
    IntConsumer worker =
        index -> {
          for (long end = System.nanoTime() + nanos; index < threads && System.nanoTime() < end; ) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    return new LoadDriver(() -> worker, Integer.MAX_VALUE, threads, false);
  }

  @Test
  void aStallCountsAgainstEveryQueryThatWaitedOrNeverRan() throws InterruptedException {
    LoadDriver.Tally tally = stallingOnce(200_000_000, 1).run(0.1, 1000);
    assertEquals(
        List.of(100L, 1L, 99L),
        List.of(tally.total().getTotalCount(), tally.completed(), tally.neverRan()));
    assertTrue(tally.total().getMinValue() >= 99_000_000);
    assertTrue(tally.overloaded());
    assertEquals(1 / tally.seconds(), tally.achievedRate());
  }

  @ParameterizedTest
  @CsvSource({"1,1e6", "3,1e6", "2,1e15"})
  void aRateThatCannotBeKeptEndsTheRunAndSpreadsTheWaitsEvenly(int threads, double rate)
      throws InterruptedException {
    LoadDriver.Tally tally = stallingOnce(60_000_000, threads).run(0.05, rate);
    assertEquals(Math.round(0.05 * rate), tally.total().getTotalCount());
    assertEquals(tally.total().getTotalCount(), tally.completed() + tally.neverRan());
    // The middle query was due half way through.
    assertEquals(
        1, tally.total().getValueAtPercentile(50) / (1e9 * (tally.seconds() - 0.025)), 0.002);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9})
  void theShortestRunMakesOneCall(double rate) throws InterruptedException {
    LoadDriver.Tally tally = stallingOnce(0, 1).run(0, rate);
    assertEquals(
        List.of(1L, 0L, false), List.of(tally.completed(), tally.neverRan(), tally.overloaded()));
  }

  /**
   * A queue whose 99th percentile is 1,000 ns over the share of its 10,000 a second that is free.
   */
  private static Trial modelled(double rate, boolean stalled) {
    Histogram nanos = new Histogram(3);
    nanos.recordValueWithCount(1000, 95);
    nanos.recordValueWithCount(stalled ? 1_000_000 : (long) (1000 / (1 - rate / 10_000)), 5);
    return new Trial(
        rate,
        new LoadDriver.Tally(List.of(nanos), 1, rate == 0 ? 10_000 : (long) rate, 0, false),
        new PauseLog.Pauses(0, 0, 0),
        nanos,
        null);
  }

  @Test
  void theSearchEndsJustUnderTheHighestRateThatKeepsTheLimitDespiteAStall()
      throws InterruptedException {
    AtomicInteger trials = new AtomicInteger();
    List<Trial> all =
        RateSearch.run(
            rate -> modelled(rate, trials.incrementAndGet() == 2), 5000, (_, _, _) -> {});
    double sustained =
        new LatencyFindings(List.of("a", "b"), "512", QueryKind.PROJECT, 1, 1, all, 5000.0)
            .json()
            .number("sustained_rate");
    assertTrue(sustained <= 8000 && sustained > 7900, "" + sustained);
  }
}
