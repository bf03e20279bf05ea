package dev.hyperhull.cli.latency;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/**
 * Makes calls on several threads and records their latency, in a closed loop or at a fixed rate.
 */
final class LoadDriver {
  /** Parking overshoots by about this much, so the last stretch of a wait is spun. */
  private static final long SPIN_NANOS = 200_000;

  /**
   * A virtual core that has gone idle can take milliseconds to wake, so a thread with its own core
   * spins this long.
   */
  private static final long LONG_SPIN_NANOS = 20_000_000;

  private static final long INTERVAL_NANOS = 1_000_000_000L;

  /**
   * Calls that a short stall has held up may start this long after the end, or a twentieth of a
   * short run.
   */
  private static final long GRACE_NANOS = 50_000_000L;

  /**
   * A load is too high if calls are left over, and a thread was never idle in this last share of
   * the run.
   */
  private static final double BUSY_SHARE = 0.2;

  /** The waits of the calls that never ran are recorded in this many even steps. */
  private static final int STEPS = 10_000;

  /**
   * What became of the calls.
   *
   * @param intervals a histogram of nanoseconds for each second
   * @param seconds the time until the last call ended, or as asked if that is longer
   */
  record Tally(
      List<Histogram> intervals,
      double seconds,
      long completed,
      long neverRan,
      boolean overloaded) {
    Histogram total() {
      Histogram total = new Histogram(3);
      intervals.forEach(total::add);
      return total;
    }

    double achievedRate() {
      return completed / seconds;
    }
  }

  /**
   * One thread's calls: how many it made, when it ended, and when it last waited for one to be due.
   */
  private record Share(long calls, long end, long idle) {}

  private final Supplier<IntConsumer> newWorker;
  private final int queries;
  private final int threads;

  private final long spin;

  /**
   * Takes a source of workers, each of which makes the call with a given index.
   *
   * @param ownCores whether each thread has a core to itself
   */
  LoadDriver(Supplier<IntConsumer> newWorker, int queries, int threads, boolean ownCores) {
    spin = ownCores ? LONG_SPIN_NANOS : SPIN_NANOS;
    this.newWorker = newWorker;
    this.queries = queries;
    this.threads = threads;
  }

  /**
   * Runs for a time, and at least one call.
   *
   * @param rate calls a second over all threads, or 0 for a closed loop. At a rate, a call is timed
   *     from when it was due, so a stall counts against all that waited. One that never ran counts
   *     with its wait until the end.
   */
  Tally run(double seconds, double rate) throws InterruptedException {
    long duration = (long) (seconds * 1e9);
    Recorder recorder = new Recorder(3);
    List<IntConsumer> workers = Stream.generate(newWorker).limit(threads).toList();
    List<Future<Share>> running = new ArrayList<>();
    List<Histogram> intervals = new ArrayList<>();
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      CountDownLatch ready = new CountDownLatch(threads);
      AtomicLong start = new AtomicLong();
      for (int thread = 0; thread < threads; thread++) {
        int first = thread;
        running.add(
            pool.submit(
                () -> {
                  ready.countDown();
                  ready.await();
                  start.compareAndSet(0, System.nanoTime() + (rate > 0 ? SPIN_NANOS : 0));
                  return drive(workers.get(first), first, start.get(), duration, rate, recorder);
                }));
      }
      pool.shutdown();
      boolean done;
      do {
        done = pool.awaitTermination(INTERVAL_NANOS, TimeUnit.NANOSECONDS);
        intervals.add(recorder.getIntervalHistogram().copy());
      } while (!done);
    }
    return tally(running.stream().map(LoadDriver::resultOf).toList(), duration, rate, intervals);
  }

  /** The result of a task that has ended, or its failure. */
  static <T> T resultOf(Future<T> task) {
    if (task.state() == Future.State.FAILED) {
      switch (task.exceptionNow()) {
        case RuntimeException known -> throw known;
        case Error error -> throw error;
        case Throwable other -> throw new IllegalStateException(other);
      }
    }
    return task.resultNow();
  }

  /** All times in here count from the start. */
  private Share drive(
      IntConsumer worker, int first, long start, long duration, double rate, Recorder recorder) {
    long limit = duration + (rate > 0 ? Math.min(GRACE_NANOS, duration / 20) : 0);
    long all = rate > 0 ? due(duration, rate) : Long.MAX_VALUE;
    long idle = 0;
    long calls = 0;
    long now = System.nanoTime() - start;
    for (long index = first; index < all && (now < limit || index == 0); index += threads) {
      long due = rate > 0 ? (long) (index * 1e9 / rate) : System.nanoTime() - start;
      if (due > now && rate > 0) {
        idle = due;
        waitUntil(start + due);
      }
      worker.accept((int) (index % queries));
      now = System.nanoTime() - start;
      recorder.recordValue(now - due);
      calls++;
    }
    return new Share(calls, now, idle);
  }

  private static long due(long duration, double rate) {
    return Math.max(1, (long) Math.ceil(duration * rate / 1e9));
  }

  private void waitUntil(long time) {
    for (long left = time - System.nanoTime(); left > 0; left = time - System.nanoTime()) {
      if (left > spin) {
        LockSupport.parkNanos(left - spin);
      } else {
        Thread.onSpinWait();
      }
    }
  }

  private Tally tally(List<Share> shares, long duration, double rate, List<Histogram> intervals) {
    long end = Math.max(duration, shares.stream().mapToLong(Share::end).max().orElseThrow());
    long neverRan = 0;
    boolean overloaded = false;
    for (int thread = 0; thread < threads && rate > 0; thread++) {
      long next = thread + shares.get(thread).calls * threads;
      long left = Math.max(0, Math.ceilDiv(due(duration, rate) - next, threads));
      long step = Math.ceilDiv(left, STEPS);
      for (long done = 0; done < left; done += step) {
        long count = Math.min(step, left - done);
        double middle = next + (done + (count - 1) / 2.0) * threads;
        intervals.getLast().recordValueWithCount(end - (long) (middle * 1e9 / rate), count);
      }
      neverRan += left;
      overloaded |= left > 0 && shares.get(thread).idle < (1 - BUSY_SHARE) * duration;
    }
    return new Tally(
        intervals, end / 1e9, shares.stream().mapToLong(Share::calls).sum(), neverRan, overloaded);
  }
}
