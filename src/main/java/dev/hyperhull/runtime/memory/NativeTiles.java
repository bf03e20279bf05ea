package dev.hyperhull.runtime.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.BitUtil;

/** An arena that is closed on request, or else once its owner is unreachable. */
final class NativeTiles {
  private static final AtomicLong LIVE_BYTES = new AtomicLong();

  private final Arena arena = Arena.ofShared();
  private final AtomicLong bytes = new AtomicLong();
  private final Cleaner.Cleanable cleanable;

  /** Its one daemon thread starts with the first arena. */
  private static final class Shared {
    static final Cleaner CLEANER = Cleaner.create();
  }

  NativeTiles(Object owner) {
    cleanable = Shared.CLEANER.register(owner, this::free);
  }

  static long liveBytes() {
    return LIVE_BYTES.get();
  }

  DoubleBuffer allocate(int cells) {
    long size = (long) cells * Double.BYTES;
    MemorySegment tile = arena.allocate(size, BitUtil.CACHE_LINE_LENGTH);
    bytes.addAndGet(size);
    LIVE_BYTES.addAndGet(size);
    return tile.asByteBuffer().order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  void close() {
    cleanable.clean();
  }

  private void free() {
    arena.close();
    LIVE_BYTES.addAndGet(-bytes.get());
  }
}
