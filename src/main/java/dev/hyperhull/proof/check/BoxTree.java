package dev.hyperhull.proof.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The vertices under a binary tree of bounding boxes, so that a direction need not meet them all.
 */
final class BoxTree {
  /** Measured in 10 and in 784 columns: smaller leaves prune too little to pay. */
  static final int LEAF = 128;

  /** For each column, the greatest offset and then the least. */
  private final double[] sides;

  /** The rows under this node. */
  final int[] rows;

  /** Empty at a leaf. */
  final List<BoxTree> children = new ArrayList<>();

  /** At a leaf, the rows' offsets from the middle, one array for each column. */
  private final double[][] offsets;

  BoxTree(ScaledColumns columns, int[] rows) {
    this.rows = rows;
    sides = new double[2 * columns.count()];
    offsets = new double[rows.length <= LEAF ? columns.count() : 0][];
    int widest = 0;
    double widestShare = -1;
    for (int column = 0; column < columns.count(); column++) {
      double[] values = offsets(columns, column);
      fitSides(column, values);
      double share =
          (sides[2 * column] - sides[2 * column + 1])
              / Math.max(columns.ranges[column], Double.MIN_NORMAL);
      if (share > widestShare) {
        widestShare = share;
        widest = column;
      }
      if (rows.length <= LEAF) {
        offsets[column] = values;
      }
    }
    if (rows.length > LEAF) {
      int[] sorted = sortedBy(offsets(columns, widest));
      int half = LEAF * Math.ceilDiv(rows.length, 2 * LEAF);
      children.add(new BoxTree(columns, Arrays.copyOfRange(sorted, 0, half)));
      children.add(new BoxTree(columns, Arrays.copyOfRange(sorted, half, rows.length)));
    }
  }

  private void fitSides(int column, double[] values) {
    double high = Double.NEGATIVE_INFINITY;
    double low = Double.POSITIVE_INFINITY;
    for (double value : values) {
      high = value > high ? value : high;
      low = value < low ? value : low;
    }
    sides[2 * column] = high;
    sides[2 * column + 1] = low;
  }

  private double[] offsets(ScaledColumns columns, int column) {
    double[] values = new double[rows.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = columns.scaled(rows[i], column) - columns.middles[column];
    }
    return values;
  }

  private int[] sortedBy(double[] values) {
    long[] keys = new long[rows.length];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToIntBits((float) values[i]);
      keys[i] = ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE) | rows[i];
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** The highest score of any corner of the box. */
  double bound(double[] direction) {
    double sum = 0;
    for (int column = 0; column < direction.length; column++) {
      // The sign bit picks the side, where a branch would be a coin toss.
      int side = (int) (Double.doubleToRawLongBits(direction[column]) >>> 63);
      sum += direction[column] * sides[2 * column + side];
    }
    return sum;
  }

  /**
   * Writes the scores of a leaf's rows along each direction. A few columns at a time stay in the
   * cache.
   */
  void score(double[][] directions, double[][] scores) {
    for (int i = 0; i < directions.length; i++) {
      Arrays.fill(scores[i], 0);
    }
    for (int column = 0; column < offsets.length; column += 4) {
      for (int i = 0; i < directions.length; i++) {
        addFour(directions[i], column, scores[i]);
      }
    }
  }

  private void addFour(double[] direction, int column, double[] scores) {
    double[] a = offsets[column];
    // Past the last column, that column comes again with no weight.
    int last = offsets.length - 1;
    double[] b = offsets[Math.min(column + 1, last)];
    double[] c = offsets[Math.min(column + 2, last)];
    double[] d = offsets[Math.min(column + 3, last)];
    double wa = direction[column];
    double wb = column + 1 <= last ? direction[column + 1] : 0;
    double wc = column + 2 <= last ? direction[column + 2] : 0;
    double wd = column + 3 <= last ? direction[column + 3] : 0;
    for (int i = 0; i < a.length; i++) {
      scores[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
