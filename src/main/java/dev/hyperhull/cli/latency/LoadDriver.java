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
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** Runs queries on several threads and records their latency, closed loop or at a fixed rate. */
final class LoadDriver {
  /** Parking overshoots by about this much, so the last stretch of a wait is spun. */
  private static final long SPIN_NANOS = 200_000;

  private static final long INTERVAL_NANOS = 1_000_000_000L;

  private final Supplier<IntConsumer> newWorker;
  private final int queries;
  private final int threads;

  /** Takes a source of workers, each of which answers the query with a given index. */
  LoadDriver(Supplier<IntConsumer> newWorker, int queries, int threads) {
    this.newWorker = newWorker;
    this.queries = queries;
    this.threads = threads;
  }

  /**
   * Runs for a time, and passes on a histogram of nanoseconds for each second.
   *
   * @param rate queries a second over all threads, or 0 for a closed loop. At a rate, every query
   *     that was due is run and is timed from when it was due, so a stall counts against all that
   *     waited.
   */
  void run(double seconds, double rate, Consumer<Histogram> intervals) throws InterruptedException {
    Recorder recorder = new Recorder(3);
    List<IntConsumer> workers = Stream.generate(newWorker).limit(threads).toList();
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      List<Future<?>> running = new ArrayList<>();
      CountDownLatch ready = new CountDownLatch(threads);
      AtomicLong start = new AtomicLong();
      for (int thread = 0; thread < threads; thread++) {
        int first = thread;
        running.add(
            pool.submit(
                () -> {
                  ready.countDown();
                  ready.await();
                  start.compareAndSet(0, System.nanoTime() + SPIN_NANOS);
                  drive(
                      workers.get(first),
                      first,
                      start.get(),
                      (long) (seconds * 1e9),
                      rate,
                      recorder);
                  return null;
                }));
      }
      pool.shutdown();
      boolean done;
      do {
        done = pool.awaitTermination(INTERVAL_NANOS, TimeUnit.NANOSECONDS);
        intervals.accept(recorder.getIntervalHistogram());
      } while (!done);
      for (Future<?> worker : running) {
        if (worker.state() == Future.State.FAILED) {
          throw worker.exceptionNow() instanceof RuntimeException known
              ? known
              : new IllegalStateException(worker.exceptionNow());
        }
      }
    }
  }

  private void drive(
      IntConsumer worker, int first, long start, long duration, double rate, Recorder recorder) {
    for (long index = first; ; index += threads) {
      long due = rate > 0 ? start + (long) (index * 1e9 / rate) : System.nanoTime();
      if (due - start >= duration && index > 0) {
        return;
      }
      for (long left = rate > 0 ? due - System.nanoTime() : 0;
          left > 0;
          left = due - System.nanoTime()) {
        if (left > SPIN_NANOS) {
          LockSupport.parkNanos(left - SPIN_NANOS);
        } else {
          Thread.onSpinWait();
        }
      }
      worker.accept((int) (index % queries));
      recorder.recordValue(System.nanoTime() - due);
    }
  }
}
