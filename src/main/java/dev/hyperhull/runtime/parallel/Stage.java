package dev.hyperhull.runtime.parallel;

import static dev.hyperhull.tuning.ParallelTuning.POLL_NANOS;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one step of a job, on a pool. The first throwable ends it: no task starts after
 * that, and the caller waits only for those that are running. That path allocates nothing and needs
 * nothing of the pool, so it works when memory has run out or the pool is busy with other work.
 */
final class Stage {
  static {
    // The first use of a class asks its loader, which allocates. With no memory left that would
    // throw the caller out of end() while tasks still run, so the first use is here.
    LockSupport.unpark(null);
  }

  private final IntConsumer body;
  private final AtomicInteger running = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  Stage(IntConsumer body) {
    this.body = body;
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** Of two failures that race, either may stay. One that another caused comes after it. */
  void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  /** Runs one task on the current thread, unless the stage has failed. */
  void run(int index) {
    running.incrementAndGet();
    try {
      if (failure == null) {
        body.accept(index);
      }
    } catch (Throwable e) {
      fail(e);
    } finally {
      running.decrementAndGet();
    }
  }

  /** The tasks from {@code from} up to {@code to}, for a pool. */
  ForkJoinTask<?> range(int from, int to) {
    return new Range(from, to);
  }

  /** Waits until the pool has run a range or the stage has failed, polling for a reason to stop. */
  void await(ForkJoinTask<?> range, Runnable checkpoint) {
    try {
      while (failure == null && !range.quietlyJoin(POLL_NANOS, TimeUnit.NANOSECONDS)) {
        checkpoint.run();
      }
      if (range.isCompletedAbnormally()) {
        fail(range.getException());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      fail(new CancellationException("the calling thread was interrupted"));
    }
  }

  /** Throws the failure, if there is one, once no task is running. */
  void end() {
    Throwable cause = failure;
    if (cause == null) {
      return;
    }
    while (running.get() > 0) {
      LockSupport.parkNanos(POLL_NANOS / 16);
    }
    // A switch on the type would allocate when it first runs.
    if (cause instanceof Error error) {
      throw error;
    }
    throw cause instanceof RuntimeException e ? e : new IllegalStateException(cause);
  }

  /** Halves its tasks, so that an idle worker steals the largest piece that is left. */
  @SuppressWarnings("serial")
  private final class Range extends RecursiveAction {
    private final int from;
    private final int to;

    Range(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    protected void compute() {
      try {
        if (to - from == 1) {
          run(from);
        } else if (failure == null) {
          int middle = (from + to) >>> 1;
          invokeAll(new Range(from, middle), new Range(middle, to));
        }
      } catch (Throwable e) {
        fail(e);
      }
    }
  }
}
