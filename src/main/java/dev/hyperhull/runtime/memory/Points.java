package dev.hyperhull.runtime.memory;

import dev.hyperhull.numeric.exact.Rational;
import org.jspecify.annotations.Nullable;

/** Read access to a table of finite numbers, one point a row. Safe for concurrent readers. */
public interface Points {
  int rows();

  int columns();

  double get(int row, int column);

  /** Copies {@code count} cells of one column, from row {@code from} on, to {@code out[at]}. */
  default void readColumn(int column, int from, int count, double[] out, int at) {
    for (int i = 0; i < count; i++) {
      out[at + i] = get(from + i, column);
    }
  }

  /** Copies one column's cells for {@code count} of the listed rows, from {@code rows[from]} on. */
  default void readColumn(int column, int[] rows, int from, int count, double[] out, int at) {
    int run = Math.min(count, 1);
    while (run < count && rows[from + run] == rows[from] + run) {
      run++;
    }
    if (run == count && count > 0) {
      readColumn(column, rows[from], count, out, at);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[at + i] = get(rows[from + i], column);
    }
  }

  default void readRow(int row, double[] out, int at) {
    for (int column = 0; column < columns(); column++) {
      out[at + column] = get(row, column);
    }
  }

  /** As {@link ExtremeRows#rows}, if they are known. Shared, not to be changed. */
  default int @Nullable [] extremeRows() {
    return null;
  }

  /** Whether {@link #get} is only the float64 nearest to {@link #exact} for some cell. */
  default boolean rounded() {
    return false;
  }

  default Rational exact(int row, int column) {
    return Rational.of(get(row, column));
  }

  /** Whether two rows are the same point; -0.0 equals 0.0. */
  default boolean sameRow(int first, int second) {
    for (int column = 0; column < columns(); column++) {
      if (get(first, column) != get(second, column)
          || (rounded() && !exact(first, column).equals(exact(second, column)))) {
        return false;
      }
    }
    return true;
  }
}
