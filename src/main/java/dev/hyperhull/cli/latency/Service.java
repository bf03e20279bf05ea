package dev.hyperhull.cli.latency;

import dev.hyperhull.Hull;
import dev.hyperhull.HullQuery;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/**
 * A hull in use: readers ask about the latest snapshot, and perhaps one writer adds rows to it.
 *
 * @param calls the queries of each call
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
  /**
   * Runs for a time at a rate, or in a closed loop for 0. Each trial starts from the hull as it was
   * given.
   */
  Trial run(double seconds, double rate) throws InterruptedException {
    AtomicReference<Hull> latest = new AtomicReference<>(hull);
    LoadDriver readers = new LoadDriver(() -> new Reader(latest, ask), calls, threads);
    LoadDriver writer = new LoadDriver(() -> row -> add(row, latest), additions.length, 1);
    StallMeter meter = new StallMeter();
    LoadDriver.Tally queries;
    Future<LoadDriver.Tally> written;
    try (meter;
        ExecutorService beside = Executors.newSingleThreadExecutor()) {
      written =
          additions.length == 0 ? null : beside.submit(() -> writer.run(seconds, additionRate));
      queries = readers.run(seconds, rate);
    }
    return new Trial(
        rate,
        queries,
        meter.pauses(),
        meter.stalls(),
        written == null ? null : LoadDriver.resultOf(written));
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
