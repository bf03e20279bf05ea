package dev.hyperhull.cli.command;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps garbage from growing the heap past a limit. The serial collector would sooner grow its old
 * generation than clear it, and a decoder's large buffers end up there.
 */
final class HeapTrimmer implements AutoCloseable {
  /** A decoder makes about 20 MB of garbage in this time. */
  private static final long PAUSE_NANOS = 20_000_000;

  /** A smaller heap is not worth a full collection. */
  private static final long LEAST_BYTES = 64 << 20;

  private final Thread watcher;

  /**
   * Takes the limit on all memory, of which the heap may fill half; the points are off the heap.
   */
  HeapTrimmer(long limit) {
    watcher = Thread.ofPlatform().daemon().start(() -> watch(Math.max(LEAST_BYTES, limit / 2)));
  }

  private static void watch(long share) {
    for (long allowed = share;
        !Thread.currentThread().isInterrupted();
        LockSupport.parkNanos(PAUSE_NANOS)) {
      if (used() > allowed) {
        System.gc();
        allowed = Math.max(share, used() + Math.max(LEAST_BYTES, used() / 2));
      }
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public void close() {
    watcher.interrupt();
  }
}
