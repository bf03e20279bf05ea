package dev.hyperhull.cli.latency;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * A hull in use, with readers and perhaps one writer.
 *
 * @param calls how many different calls there are
 * @param stepRate the writer's steps a second, or 0 for as many as it can
 */
record Service(Served hull, int calls, int threads, double stepRate) {
  /** The stalls are measured after the queries, for this share of their time. */
  private static final double CONTROL_SHARE = 0.25;

  /** A thread keeps this rate of empty queries with ease. */
  private static final double MOST_CONTROL_RATE = 1e6;

  /** Runs for a time at a rate, or in a closed loop for 0. */
  Trial run(double seconds, double rate) throws InterruptedException {
    hull.restart();
    LoadDriver readers = new LoadDriver(hull::newReader, calls, threads, hasOwnCores());
    LoadDriver writer = new LoadDriver(() -> hull::write, hull.steps(), 1, false);
    try (PauseLog log = new PauseLog();
        ExecutorService beside = Executors.newSingleThreadExecutor()) {
      Future<LoadDriver.Tally> writing =
          hull.steps() == 0 ? null : beside.submit(() -> writer.run(seconds, stepRate));
      LoadDriver.Tally queries = readers.run(seconds, rate);
      beside.shutdown();
      beside.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
      LoadDriver.Tally written = writing == null ? null : LoadDriver.resultOf(writing);
      Histogram stalls = stalls(CONTROL_SHARE * seconds, queries.achievedRate());
      return new Trial(rate, queries, log.pauses(), stalls, written);
    }
  }

  private boolean hasOwnCores() {
    return threads + Math.min(1, hull.steps()) <= Runtime.getRuntime().availableProcessors();
  }

  /**
   * The machine's own <i>stalls</i>: the latency of queries that do nothing, on as many threads and
   * at the same rate. A sleeping thread beside the readers would time its own waking instead.
   */
  private Histogram stalls(double seconds, double rate) throws InterruptedException {
    return new LoadDriver(() -> _ -> {}, 1, threads, hasOwnCores())
        .run(seconds, Math.min(rate, threads * MOST_CONTROL_RATE))
        .total();
  }
}
