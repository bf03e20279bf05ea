package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;

/**
 * What a compound is made of.
 *
 * @param elements ascending
 * @param shares positive, with a sum of 1
 * @param amounts as they were given
 * @param atoms the sum of the amounts
 */
public record Composition(int[] elements, double[] shares, double[] amounts, double atoms) {
  /** Takes an amount for every element; throws IllegalArgumentException if they make nothing. */
  public static Composition of(double[] amounts) {
    int[] elements = RowLists.at(RowLists.upTo(amounts.length), element -> amounts[element] != 0);
    double[] shares = new double[elements.length];
    double atoms = 0;
    for (int element : elements) {
      if (amounts[element] < 0) {
        throw new IllegalArgumentException("an amount is negative");
      }
      atoms += amounts[element];
    }
    if (!(atoms > 0 && Double.isFinite(atoms))) {
      throw new IllegalArgumentException(
          atoms > 0 ? "the amounts are too large" : "all amounts are zero");
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] = amounts[elements[i]] / atoms;
    }
    return new Composition(
        elements,
        shares,
        Arrays.stream(elements).mapToDouble(element -> amounts[element]).toArray(),
        atoms);
  }

  /** The shares of some elements, among which are all of its own, and then one more value. */
  double[] among(int[] system, double last) {
    double[] column = new double[system.length + 1];
    for (int i = 0; i < elements.length; i++) {
      column[Arrays.binarySearch(system, elements[i])] = shares[i];
    }
    column[system.length] = last;
    return column;
  }

  /** The same with shares that are not rounded. */
  Rational[] exactlyAmong(int[] system, double last) {
    Rational[] column = Rational.of(among(system, last));
    Rational[] parts = Rational.of(amounts);
    Rational sum = Arrays.stream(parts).reduce(Rational.ZERO, Rational::add);
    for (int i = 0; i < elements.length; i++) {
      column[Arrays.binarySearch(system, elements[i])] = parts[i].divide(sum);
    }
    return column;
  }
}
