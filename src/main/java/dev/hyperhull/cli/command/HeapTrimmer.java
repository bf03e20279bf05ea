package dev.hyperhull.cli.command;

import dev.hyperhull.PointSet;
import dev.hyperhull.ProgressListener;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps garbage from growing the heap past a limit. The serial collector would sooner grow its old
 * generation than clear it, and a decoder's buffers and a search's copies of the points end up
 * there.
 */
final class HeapTrimmer implements AutoCloseable {
  /** A decoder makes about 20 MB of garbage in this time. */
  private static final long PAUSE_NANOS = 20_000_000;

  /** While decoding, a smaller heap is not worth a full collection. */
  private static final long LEAST_DECODING = 64 << 20;

  /** The young generation that the launcher gives a single search. */
  private static final long YOUNG = 8 << 20;

  /** That, and the program's own objects. */
  private static final long LEAST_SEARCHING = YOUNG + (3 << 20);

  /** A smaller input leaves too little garbage to be worth a thread. */
  private static final long LEAST_INPUT = 1 << 20;

  private final long share;
  private final long step;
  private final Thread watcher = Thread.ofPlatform().daemon().unstarted(this::watch);
  private volatile long allowed;

  /** Collects whenever the heap holds more than a share, and has grown by a step since the last. */
  private HeapTrimmer(long share, long step) {
    this.share = share;
    this.step = step;
    allowed = share;
    watcher.start();
  }

  /** For a limit on all memory, of which the heap may fill half; the points are off the heap. */
  static HeapTrimmer under(long limit) {
    return new HeapTrimmer(Math.max(LEAST_DECODING, limit / 2), LEAST_DECODING);
  }

  /**
   * For one search. Null unless the launcher says that the young generation is small, since a large
   * one would draw a full collection long before it fills.
   */
  static @Nullable HeapTrimmer beside(PointSet points) {
    long input = (long) points.rows() * points.columns() * Double.BYTES;
    return input >= LEAST_INPUT && Boolean.getBoolean("hyperhull.smallYoung")
        ? new HeapTrimmer(LEAST_SEARCHING + input, YOUNG + input / 16)
        : null;
  }

  /**
   * A listener that passes all progress on, and collects when a stage announces its start. What the
   * stage before held is garbage by then, and the new one has not allocated yet.
   */
  ProgressListener before(ProgressListener next) {
    return (stage, done, total) -> {
      if (done == 0 && used() > share) {
        collect();
      }
      next.onProgress(stage, done, total);
    };
  }

  private void watch() {
    for (; !Thread.currentThread().isInterrupted(); LockSupport.parkNanos(PAUSE_NANOS)) {
      if (used() > allowed) {
        collect();
      }
    }
  }

  private void collect() {
    System.gc();
    allowed = Math.max(share, used() + Math.max(step, used() / 6));
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public void close() {
    watcher.interrupt();
  }
}
