package dev.hyperhull.cli.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Watches the just-in-time compiler, whose work makes a job slower than it will later be. */
final class Jit {
  /**
   * Its work is judged over at least this long, since it reports a method only when that is done.
   */
  private static final long WINDOW_NANOS = 1_000_000_000L;

  /** It is at rest while it works for less than this share of the time. It never quite stops. */
  static final double REST = 0.1;

  private static final @Nullable CompilationMXBean COMPILER =
      ManagementFactory.getCompilationMXBean();

  /** By the time of a look, the milliseconds that it had worked until then. */
  private final NavigableMap<Long, Long> looks = new TreeMap<>();

  private long idle;

  Jit() {
    look();
  }

  /** Stops its clock for some nanoseconds in which this JVM only waited. */
  void leaveOut(long nanos) {
    idle += nanos;
  }

  /** Notes its work so far, and returns the time. */
  long look() {
    long now = System.nanoTime() - idle;
    looks.put(now, COMPILER == null ? 0 : COMPILER.getTotalCompilationTime());
    return now;
  }

  /**
   * The share of the time since a look, or of the last second if that is longer, in which it
   * worked.
   */
  double shareSince(long start) {
    long now = look();
    Map.Entry<Long, Long> from =
        Objects.requireNonNullElse(
            looks.floorEntry(Math.min(start, now - WINDOW_NANOS)), looks.firstEntry());
    return (looks.lastEntry().getValue() - from.getValue())
        * 1e6
        / Math.max(1, now - from.getKey());
  }
}
