package dev.hyperhull.solver;

/** Small vector arithmetic that is not worth a kernel. */
public final class Dense {
  /** The relative error of one float64 operation. */
  public static final double ROUNDOFF = 0x1p-53;

  private Dense() {}

  public static double dot(double[] x, int xAt, double[] y, int yAt, int count) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < count; i += 2) {
      even += x[xAt + i] * y[yAt + i];
      odd += x[xAt + i + 1] * y[yAt + i + 1];
    }
    return i < count ? even + odd + x[xAt + i] * y[yAt + i] : even + odd;
  }

  public static double norm(double[] x, int count) {
    return Math.sqrt(dot(x, 0, x, 0, count));
  }

  /** The Euclidean norm where squares might overflow or underflow. */
  public static double safeNorm(double[] x, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    if (largest == 0 || Double.isInfinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double part = x[i] / largest;
      sum += part * part;
    }
    return largest * Math.sqrt(sum);
  }

  /** Adds {@code factor * x} to {@code y}. */
  public static void addScaled(double[] x, double factor, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      y[i] += factor * x[i];
    }
  }
}
