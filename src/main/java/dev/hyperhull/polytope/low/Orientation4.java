package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The exact sign of a simplex's volume in four dimensions. Float64 decides wherever an error bound
 * lets it. Integers decide the rest: 256 bits where the coordinates fit those, and else any number.
 * Coordinates are under 8 in magnitude. For use by one thread.
 */
final class Orientation4 {
  /**
   * Whole coordinates stay under 2 to this power, and a determinant of their differences under
   * 2^253.
   */
  private static final int WHOLE_BITS = 61;

  /** Integers of any size take this many times as long. */
  private static final int BIG_EFFORT = 8;

  /** Four offsets that are this large have a product above the least normal number. */
  private static final double NO_UNDERFLOW = 0x1p-250;

  private static final int UNKNOWN = 2;
  private static final long LOW_HALF = 0xFFFFFFFFL;

  /**
   * By term of Laplace's expansion, the axes of the upper minor and then of the lower, signed by
   * order.
   */
  private static final int[] TERMS = {
    0, 1, 2, 3, 2, 0, 1, 3, 0, 3, 1, 2, 1, 2, 0, 3, 3, 1, 0, 2, 2, 3, 0, 1
  };

  /** The four corners, and then the origin. */
  private final double[] points = new double[20];

  private final long[] whole = new long[16];

  /** A sum in digits of 32 bits, the least first, whose carries have not been passed on. */
  private final long[] digits = new long[8];

  /** The time that it has spent on integers, in tests of 256 bits. */
  long effort;

  /** Takes the point at {@code source[at]} as one of the corners 0 to 3, or as the origin for 4. */
  void set(int point, double[] source, int at) {
    System.arraycopy(source, at, points, 4 * point, 4);
  }

  /** Takes the corners of a facet of a {@link TetMesh}, and an origin. */
  Orientation4 of(TetMesh mesh, int facet, double[] origin, int at) {
    for (int corner = 0; corner < 4; corner++) {
      set(corner, mesh.coordinates, 4 * mesh.corner(facet, corner));
    }
    set(4, origin, at);
    return this;
  }

  /** The sign of the determinant of the corners' offsets from the origin. */
  int sign() {
    int sign = isLevel() ? 0 : roughly();
    if (sign != UNKNOWN) {
      return sign;
    }
    boolean fits = fitsWholeNumbers();
    effort += fits ? 1 : BIG_EFFORT;
    return fits ? inWholeNumbers() : inBigIntegers();
  }

  /** Whether all points agree on some axis, as those on the face of a box do. */
  private boolean isLevel() {
    for (int j = 0; j < 4; j++) {
      double x = points[16 + j];
      if (points[j] == x && points[4 + j] == x && points[8 + j] == x && points[12 + j] == x) {
        return true;
      }
    }
    return false;
  }

  /** The sign if float64 proves it. */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  private int roughly() {
    double[] x = points;
    double a0 = x[0] - x[16], a1 = x[1] - x[17], a2 = x[2] - x[18], a3 = x[3] - x[19];
    double b0 = x[4] - x[16], b1 = x[5] - x[17], b2 = x[6] - x[18], b3 = x[7] - x[19];
    double c0 = x[8] - x[16], c1 = x[9] - x[17], c2 = x[10] - x[18], c3 = x[11] - x[19];
    double d0 = x[12] - x[16], d1 = x[13] - x[17], d2 = x[14] - x[18], d3 = x[15] - x[19];
    double volume =
        term(a0 * b1, a1 * b0, c2 * d3, c3 * d2)
            + term(a2 * b0, a0 * b2, c1 * d3, c3 * d1)
            + term(a0 * b3, a3 * b0, c1 * d2, c2 * d1)
            + term(a1 * b2, a2 * b1, c0 * d3, c3 * d0)
            + term(a3 * b1, a1 * b3, c0 * d2, c2 * d0)
            + term(a2 * b3, a3 * b2, c0 * d1, c1 * d0);
    double permanent =
        size(a0 * b1, a1 * b0, c2 * d3, c3 * d2)
            + size(a2 * b0, a0 * b2, c1 * d3, c3 * d1)
            + size(a0 * b3, a3 * b0, c1 * d2, c2 * d1)
            + size(a1 * b2, a2 * b1, c0 * d3, c3 * d0)
            + size(a3 * b1, a1 * b3, c0 * d2, c2 * d0)
            + size(a2 * b3, a3 * b2, c0 * d1, c1 * d0);
    if (Math.abs(volume) > PredicateBounds.fourError(permanent) + PredicateBounds.underflow()) {
      return Orientation.sign(volume);
    }
    // Where several points share a lower face of a box, every term has a factor of 0.
    return permanent == 0 && !mayUnderflow() ? 0 : UNKNOWN;
  }

  /** A product of two minors, from their own products. */
  private static double term(double a, double b, double c, double d) {
    return (a - b) * (c - d);
  }

  private static double size(double a, double b, double c, double d) {
    return (Math.abs(a) + Math.abs(b)) * (Math.abs(c) + Math.abs(d));
  }

  private boolean mayUnderflow() {
    boolean tiny = false;
    for (int at = 0; at < 16; at++) {
      double offset = points[at] - points[16 + (at & 3)];
      tiny |= offset != 0 && Math.abs(offset) < NO_UNDERFLOW;
    }
    return tiny;
  }

  /** Scales each axis by a power of two, which keeps the sign; false if a digit would be lost. */
  private boolean fitsWholeNumbers() {
    for (int axis = 0; axis < 4; axis++) {
      int exponent = Double.MIN_EXPONENT + WHOLE_BITS;
      for (int at = axis; at < points.length; at += 4) {
        exponent = Math.max(exponent, Math.getExponent(points[at]));
      }
      double factor =
          Double.longBitsToDouble((long) (Double.MAX_EXPONENT + WHOLE_BITS - 1 - exponent) << 52);
      long origin = 0;
      for (int at = 16 + axis; at >= 0; at -= 4) {
        double scaled = points[at] * factor;
        if (scaled != Math.rint(scaled)) {
          return false;
        } else if (at >= 16) {
          origin = (long) scaled;
        } else {
          whole[at] = (long) scaled - origin;
        }
      }
    }
    return true;
  }

  private int inWholeNumbers() {
    Arrays.fill(digits, 0);
    for (int term = 0; term < TERMS.length; term += 4) {
      long upperLow = minorLow(0, TERMS[term], TERMS[term + 1]);
      long upperHigh = minorHigh(0, TERMS[term], TERMS[term + 1]);
      long lowerLow = minorLow(8, TERMS[term + 2], TERMS[term + 3]);
      long lowerHigh = minorHigh(8, TERMS[term + 2], TERMS[term + 3]);
      addProduct(upperLow, lowerLow, 0);
      addProduct(upperLow, lowerHigh, 2);
      addProduct(upperHigh, lowerLow, 2);
      addProduct(upperHigh, lowerHigh, 4);
    }
    long carry = 0;
    long rest = 0;
    for (long digit : digits) {
      carry += digit;
      rest |= carry & LOW_HALF;
      carry >>= Integer.SIZE;
    }
    return carry < 0 ? -1 : Long.signum(carry | rest);
  }

  /**
   * The minor of two rows on two axes is this signed number, plus 2^64 times {@link #minorHigh}.
   */
  private long minorLow(int rows, int j, int k) {
    return whole[rows + j] * whole[rows + 4 + k] - whole[rows + k] * whole[rows + 4 + j];
  }

  private long minorHigh(int rows, int j, int k) {
    long left = whole[rows + j] * whole[rows + 4 + k];
    long right = whole[rows + k] * whole[rows + 4 + j];
    long borrow = ((~left & right) | (~(left ^ right) & (left - right))) >>> 63;
    return Math.multiplyHigh(whole[rows + j], whole[rows + 4 + k])
        - Math.multiplyHigh(whole[rows + k], whole[rows + 4 + j])
        - borrow
        + ((left - right) >>> 63);
  }

  private void addProduct(long a, long b, int digit) {
    long low = a * b;
    long high = Math.multiplyHigh(a, b);
    digits[digit] += low & LOW_HALF;
    digits[digit + 1] += low >>> Integer.SIZE;
    digits[digit + 2] += high & LOW_HALF;
    digits[digit + 3] += high >> Integer.SIZE;
  }

  private int inBigIntegers() {
    BigInteger[] big = new BigInteger[16];
    for (int axis = 0; axis < 4; axis++) {
      int least = Double.MAX_EXPONENT;
      for (int at = axis; at < points.length; at += 4) {
        least = points[at] == 0 ? least : Math.min(least, Math.getExponent(points[at]));
      }
      BigInteger origin = scaled(points[16 + axis], least);
      for (int at = axis; at < big.length; at += 4) {
        big[at] = scaled(points[at], least).subtract(origin);
      }
    }
    BigInteger volume = BigInteger.ZERO;
    for (int term = 0; term < TERMS.length; term += 4) {
      volume = volume.add(minor(big, 0, term).multiply(minor(big, 8, term + 2)));
    }
    return volume.signum();
  }

  /** A coordinate in units of the last place of a number with the least exponent. */
  private static BigInteger scaled(double coordinate, int least) {
    int exponent = Math.getExponent(coordinate);
    return BigInteger.valueOf((long) Math.scalb(coordinate, 52 - exponent))
        .shiftLeft(exponent - least);
  }

  private static BigInteger minor(BigInteger[] big, int rows, int axes) {
    int j = rows + TERMS[axes];
    int k = rows + TERMS[axes + 1];
    return big[j].multiply(big[4 + k]).subtract(big[k].multiply(big[4 + j]));
  }

  /** Writes the form whose product with y is the determinant of three vectors of an array and y. */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  static void cross(double[] x, int a, int b, int c, double[] out, int at) {
    double a0 = x[a], a1 = x[a + 1], a2 = x[a + 2], a3 = x[a + 3];
    double b0 = x[b], b1 = x[b + 1], b2 = x[b + 2], b3 = x[b + 3];
    double c0 = x[c], c1 = x[c + 1], c2 = x[c + 2], c3 = x[c + 3];
    double u01 = a0 * b1 - a1 * b0, u02 = a0 * b2 - a2 * b0, u03 = a0 * b3 - a3 * b0;
    double u12 = a1 * b2 - a2 * b1, u13 = a1 * b3 - a3 * b1, u23 = a2 * b3 - a3 * b2;
    out[at] = c2 * u13 - c1 * u23 - c3 * u12;
    out[at + 1] = c0 * u23 - c2 * u03 + c3 * u02;
    out[at + 2] = c1 * u03 - c0 * u13 - c3 * u01;
    out[at + 3] = c0 * u12 - c1 * u02 + c2 * u01;
  }
}
