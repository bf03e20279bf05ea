package dev.hyperhull.proof.check;

import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to parsed JSON values; each method throws IllegalArgumentException on a mismatch.
 */
final class JsonFields {
  private JsonFields() {}

  static long whole(@Nullable Object value, String name) {
    return checkWhole(value instanceof Double number ? number : Double.NaN, name);
  }

  private static long checkWhole(double number, String name) {
    if (number >= 0 && number < 0x1p53 && number == Math.rint(number)) {
      return (long) number;
    }
    throw new IllegalArgumentException("\"" + name + "\" must be a whole number");
  }

  static long[] wholes(@Nullable Object value, String name) {
    if (!(value instanceof double[] numbers)) {
      throw new IllegalArgumentException("\"" + name + "\" must be a list of whole numbers");
    }
    long[] wholes = new long[numbers.length];
    for (int i = 0; i < wholes.length; i++) {
      wholes[i] = checkWhole(numbers[i], name);
    }
    return wholes;
  }

  static Entries entries(@Nullable Object value, String name) {
    if (value instanceof double[] numbers) {
      return new Entries(numbers, null);
    }
    if (!(value instanceof List<?> items)) {
      throw new IllegalArgumentException("\"" + name + "\" must be a list");
    }
    Rational[] exact = items.stream().map(item -> fraction(item, name)).toArray(Rational[]::new);
    return new Entries(Arrays.stream(exact).mapToDouble(Rational::toDouble).toArray(), exact);
  }

  private static Rational fraction(Object item, String name) {
    if (item instanceof Double number) {
      return Rational.of(number);
    }
    if (!(item instanceof String text)) {
      throw new IllegalArgumentException("\"" + name + "\" must hold numbers");
    }
    int slash = text.indexOf('/');
    return slash < 0
        ? Rational.of(new BigInteger(text), BigInteger.ONE)
        : Rational.of(
            new BigInteger(text.substring(0, slash)), new BigInteger(text.substring(slash + 1)));
  }

  /** A vector of a witness: float64 values, or fractions with their nearest float64 values. */
  record Entries(double[] values, Rational @Nullable [] fractions) {
    int size() {
      return values.length;
    }

    Rational exact(int index) {
      return fractions == null ? Rational.of(values[index]) : fractions[index];
    }

    int signum(int index) {
      return fractions == null ? (int) Math.signum(values[index]) : fractions[index].signum();
    }
  }
}
