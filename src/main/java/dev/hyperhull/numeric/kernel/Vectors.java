package dev.hyperhull.numeric.kernel;

/** Small vector arithmetic that is not worth a kernel. */
public final class Vectors {

  private Vectors() {}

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

  /** Writes the dot product of a vector with each row of a matrix. Four at a time hide latency. */
  public static void dots(
      double[] matrix, int stride, int rows, double[] vector, int count, double[] out) {
    int row = 0;
    for (; row + 4 <= rows; row += 4) {
      int at = row * stride;

      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j < count; j++) {
        a += matrix[at + j] * vector[j];
        b += matrix[at + stride + j] * vector[j];
        c += matrix[at + 2 * stride + j] * vector[j];
        d += matrix[at + 3 * stride + j] * vector[j];
      }
      out[row] = a;
      out[row + 1] = b;
      out[row + 2] = c;
      out[row + 3] = d;
    }
    for (; row < rows; row++) {
      out[row] = dot(matrix, row * stride, vector, 0, count);
    }
  }

  /** The float32 dot product of all of {@code x}. */
  public static float dot(float[] x, float[] y, int yAt) {
    float sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[yAt + i];
    }
    return sum;
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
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

  /** The same for all of a float32 vector. */
  public static void addScaled(float[] x, float factor, float[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Copies one of some row-major points to a lane of a tile. */
  public static void toLane(float[] points, int point, int dimension, float[] tile, int lane) {
    for (int j = 0, at = point * dimension; j < dimension; j++) {
      tile[j * Kernel.TILE + lane] = points[at + j];
    }
  }

  /** A matrix of {@code newRows} longer rows that starts with a row-major one; the rest is zero. */
  public static double[] widen(double[] matrix, int width, int newRows, int newWidth) {
    double[] wider = new double[newRows * newWidth];
    for (int from = 0, to = 0; from < matrix.length; from += width, to += newWidth) {
      System.arraycopy(matrix, from, wider, to, width);
    }
    return wider;
  }

  /** The first place in a range whose value is NaN or an infinity, or else its end. */
  public static int firstNotFinite(double[] values, int from, int to) {
    int at = from;
    while (at < to && Math.abs(values[at]) <= Double.MAX_VALUE) {
      at++;
    }
    return at;
  }
}
