package dev.hyperhull;

import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntToLongFunction;

/**
 * Positive weights on at most one more input row than there are columns. They sum to 1, except for
 * the peers of an {@link Efficiency} whose returns are not variable.
 */
public final class Blend {
  private final long[] rows;
  private final double[] weights;
  private int size;

  Blend(int capacity) {
    rows = new long[capacity];
    weights = new double[capacity];
  }

  static Blend of(int[] rows, double[] weights, IntToLongFunction numbers) {
    Blend blend = new Blend(rows.length);
    for (int i = 0; i < rows.length; i++) {
      blend.add(numbers.applyAsLong(rows[i]), weights[i]);
    }
    return blend;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the number of a row; they ascend with the index. */
  public long row(int index) {
    return rows[Objects.checkIndex(index, size)];
  }

  /** Returns the weight of the row at that index. */
  public double weight(int index) {
    return weights[Objects.checkIndex(index, size)];
  }

  void clear() {
    size = 0;
  }

  void add(long row, double weight) {
    int at = size++;
    for (; at > 0 && rows[at - 1] > row; at--) {
      rows[at] = rows[at - 1];
      weights[at] = weights[at - 1];
    }
    rows[at] = row;
    weights[at] = weight;
  }

  Blend copy() {
    Blend copy = new Blend(size);
    for (int index = 0; index < size; index++) {
      copy.add(rows[index], weights[index]);
    }
    return copy;
  }

  /** Returns {@code row:weight} pairs, separated by spaces. */
  @Override
  public String toString() {
    StringJoiner pairs = new StringJoiner(" ");
    for (int index = 0; index < size; index++) {
      pairs.add(rows[index] + ":" + weights[index]);
    }
    return pairs.toString();
  }
}
