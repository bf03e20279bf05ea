package dev.hyperhull.proof;

import dev.hyperhull.exact.Rational;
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
    if (value instanceof Double number
        && number >= 0
        && number < 0x1p53
        && number == Math.rint(number)) {
      return number.longValue();
    }
    throw new IllegalArgumentException("\"" + name + "\" must be a whole number");
  }

  static List<?> list(@Nullable Object value, String name) {
    if (value instanceof List<?> items) {
      return items;
    }
    throw new IllegalArgumentException("\"" + name + "\" must be a list");
  }

  static Entries entries(@Nullable Object value, String name) {
    List<?> items = list(value, name);
    if (items.stream().allMatch(Double.class::isInstance)) {
      return new Entries(items.stream().mapToDouble(Double.class::cast).toArray(), null);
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
