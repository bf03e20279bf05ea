package dev.hyperhull.numeric.kernel;

import dev.hyperhull.numeric.exact.MultiplyAdd;
import java.time.Duration;
import java.util.List;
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

  private static final WarmingKernel WARMING = new WarmingKernel(0, 0);
  private static final Map<List<Integer>, WarmingKernel> TUNED = new ConcurrentHashMap<>();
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

  private static Kernel preferredVector() {
    return Preferred.KERNEL;
  }

  /** The widest kernel of this CPU, with plain loops standing in until it is compiled. */
  public static Kernel auto() {
    return auto(0, 0);
  }

  /**
   * The same for a width of this CPU and a {@linkplain Kernel#withBlock block}; 0 is the usual one.
   */
  public static Kernel auto(int bits, int block) {
    return MODULE_PRESENT ? warming(bits, block).orCompiled() : fallback();
  }

  private static WarmingKernel warming(int bits, int block) {
    return bits == 0 && block == 0
        ? WARMING
        : TUNED.computeIfAbsent(List.of(bits, block), _ -> new WarmingKernel(bits, block));
  }

  /** The block that suits a width on x86, where only AVX-512 has 32 registers. */
  public static int usualBlock(int bits) {
    return bits == 512 ? Gram.WIDE : Gram.NARROW;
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
    warmUp(0, 0);
  }

  /**
   * The same for another width and block. An emulated width never gets quick, and is left alone.
   */
  public static void warmUp(int bits, int block) {
    if (nativeBits() > 0 && bits <= nativeBits()) {
      warming(bits, block).finish(Duration.ofSeconds(10));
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
