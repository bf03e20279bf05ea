package dev.hyperhull.numeric.kernel;

import dev.hyperhull.numeric.exact.MultiplyAdd;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chooses the kernel, and keeps the reason for a fallback on record. */
public final class Kernels {
  private static final boolean MODULE_PRESENT = VectorModule.isAvailable();
  private static final String MODULE_MISSING =
      "the Vector API is not loaded; start the JVM with --add-modules " + VectorModule.NAME;

  /** Narrower vectors than this are no faster than plain loops. */
  private static final int MIN_BITS = 128;

  private static final WarmingKernel WARMING = new WarmingKernel();
  private static final Map<Integer, Kernel> BY_WIDTH = new ConcurrentHashMap<>();
  private static final AtomicBoolean LOGGED = new AtomicBoolean();

  private Kernels() {}

  /** Loads the Vector API on first use. */
  private static final class Preferred {
    static final Kernel KERNEL =
        MultiplyAdd.FUSED && VectorModule.load() && VectorWidths.preferredBits() >= MIN_BITS
            ? new VectorKernel()
            : scalar();
  }

  public static Kernel scalar() {
    return ScalarKernel.INSTANCE;
  }

  static Kernel preferredVector() {
    return Preferred.KERNEL;
  }

  /** The widest kernel of this CPU, with plain loops standing in until it is compiled. */
  public static Kernel auto() {
    if (!MODULE_PRESENT) {
      return fallback();
    }
    return WARMING.isWarm() ? preferredVector() : WARMING;
  }

  /** The vector kernel of 128, 256 or 512 bits. A width that the CPU lacks is emulated, slowly. */
  public static Kernel ofWidth(int bits) {
    if (!MODULE_PRESENT) {
      return fallback();
    }
    return preferredVector().bits() == bits || nativeBits() == 0
        ? preferredVector()
        : BY_WIDTH.computeIfAbsent(bits, _ -> (Kernel) VectorWidths.copy(VectorKernel.class, bits));
  }

  /** Keeps a JVM that has yet to load the Vector API from doing so. All else runs as usual. */
  public static void forgoVectors() {
    System.clearProperty(VectorModule.LATE_PROPERTY);
  }

  /** Has the JIT compile what {@link #auto} runs, for callers that measure a warm engine. */
  public static void warmUp() {
    if (nativeBits() > 0) {
      WARMING.finish(Duration.ofSeconds(10));
    }
  }

  /** The widest vectors that run in hardware here; 0 if only plain loops do. */
  public static int nativeBits() {
    return preferredVector().bits();
  }

  /** Which kernel {@link #auto} settles on, and why. */
  public static String describe() {
    if (nativeBits() == 0) {
      return "scalar, because "
          + (VectorModule.load()
              ? "this CPU lacks 128-bit vectors or fused multiply-add"
              : MODULE_MISSING);
    }
    return nativeBits() + "-bit vectors, the widest that this CPU and JVM offer";
  }

  private static Kernel fallback() {
    if (!LOGGED.getAndSet(true)) {
      System.getLogger("dev.hyperhull")
          .log(System.Logger.Level.WARNING, "Hyperhull runs scalar kernels: " + MODULE_MISSING);
    }
    return scalar();
  }
}
