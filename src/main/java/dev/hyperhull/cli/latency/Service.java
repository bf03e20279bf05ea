package dev.hyperhull.cli.latency;

import dev.hyperhull.Hull;
import dev.hyperhull.HullQuery;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.HdrHistogram.Histogram;

/**
 * A hull in use: readers ask about the latest snapshot, and perhaps one writer adds rows to it.
 *
 * @param calls how many different calls there are
 * @param ask makes one call; it gets that call's index
 * @param additions the rows that the writer adds, one at a time; none if there is no writer
 * @param additionRate its rows a second, or 0 for as many as it can
 */
record Service(
    Hull hull,
    int calls,
    ObjIntConsumer<HullQuery> ask,
    int threads,
    double[][] additions,
    double additionRate) {
  /** The stalls are measured after the queries, for this share of their time. */
  private static final double CONTROL_SHARE = 0.25;

  /** A thread keeps this rate of empty queries with ease. */
  private static final double MOST_CONTROL_RATE = 1e6;

  /**
   * Runs for a time at a rate, or in a closed loop for 0. Each trial starts from the hull as it was
   * given.
   */
  Trial run(double seconds, double rate) throws InterruptedException {
    AtomicReference<Hull> latest = new AtomicReference<>(hull);
    LoadDriver readers =
        new LoadDriver(() -> new Reader(latest, ask), calls, threads, hasOwnCores());
    LoadDriver writer = new LoadDriver(() -> row -> add(row, latest), additions.length, 1, false);
    try (PauseLog log = new PauseLog();
        ExecutorService beside = Executors.newSingleThreadExecutor()) {
      Future<LoadDriver.Tally> writing =
          additions.length == 0 ? null : beside.submit(() -> writer.run(seconds, additionRate));
      LoadDriver.Tally queries = readers.run(seconds, rate);
      beside.shutdown();
      beside.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
      LoadDriver.Tally written = writing == null ? null : LoadDriver.resultOf(writing);
      Histogram stalls = stalls(CONTROL_SHARE * seconds, queries.achievedRate());
      return new Trial(rate, queries, log.pauses(), stalls, written);
    }
  }

  private boolean hasOwnCores() {
    return threads + Math.min(1, additions.length) <= Runtime.getRuntime().availableProcessors();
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

  /**
   * After its last row the writer starts again from the first hull, so that the load stays alike.
   */
  private void add(int row, AtomicReference<Hull> latest) {
    Hull grown =
        (row == 0 ? hull : Objects.requireNonNull(latest.get()))
            .addRows(new double[][] {additions[row]});
    // A first workspace brings the index up to date, which is the writer's work and not a reader's.
    HullQuery _ = grown.newQuery();
    latest.set(grown);
  }

  /** Takes a new workspace when it sees a new snapshot, and that time counts against its query. */
  private static final class Reader implements IntConsumer {
    private final AtomicReference<Hull> latest;
    private final ObjIntConsumer<HullQuery> ask;
    private Hull seen;
    private HullQuery query;

    Reader(AtomicReference<Hull> latest, ObjIntConsumer<HullQuery> ask) {
      this.latest = latest;
      this.ask = ask;
      seen = Objects.requireNonNull(latest.get());
      query = seen.newQuery();
    }

    @Override
    public void accept(int call) {
      Hull now = Objects.requireNonNull(latest.get());
      if (!now.equals(seen)) {
        seen = now;
        query = now.newQuery();
      }
      ask.accept(query, call);
    }
  }
}
