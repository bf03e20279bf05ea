package dev.hyperhull.numeric.exact;

import java.lang.management.ManagementFactory;

/** Fused where the CPU can, since emulation is 1000x slower; without it, only plain loops run. */
public final class MultiplyAdd {
  public static final boolean FUSED = hardwareFuses();

  private MultiplyAdd() {}

  public static float of(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  public static double of(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean hardwareFuses() {
    // The launcher passes what it read from the CPU flags, since asking the JVM costs start-up
    // time.
    String known = System.getProperty("hyperhull.fma");
    if (known != null) {
      return Boolean.parseBoolean(known);
    }
    try {
      var bean =
          ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class);
      return Boolean.parseBoolean(bean.getVMOption("UseFMA").getValue());
    } catch (RuntimeException | LinkageError notHotSpot) {
      return false;
    }
  }
}
