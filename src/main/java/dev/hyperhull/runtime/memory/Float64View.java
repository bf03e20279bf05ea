package dev.hyperhull.runtime.memory;

import org.jspecify.annotations.Nullable;

/** A view that takes each cell to be its float64, even where the source knows more digits. */
public record Float64View(Points source) implements Points {
  public static Points of(Points points) {
    return points.rounded() ? new Float64View(points) : points;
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
  public void readColumn(int column, int from, int count, double[] out, int at) {
    source.readColumn(column, from, count, out, at);
  }

  @Override
  public double get(int row, int column) {
    return source.get(row, column);
  }

  @Override
  public int @Nullable [] extremeRows() {
    return source.extremeRows();
  }
}
