package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.Points;

/** Points seen through a {@link Scale}: rows of coordinates, without the constant columns. */
public record Cloud(Points points, Scale scale) {
  public int rows() {
    return points.rows();
  }

  public int dimension() {
    return scale.dimension();
  }

  public double get(int row, int axis) {
    return points.get(row, scale.column(axis)) * scale.factor(axis);
  }

  public void readRow(int row, double[] out, int at) {
    for (int axis = 0; axis < dimension(); axis++) {
      out[at + axis] = get(row, axis);
    }
  }

  /** Orders rows by their cells, first column first. */
  public int compareRows(int first, int second) {
    for (int axis = 0; axis < dimension(); axis++) {
      int column = scale.column(axis);
      int order = Double.compare(points.get(first, column) + 0.0, points.get(second, column) + 0.0);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** The squared distance of a row from the middle of the bounds, in ranges. */
  public double remoteness(int row) {
    double sum = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      sum += scale.remoteness(axis, get(row, axis));
    }
    return sum;
  }

  /** Orders rows furthest from the middle first, then by cells, then by number. */
  public int compareRemoteness(int first, int second) {
    int order = Double.compare(remoteness(second), remoteness(first));
    order = order != 0 ? order : compareRows(first, second);
    return order != 0 ? order : Integer.compare(first, second);
  }

  /** The row furthest from the middle, which is a vertex of the given rows. */
  public int furthest(int[] rows) {
    int furthest = rows[0];
    for (int row : rows) {
      furthest = compareRemoteness(row, furthest) < 0 ? row : furthest;
    }
    return furthest;
  }
}
