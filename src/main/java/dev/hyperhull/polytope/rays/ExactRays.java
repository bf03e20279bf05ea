package dev.hyperhull.polytope.rays;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.NullSpace;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Rays with exact signs, over rows of integers. Where the rows are short, a ray stays in whole
 * numbers for as long as float64 holds its heights exactly. Any other is solved for in integers
 * when a sign is in doubt.
 */
final class ExactRays extends RayArithmetic {
  /** Rows with entries of at most this many bits are short. */
  private static final int SHORT_BITS = 20;

  private final BigInteger[][] rows;

  /** By column, the power of two by which the rows are divided and the rays multiplied. */
  private final int[] exponents;

  /** A whole ray's entries are under this; 0 unless the rows are short. */
  private final double wholeLimit;

  /** The sum of the first rows, over which every ray has a positive height. */
  private final BigInteger[] inward;

  /** Takes rows of which the first make a square matrix of full rank. */
  static ExactRays of(BigInteger[][] rows) {
    int width = rows[0].length;
    boolean whole = Arrays.stream(rows).allMatch(ExactRays::isShort);
    int[] none = new int[width];
    int[] exponents = new int[width];
    if (!whole) {
      Arrays.fill(exponents, Integer.MIN_VALUE);
      for (BigInteger[] row : rows) {
        int bits = bits(row, none, 0);
        Arrays.setAll(
            exponents,
            k ->
                row[k].signum() == 0
                    ? exponents[k]
                    : Math.max(exponents[k], row[k].bitLength() - bits));
      }
    }
    double[] cells = new double[Math.multiplyExact(rows.length, width)];
    for (int i = 0; i < rows.length; i++) {
      int bits = whole ? 0 : bits(rows[i], exponents, -1);
      for (int k = 0; k < width; k++) {
        cells[i * width + k] = rough(rows[i][k], -exponents[k] - bits);
      }
    }
    return new ExactRays(rows, cells, exponents, whole);
  }

  private ExactRays(BigInteger[][] rows, double[] cells, int[] exponents, boolean whole) {
    super(cells, exponents.length);
    this.rows = rows;
    this.exponents = exponents;
    wholeLimit =
        whole
            ? 0x1p53 / IntStream.range(0, size).mapToDouble(this::norm).max().orElseThrow() - 1
            : 0;
    inward = new BigInteger[width];
    Arrays.setAll(
        inward,
        k ->
            Arrays.stream(rows, 0, width)
                .map(row -> row[k])
                .reduce(BigInteger.ZERO, BigInteger::add));
  }

  static boolean isShort(BigInteger[] row) {
    return Arrays.stream(row).allMatch(entry -> entry.bitLength() <= SHORT_BITS);
  }

  /** The length of a vector's longest entry, with some multiple of the exponents added. */
  private static int bits(BigInteger[] vector, int[] exponents, int multiple) {
    int bits = Integer.MIN_VALUE / 2;
    for (int k = 0; k < vector.length; k++) {
      bits =
          vector[k].signum() == 0
              ? bits
              : Math.max(bits, vector[k].bitLength() + multiple * exponents[k]);
    }
    return bits;
  }

  private static double rough(BigInteger value, int exponent) {
    int dropped = Math.max(0, value.bitLength() - (Long.SIZE - 1));
    return Math.scalb((double) value.shiftRight(dropped).longValue(), dropped + exponent);
  }

  /**
   * A ray in integers, which may have a common divisor. Any thread may ask once the cone is built.
   */
  BigInteger[] exact(Ray ray) {
    if (ray.exact != null) {
      return ray.exact.clone();
    }
    if (ray.error == 0) {
      return Arrays.stream(ray.vector)
          .mapToObj(entry -> BigInteger.valueOf((long) entry))
          .toArray(BigInteger[]::new);
    }
    NullSpace normal = new NullSpace(width);
    for (int i = 0; normal.dimension() > 1; i++) {
      normal.add(rows[ray.rows[i]]);
    }
    BigInteger[] vector = normal.vector(0);
    if (pointsOutward(vector, ray)) {
      Arrays.setAll(vector, k -> vector[k].negate());
    }
    return vector;
  }

  private boolean pointsOutward(BigInteger[] vector, Ray ray) {
    for (int k = 0; k < width; k++) {
      if (Math.abs(ray.vector[k]) > ray.error) {
        return vector[k].signum() * ray.vector[k] < 0;
      }
    }
    return IntegerMatrix.dot(inward, vector).signum() < 0;
  }

  /** The sign of one entry of a ray. */
  int sign(Ray ray, int column) {
    return Math.abs(ray.vector[column]) > ray.error
        ? (int) Math.signum(ray.vector[column])
        : exact(ray)[column].signum();
  }

  @Override
  boolean solve(Ray ray) {
    if (ray.exact != null) {
      return false;
    }
    BigInteger[] vector = wholeLimit > 0 ? IntegerMatrix.primitive(exact(ray)) : exact(ray);
    int bits = bits(vector, exponents, 1);
    boolean whole = Math.scalb(1.0, bits) < wholeLimit;
    Arrays.setAll(ray.vector, k -> rough(vector[k], whole ? 0 : exponents[k] - bits));
    if (whole) {
      ray.error = 0;
    } else {
      ray.exact = vector;
      normalize(ray, 0);
    }
    return true;
  }

  @Override
  int side(Ray ray, int row) {
    return IntegerMatrix.dot(rows[row], Objects.requireNonNull(ray.exact)).signum();
  }

  @Override
  void blend(Ray made, Ray kept, Ray cut, int row) {
    if (kept.error != 0
        || cut.error != 0
        || !(kept.height * greatest(cut.vector) - cut.height * greatest(kept.vector) < 0x1p53)) {
      super.blend(made, kept, cut, row);
      return;
    }
    long divisor = 0;
    for (int k = 0; k < width; k++) {
      made.vector[k] = kept.height * cut.vector[k] - cut.height * kept.vector[k];
      divisor = divisor == 1 ? 1 : IntegerMatrix.gcd(divisor, (long) Math.abs(made.vector[k]));
    }
    for (int k = 0; k < width && divisor > 1; k++) {
      made.vector[k] /= (double) divisor;
    }
    made.error = 0;
    if (greatest(made.vector) >= wholeLimit) {
      normalize(made, 0);
    }
  }
}
