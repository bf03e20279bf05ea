package dev.hyperhull;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import java.util.Locale;

/** The vector width of the inner loops. It changes the time, never the answer. */
public enum KernelWidth {
  /** The CPU's widest vectors, with plain loops standing in until the JIT has compiled them. */
  AUTO(-1),
  /** Plain loops. */
  SCALAR(0),
  /** SSE or NEON. */
  BITS_128(128),
  /** AVX2. Emulated, very slowly, on a CPU without it. */
  BITS_256(256),
  /** AVX-512. Emulated, very slowly, on a CPU without it. */
  BITS_512(512);

  private final int bits;

  KernelWidth(int bits) {
    this.bits = bits;
  }

  /** Returns the width that {@link #toString} names. */
  public static KernelWidth parse(String name) {
    for (KernelWidth width : values()) {
      if (width.toString().equalsIgnoreCase(name)) {
        return width;
      }
    }
    throw new IllegalArgumentException(
        "the kernel must be auto, scalar, 128, 256 or 512, not '" + name + "'");
  }

  /**
   * Returns the width that calls with this one run at now. For {@link #AUTO} it is {@link #SCALAR}
   * until the first vector kernel has been compiled, and without the Vector API it always is.
   */
  public KernelWidth running() {
    int now = kernel().bits();
    return now == 0 ? SCALAR : parse(Integer.toString(now));
  }

  Kernel kernel() {
    return switch (this) {
      case AUTO -> Kernels.auto();
      case SCALAR -> Kernels.scalar();
      default -> Kernels.ofWidth(bits);
    };
  }

  /** Returns {@code auto}, {@code scalar}, {@code 128}, {@code 256} or {@code 512}. */
  @Override
  public String toString() {
    return bits > 0 ? Integer.toString(bits) : name().toLowerCase(Locale.ROOT);
  }
}
