package dev.hyperhull.runtime.memory;

/** A view of the float64 values of one table on top of another with the same columns. */
public record StackedPoints(Points top, Points bottom) implements Points {
  @Override
  public int rows() {
    return Math.addExact(top.rows(), bottom.rows());
  }

  @Override
  public int columns() {
    return top.columns();
  }

  @Override
  public double get(int row, int column) {
    return row < top.rows() ? top.get(row, column) : bottom.get(row - top.rows(), column);
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    int fromTop = Math.clamp(top.rows() - from, 0, count);
    top.readColumn(column, from, fromTop, out, at);
    bottom.readColumn(column, Math.max(0, from - top.rows()), count - fromTop, out, at + fromTop);
  }
}
