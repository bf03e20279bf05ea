package dev.hyperhull.runtime.parallel;

import static dev.hyperhull.tuning.ParallelTuning.POLL_NANOS;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that the first caller works out, while others wait in a way that they can give up. */
public final class Lazy<T> {
  private final ReentrantLock lock = new ReentrantLock();
  private volatile @Nullable T value;

  public Lazy(@Nullable T known) {
    value = known;
  }

  public T get(Runnable checkpoint, Supplier<T> compute) {
    T known = value;
    if (known != null) {
      return known;
    }
    try {
      while (!lock.tryLock(POLL_NANOS, TimeUnit.NANOSECONDS)) {
        checkpoint.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calling thread was interrupted");
    }
    try {
      known = value;
      known = known == null ? compute.get() : known;
      value = known;
      return known;
    } finally {
      lock.unlock();
    }
  }
}
