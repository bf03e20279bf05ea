package dev.hyperhull.analysis.cone;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The generators of a cone with each row and column brought near size 1 by a power of two, which
 * keeps the cone's shape. One more row at the end is the origin.
 */
final class Balanced implements Points {
  /** Enough rows to tell the two ways apart. */
  private static final int SAMPLE = 1024;

  private final Points source;
  final int[] rowExponents;
  final int[] columnExponents;

  private Balanced(Points source, boolean rowsFirst, Workers workers) {
    this.source = source;
    rowExponents = new int[source.rows()];
    columnExponents = new int[source.columns()];
    if (rowsFirst) {
      balanceRows(workers);
    }
    workers.forEach(
        "balancing",
        columnExponents.length,
        column -> columnExponents[column] = -greatest(rowExponents, row -> exponent(row, column)));
    balanceRows(workers);
  }

  /**
   * Starting with the rows undoes any sizes of theirs, and starting with the columns any units.
   * Where there are zeros the two differ, and the one that leaves the cells larger is taken.
   */
  static Balanced of(Points source, Workers workers) {
    Balanced byRows = new Balanced(source, true, workers);
    Balanced byColumns = new Balanced(source, false, workers);
    return byRows.fullness() >= byColumns.fullness() ? byRows : byColumns;
  }

  private void balanceRows(Workers workers) {
    workers.forRuns(
        "balancing",
        rowExponents.length,
        columnExponents.length,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(
                    row -> rowExponents[row] = -greatest(columnExponents, j -> exponent(row, j))));
  }

  /** The sum of the exponents of a sample's cells, none of which counts as less than rounding. */
  private long fullness() {
    long sum = 0;
    for (int row : RowLists.spread(origin(), SAMPLE)) {
      for (int column = 0; column < columns(); column++) {
        sum += Math.max(-Double.PRECISION, Math.getExponent(get(row, column)));
      }
    }
    return sum;
  }

  private static int greatest(int[] shifts, IntUnaryOperator exponents) {
    int greatest = Integer.MIN_VALUE;
    for (int i = 0; i < shifts.length; i++) {
      int exponent = exponents.applyAsInt(i);
      greatest =
          exponent == Integer.MIN_VALUE ? greatest : Math.max(greatest, exponent + shifts[i]);
    }
    return greatest == Integer.MIN_VALUE ? 0 : greatest;
  }

  /** The exponent of a cell, and the least int for zero. */
  private int exponent(int row, int column) {
    double cell = source.get(row, column);
    if (isOrdinary(cell)) {
      return cell == 0 ? Integer.MIN_VALUE : Math.getExponent(cell);
    }
    Rational exact = source.exact(row, column);
    return exact.signum() == 0 ? Integer.MIN_VALUE : exact.exponent();
  }

  /** Whether a float64 has all the digits that it can have of its cell. */
  private boolean isOrdinary(double cell) {
    return Math.abs(cell) >= Double.MIN_NORMAL || (cell == 0 && !source.rounded());
  }

  int origin() {
    return rowExponents.length;
  }

  @Override
  public int rows() {
    return origin() + 1;
  }

  @Override
  public int columns() {
    return columnExponents.length;
  }

  @Override
  public double get(int row, int column) {
    if (row == origin()) {
      return 0;
    }
    double cell = source.get(row, column);
    return isOrdinary(cell)
        ? Math.scalb(cell, rowExponents[row] + columnExponents[column])
        : exact(row, column).toDouble();
  }

  /** A cell may have underflowed, so the fractions decide. */
  @Override
  public boolean rounded() {
    return true;
  }

  @Override
  public Rational exact(int row, int column) {
    return row == origin()
        ? Rational.ZERO
        : source.exact(row, column).scalb(rowExponents[row] + columnExponents[column]);
  }
}
