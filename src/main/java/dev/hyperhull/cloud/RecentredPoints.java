package dev.hyperhull.cloud;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;

/**
 * Exact points moved to their first row and scaled by a power of two in each column, so that
 * float64 resolves their differences: integers near 2^60, say, that differ in the last digit.
 *
 * @param exponents by column, the power of two that a difference is multiplied by
 */
public record RecentredPoints(Points source, int[] exponents, HeapPoints approximation)
    implements Points {
  public static RecentredPoints of(Points source, Workers workers) {
    int columns = source.columns();
    int[] exponents = new int[columns];
    double[] cells = new double[HeapPoints.cellCount(source.rows(), columns)];
    RecentredPoints view = new RecentredPoints(source, exponents, new HeapPoints(cells, columns));
    workers.forEach(
        "measuring",
        columns,
        column -> {
          int greatest = Integer.MIN_VALUE;
          for (int row = 0; row < source.rows(); row++) {
            workers.checkpoint();
            Rational offset = view.exact(row, column);
            greatest = offset.signum() == 0 ? greatest : Math.max(greatest, offset.exponent());
          }
          exponents[column] = greatest == Integer.MIN_VALUE ? 0 : -greatest;
          for (int row = 0; row < source.rows(); row++) {
            workers.checkpoint();
            cells[row * columns + column] = view.exact(row, column).toDouble();
          }
        });
    return view;
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public double get(int row, int column) {
    return approximation.get(row, column);
  }

  @Override
  public boolean rounded() {
    return true;
  }

  @Override
  public Rational exact(int row, int column) {
    return source.exact(row, column).subtract(source.exact(0, column)).scalb(exponents[column]);
  }
}
