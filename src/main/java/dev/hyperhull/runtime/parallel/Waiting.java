package dev.hyperhull.runtime.parallel;

import static dev.hyperhull.tuning.ParallelTuning.POLL_NANOS;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** Waits in a way that a checkpoint or an interrupt can end. */
public final class Waiting {
  private Waiting() {}

  /** Takes a lock, unless it throws. */
  public static void lock(Lock lock, Runnable checkpoint) {
    try {
      while (!lock.tryLock(POLL_NANOS, TimeUnit.NANOSECONDS)) {
        checkpoint.run();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  static void join(Thread thread, Runnable checkpoint) {
    try {
      while (!thread.join(Duration.ofNanos(POLL_NANOS))) {
        checkpoint.run();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the calling thread was interrupted");
  }
}
