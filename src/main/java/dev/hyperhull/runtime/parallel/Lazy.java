package dev.hyperhull.runtime.parallel;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that the first caller works out, while others wait in a way that they can give up. */
public final class Lazy<T> {
  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile @Nullable Thread builder;
  private volatile @Nullable T value;

  public Lazy(@Nullable T known) {
    value = known;
  }

  /** The value, if it is there yet. */
  public @Nullable T peek() {
    return value;
  }

  /**
   * Has a daemon thread work the value out, unless one was started before. It does not stop when
   * these workers do, so its work outlasts their call.
   */
  public void start(Workers like, Function<Workers, T> compute) {
    if (value == null && !started.getAndSet(true)) {
      builder =
          Thread.ofPlatform()
              .daemon()
              .name("hyperhull-builder")
              .start(
                  () -> {
                    try (Workers own = like.unstopped()) {
                      T _ = compute(own::checkpoint, () -> compute.apply(own));
                    } catch (RuntimeException | OutOfMemoryError _) {
                      // The next caller tries itself, and gets the failure if that lasts.
                    }
                  });
    }
  }

  public T get(Runnable checkpoint, Supplier<T> compute) {
    Thread running = builder;
    if (running != null) {
      Waiting.join(running, checkpoint);
      builder = null;
    }
    T known = value;
    return known != null ? known : compute(checkpoint, compute);
  }

  private T compute(Runnable checkpoint, Supplier<T> compute) {
    Waiting.lock(lock, checkpoint);
    try {
      T known = value;
      known = known == null ? compute.get() : known;
      value = known;
      return known;
    } finally {
      lock.unlock();
    }
  }
}
