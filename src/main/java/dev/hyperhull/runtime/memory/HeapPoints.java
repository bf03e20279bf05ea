package dev.hyperhull.runtime.memory;

import java.io.Serializable;

/**
 * Row-major points in one array, for the few rows that outlive their point set.
 *
 * @param cells never changed after construction
 */
public record HeapPoints(double[] cells, int columns) implements Points, Serializable {
  /** Copies the float64 values of {@code points}. */
  public static HeapPoints copyOf(Points points) {
    int columns = points.columns();
    double[] cells = new double[cellCount(points.rows(), columns)];
    for (int row = 0; row < points.rows(); row++) {
      points.readRow(row, cells, row * columns);
    }
    return new HeapPoints(cells, columns);
  }

  /** The length of an array of rows by columns; an OutOfMemoryError if no array is that long. */
  public static int cellCount(long rows, int columns) {
    long count = rows * columns;
    if (count > PointStore.MAX_ROWS) {
      throw new OutOfMemoryError(rows + " rows of " + columns + " columns do not fit one array");
    }
    return (int) count;
  }

  @Override
  public int rows() {
    return cells.length / columns;
  }

  @Override
  public double get(int row, int column) {
    return cells[row * columns + column];
  }

  @Override
  public void readRow(int row, double[] out, int at) {
    System.arraycopy(cells, row * columns, out, at, columns);
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    for (int i = 0; i < count; i++) {
      out[at + i] = cells[(from + i) * columns + column];
    }
  }
}
