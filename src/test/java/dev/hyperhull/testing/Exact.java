package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Decimal arithmetic with no rounding, which shares nothing with the product's fractions. */
public final class Exact {
  private Exact() {}

  public static BigDecimal of(double value) {
    return new BigDecimal(value);
  }

  public static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  public static float[] narrow(double[] values) {
    float[] narrow = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> narrow[i] = (float) values[i]);
    return narrow;
  }

  public static BigDecimal sum(int count, IntFunction<BigDecimal> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public static BigDecimal dot(double[] x, double[] y) {
    return sum(y.length, j -> of(x[j]).multiply(of(y[j])));
  }

  /** How far {@code x} is ahead of {@code y} along a direction. */
  public static BigDecimal lead(double[] direction, double[] x, double[] y) {
    return dot(direction, x).subtract(dot(direction, y));
  }

  /** The Euclidean norm, to 34 digits. */
  public static BigDecimal norm(int count, IntFunction<BigDecimal> entry) {
    return sum(count, j -> entry.apply(j).pow(2)).sqrt(MathContext.DECIMAL128);
  }

  /** The quotient, to 34 digits. */
  public static BigDecimal over(BigDecimal top, BigDecimal bottom) {
    return top.divide(bottom, MathContext.DECIMAL128);
  }

  public static void assertAtMost(BigDecimal value, double bound) {
    assertTrue(
        value.compareTo(of(bound)) <= 0,
        () -> value.round(MathContext.DECIMAL128) + " exceeds " + bound);
  }

  public static void assertAtLeast(BigDecimal value, double bound) {
    assertAtMost(value.negate(), -bound);
  }
}
