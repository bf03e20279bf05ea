package dev.hyperhull.numeric.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact fraction with a positive denominator. Arithmetic does not reduce it to lowest terms. */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(BigInteger.ZERO, BigInteger.ONE);
  public static final Rational ONE = of(BigInteger.ONE, BigInteger.ONE);

  /** The limit on a written number's length and on the size of its decimal exponent. */
  public static final int MAX_DIGITS = 5000;

  public static final String LIMITS =
      "exact numbers are limited to "
          + MAX_DIGITS
          + " characters and to exponents within "
          + MAX_DIGITS;

  private static final int FRACTION_BITS = 52;

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    return switch (denominator.signum()) {
      case 1 -> new Rational(numerator, denominator);
      case -1 -> new Rational(numerator.negate(), denominator.negate());
      default -> throw new NumberFormatException("the denominator is zero");
    };
  }

  public static Rational of(double value) {
    if (value == 0) {
      return ZERO;
    }
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    return new Rational(BigInteger.valueOf(mantissa >> zeros), BigInteger.ONE)
        .scalb(exponent + zeros);
  }

  public static Rational[] of(double[] values) {
    Rational[] fractions = new Rational[values.length];
    for (int i = 0; i < values.length; i++) {
      fractions[i] = of(values[i]);
    }
    return fractions;
  }

  /** Throws NumberFormatException past {@link #MAX_DIGITS}, before any large power is computed. */
  public static Rational of(BigDecimal value) {
    if (value.signum() == 0) {
      return ZERO;
    }
    if (Math.abs((long) value.scale()) > MAX_DIGITS) {
      throw new NumberFormatException(LIMITS);
    }
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? new Rational(value.unscaledValue(), power)
        : new Rational(value.unscaledValue().multiply(power), BigInteger.ONE);
  }

  /** Reads a decimal or {@code p/q} as written, within {@link #MAX_DIGITS}. */
  public static Rational parse(String text) {
    if (text.length() > MAX_DIGITS) {
      throw new NumberFormatException(LIMITS);
    }
    int slash = text.indexOf('/');
    return slash < 0
        ? of(new BigDecimal(text))
        : of(new BigInteger(text.substring(0, slash)), new BigInteger(text.substring(slash + 1)));
  }

  /** The least common multiple of two positive numbers. */
  public static BigInteger commonMultiple(BigInteger a, BigInteger b) {
    BigInteger larger = a.max(b);
    BigInteger smaller = a.min(b);
    boolean divides =
        smaller.equals(larger)
            || (smaller.bitCount() == 1 && larger.getLowestSetBit() >= smaller.getLowestSetBit())
            || larger.remainder(smaller).signum() == 0;
    return divides ? larger : larger.multiply(smaller.divide(larger.gcd(smaller)));
  }

  /** The values times the least common multiple of their denominators. */
  public static BigInteger[] toIntegers(Rational[] values) {
    BigInteger common = BigInteger.ONE;
    for (Rational value : values) {
      common = commonMultiple(common, value.denominator);
    }
    BigInteger[] integers = new BigInteger[values.length];
    for (int i = 0; i < values.length; i++) {
      integers[i] = values[i].over(common);
    }
    return integers;
  }

  private BigInteger over(BigInteger common) {
    if (denominator.bitCount() == 1) {
      BigInteger factor = common.shiftRight(denominator.getLowestSetBit());
      return numerator.multiply(factor);
    }
    return common.equals(denominator) ? numerator : numerator.multiply(common.divide(denominator));
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public int signum() {
    return numerator.signum();
  }

  public Rational add(Rational other) {
    BigInteger common = commonMultiple(denominator, other.denominator);
    return new Rational(over(common).add(other.over(common)), common);
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  /**
   * The same for a difference that goes into no long sum, which saves finding a divisor of long
   * denominators.
   */
  public Rational subtractOnce(Rational other) {
    boolean quick =
        Math.min(denominator.bitLength(), other.denominator.bitLength()) < 4 * Long.SIZE
            || denominator.bitCount() == 1
            || denominator.equals(other.denominator);
    return quick
        ? subtract(other)
        : new Rational(
            numerator.multiply(other.denominator).subtract(other.numerator.multiply(denominator)),
            denominator.multiply(other.denominator));
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational multiply(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Rational divide(Rational other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** This number times 2 to the given power. */
  public Rational scalb(int exponent) {
    if (exponent < 0) {
      return new Rational(numerator, denominator.shiftLeft(-exponent));
    }
    int cancelled = Math.min(exponent, denominator.getLowestSetBit());
    return new Rational(
        numerator.shiftLeft(exponent - cancelled), denominator.shiftRight(cancelled));
  }

  /** The binary logarithm of the magnitude, to within 1. Not for zero. */
  public int exponent() {
    return numerator.abs().bitLength() - denominator.bitLength();
  }

  /** The nearest float64, ties to even; infinite past its range. */
  public double toDouble() {
    if (numerator.bitLength() <= FRACTION_BITS && denominator.bitLength() <= FRACTION_BITS) {
      return numerator.doubleValue() / denominator.doubleValue();
    }
    if (signum() == 0) {
      return 0;
    }
    // Keep 55 or 56 bits and a sticky one, or two bits below the last place of a subnormal.
    int shift = Math.min(55 - exponent(), 2 + FRACTION_BITS - Double.MIN_EXPONENT);
    Rational scaled = scalb(shift);
    BigInteger[] parts = scaled.numerator.abs().divideAndRemainder(scaled.denominator);
    long bits = parts[0].longValue() | parts[1].signum();
    int dropped = Math.max(2, Long.SIZE - Long.numberOfLeadingZeros(bits) - FRACTION_BITS - 1);
    long rounded = (bits + (1L << (dropped - 1)) - 1 + ((bits >> dropped) & 1)) >> dropped;
    return signum() * Math.scalb((double) rounded, dropped - shift);
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(toDouble());
  }

  /** The same number in lowest terms. */
  public Rational reduced() {
    BigInteger divisor = IntegerMatrix.gcd(numerator, denominator);
    return divisor.equals(BigInteger.ONE)
        ? this
        : new Rational(numerator.divide(divisor), denominator.divide(divisor));
  }

  /** An integer or {@code p/q} in lowest terms. */
  @Override
  public String toString() {
    return appendTo(new StringBuilder()).toString();
  }

  /** Writes the same, and returns the text. */
  public StringBuilder appendTo(StringBuilder text) {
    Rational lowest = reduced();
    append(lowest.numerator, text);
    return lowest.denominator.equals(BigInteger.ONE)
        ? text
        : append(lowest.denominator, text.append('/'));
  }

  private static StringBuilder append(BigInteger value, StringBuilder text) {
    return value.bitLength() < Long.SIZE ? text.append(value.longValue()) : text.append(value);
  }
}
