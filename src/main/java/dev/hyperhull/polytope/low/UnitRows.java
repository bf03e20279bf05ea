package dev.hyperhull.polytope.low;

import org.jspecify.annotations.Nullable;

/** A few rows of two or three columns, seen as points of the unit square or cube. */
final class UnitRows {
  final double[][] rows;
  final int dimension;

  /** The first row at the low bound of each of three axes, and then at the high bound. */
  final int[] extremes = new int[6];

  final double[] low = new double[3];
  final double[] high = new double[3];

  /** One over each range. */
  final double[] scale = new double[3];

  private UnitRows(double[][] rows) {
    this.rows = rows;
    dimension = rows[0].length;
  }

  /** Null for ragged rows, and for a range that is 0, not finite, or too extreme to invert. */
  static @Nullable UnitRows of(double[][] rows) {
    UnitRows unit = new UnitRows(rows);
    boolean fit = unit.measure();
    for (int axis = 0; axis < unit.dimension; axis++) {
      unit.scale[axis] = 1 / (unit.high[axis] - unit.low[axis]);
      fit &= unit.scale[axis] > Double.MIN_NORMAL && unit.scale[axis] < Double.MAX_VALUE;
    }
    return fit ? unit : null;
  }

  private boolean measure() {
    int last = dimension - 1;
    double lowX = rows[0][0];
    double lowY = rows[0][1];
    double lowZ = rows[0][last];
    double highX = lowX;
    double highY = lowY;
    double highZ = lowZ;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (row.length != dimension) {
        return false;
      }
      double x = row[0];
      double y = row[1];
      double z = row[last];
      // Few rows reach a new bound, and a NaN fails this test too.
      if (x >= lowX
          && x <= highX
          && y >= lowY
          && y <= highY
          && (last == 1 || (z >= lowZ && z <= highZ))) {
        continue;
      }
      if (Double.isNaN(x + y + z)) {
        return false;
      }
      lowX = further(i, 0, lowX, x, x < lowX);
      lowY = further(i, 1, lowY, y, y < lowY);
      lowZ = further(i, 2, lowZ, z, z < lowZ);
      highX = further(i, 3, highX, x, x > highX);
      highY = further(i, 4, highY, y, y > highY);
      highZ = further(i, 5, highZ, z, z > highZ);
    }
    for (int axis = 0; axis < dimension; axis++) {
      low[axis] = rows[extremes[axis]][axis];
      high[axis] = rows[extremes[3 + axis]][axis];
    }
    return true;
  }

  private double further(int row, int side, double bound, double cell, boolean past) {
    if (past) {
      extremes[side] = row;
      return cell;
    }
    return bound;
  }

  /** A coordinate; 0 on the third axis of the plane. */
  double get(int row, int axis) {
    return axis < dimension ? (rows[row][axis] - low[axis]) * scale[axis] : 0;
  }

  /** The coordinates of the first {@code count} chosen rows, one point after another. */
  double[] pack(int[] chosen, int count) {
    double[] x = new double[dimension * count];
    for (int i = 0, last = dimension - 1; i < count; i++) {
      double[] row = rows[chosen[i]];
      x[dimension * i] = (row[0] - low[0]) * scale[0];
      x[dimension * i + 1] = (row[1] - low[1]) * scale[1];
      x[dimension * i + last] = (row[last] - low[last]) * scale[last];
    }
    return x;
  }

  /** Writes the coordinates of consecutive rows in space as float32. */
  void narrow(int from, int count, float[] x, float[] y, float[] z) {
    for (int i = 0; i < count; i++) {
      double[] row = rows[from + i];
      x[i] = (float) ((row[0] - low[0]) * scale[0]);
      y[i] = (float) ((row[1] - low[1]) * scale[1]);
      z[i] = (float) ((row[2] - low[2]) * scale[2]);
    }
  }

  boolean isSame(int first, int second) {
    double[] a = rows[first];
    double[] b = rows[second];
    return a[0] == b[0] && a[1] == b[1] && a[dimension - 1] == b[dimension - 1];
  }
}
