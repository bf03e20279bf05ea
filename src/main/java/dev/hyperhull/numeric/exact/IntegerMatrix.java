package dev.hyperhull.numeric.exact;

import java.math.BigInteger;
import java.util.Arrays;

/** Elimination without fractions (Bareiss, 1968): every entry stays a minor of the matrix. */
public final class IntegerMatrix {
  private IntegerMatrix() {}

  /**
   * The vector c for which c·x is the determinant of x followed by the rows. It is normal to them,
   * and zero if they are dependent.
   *
   * @param rows one fewer than their length; they are overwritten
   */
  public static BigInteger[] cofactors(BigInteger[][] rows) {
    int count = rows.length;
    int[] order = new int[count + 1];
    Arrays.setAll(order, column -> column);
    BigInteger[] cofactors = new BigInteger[count + 1];
    Arrays.fill(cofactors, BigInteger.ZERO);
    boolean negated = count % 2 == 1;
    BigInteger last = BigInteger.ONE;
    for (int step = 0; step < count; step++) {
      int found = step;
      while (found <= count && rows[step][order[found]].signum() == 0) {
        found++;
      }
      if (found > count) {
        return cofactors;
      }
      int column = order[found];
      order[found] = order[step];
      order[step] = column;
      negated ^= found != step;
      for (int below = step + 1; below < count; below++) {
        eliminate(rows[below], rows[step], order, step, last);
      }
      last = rows[step][column];
    }
    cofactors[order[count]] = negated ? last.negate() : last;
    for (int step = count - 1; step >= 0; step--) {
      cofactors[order[step]] = dot(rows[step], cofactors).negate().divide(rows[step][order[step]]);
    }
    return cofactors;
  }

  private static void eliminate(
      BigInteger[] row, BigInteger[] pivotRow, int[] order, int step, BigInteger last) {
    BigInteger pivot = pivotRow[order[step]];
    BigInteger factor = row[order[step]];
    row[order[step]] = BigInteger.ZERO;
    for (int j = step + 1; j < order.length; j++) {
      int column = order[j];
      BigInteger minor = row[column].multiply(pivot).subtract(pivotRow[column].multiply(factor));
      row[column] = step == 0 ? minor : minor.divide(last);
    }
  }

  public static BigInteger dot(BigInteger[] first, BigInteger[] second) {
    return dot(first, second, first.length);
  }

  /** The dot product of the first {@code count} entries. */
  public static BigInteger dot(BigInteger[] first, BigInteger[] second, int count) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < count; i++) {
      sum = sum.add(first[i].multiply(second[i]));
    }
    return sum;
  }

  /** The positive multiple of a vector whose entries are integers with no common divisor. */
  public static BigInteger[] primitive(Rational[] vector) {
    return primitive(Rational.toIntegers(vector));
  }

  /** The same for integers, which are overwritten. */
  public static BigInteger[] primitive(BigInteger[] integers) {
    BigInteger divisor = BigInteger.ZERO;
    for (int i = 0; i < integers.length && !divisor.equals(BigInteger.ONE); i++) {
      divisor = gcd(divisor, integers[i]);
    }
    for (int i = 0; i < integers.length && divisor.bitLength() > 1; i++) {
      integers[i] = integers[i].divide(divisor);
    }
    return integers;
  }

  /** The greatest common divisor, in longs once both numbers fit them. */
  public static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger a = first.abs().max(second.abs());
    BigInteger b = first.abs().min(second.abs());
    if (b.signum() == 0 || b.bitLength() > 2 * Long.SIZE) {
      return a.gcd(b);
    }
    while (a.bitLength() >= Long.SIZE && b.signum() != 0) {
      BigInteger rest = a.remainder(b);
      a = b;
      b = rest;
    }
    return b.signum() == 0 ? a : BigInteger.valueOf(gcd(a.longValue(), b.longValue()));
  }

  /** Stein's method, for numbers that are not negative. */
  public static long gcd(long first, long second) {
    if (first == 0 || second == 0) {
      return first | second;
    }
    long a = first >> Long.numberOfTrailingZeros(first);
    for (long b = second; b != 0; ) {
      b >>= Long.numberOfTrailingZeros(b);
      long difference = Math.abs(a - b);
      a = Math.min(a, b);
      b = difference;
    }
    return a << Long.numberOfTrailingZeros(first | second);
  }
}
