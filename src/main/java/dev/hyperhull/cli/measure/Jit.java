package dev.hyperhull.cli.measure;

import dev.hyperhull.KernelWidth;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.tuning.Setting;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Watches the just-in-time compiler, whose work makes a job slower than it will later be. */
public final class Jit {
  /**
   * Its work is judged over at least this long, since it reports a method only when that is done.
   */
  private static final long WINDOW_NANOS = 1_000_000_000L;

  /** It is at rest while it works for less than this share of the time. It never quite stops. */
  public static final double REST = 0.1;

  private static final @Nullable CompilationMXBean COMPILER =
      ManagementFactory.getCompilationMXBean();

  /** By the time of a look, the milliseconds that it had worked until then. */
  private final NavigableMap<Long, Long> looks = new TreeMap<>();

  private long idle;

  public Jit() {
    look();
  }

  /** Stops its clock for some nanoseconds in which this JVM only waited. */
  public void leaveOut(long nanos) {
    idle += nanos;
  }

  /** Notes its work so far, and returns the time. */
  public long look() {
    long now = System.nanoTime() - idle;
    looks.put(now, COMPILER == null ? 0 : COMPILER.getTotalCompilationTime());
    return now;
  }

  /**
   * The share of the time since a look, or of the last second if that is longer, in which it
   * worked.
   */
  public double shareSince(long start) {
    long now = look();
    Map.Entry<Long, Long> from =
        Objects.requireNonNullElse(
            looks.floorEntry(Math.min(start, now - WINDOW_NANOS)), looks.firstEntry());
    return (looks.lastEntry().getValue() - from.getValue())
        * 1e6
        / Math.max(1, now - from.getKey());
  }

  /** The bits of a width once it is compiled; 0 for plain loops. */
  public static int bits(KernelWidth width) {
    return switch (width) {
      case AUTO -> Kernels.nativeBits();
      case SCALAR -> 0;
      default -> Integer.parseInt(width.toString());
    };
  }

  /** The block of the Gram kernel that a profile sets, or 0. */
  public static int block(TuningProfile profile) {
    return Integer.parseInt(profile.settings().getOrDefault(Setting.GRAM_BLOCK.key(), "0"));
  }

  /**
   * Has the vector kernel of a width compiled, with a block or with 0, and returns the width that
   * will run.
   */
  public static String compile(KernelWidth width, int block) {
    if (width != KernelWidth.SCALAR) {
      int bits = width == KernelWidth.AUTO ? 0 : bits(width);
      Kernels.warmUp(bits, 0);
      Kernels.warmUp(bits, block);
    }
    return width.running().toString();
  }
}
