package dev.hyperhull.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The vertices under a binary tree of bounding boxes, so that a direction need not meet them all.
 */
final class BoxTree {
  private static final int LEAF = 128;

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
      sides[2 * column + 1] = Arrays.stream(values).min().orElse(0);
      sides[2 * column] = Arrays.stream(values).max().orElse(0);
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

  private double[] offsets(ScaledColumns columns, int column) {
    double[] values = new double[rows.length];
    Arrays.setAll(values, i -> columns.scaled(rows[i], column) - columns.middles[column]);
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
   * The scores of a leaf's rows along each direction. A few columns at a time stay in the cache.
   */
  double[][] scores(double[][] directions) {
    double[][] scores = new double[directions.length][rows.length];
    int column = 0;
    for (; column + 4 <= offsets.length; column += 4) {
      for (int i = 0; i < directions.length; i++) {
        addFour(directions[i], column, scores[i]);
      }
    }
    for (; column < offsets.length; column++) {
      for (int i = 0; i < directions.length; i++) {
        addOne(directions[i][column], offsets[column], scores[i]);
      }
    }
    return scores;
  }

  private static void addOne(double weight, double[] values, double[] scores) {
    for (int i = 0; i < scores.length; i++) {
      scores[i] += weight * values[i];
    }
  }

  private void addFour(double[] direction, int column, double[] scores) {
    double[] a = offsets[column];
    double[] b = offsets[column + 1];
    double[] c = offsets[column + 2];
    double[] d = offsets[column + 3];
    double wa = direction[column];
    double wb = direction[column + 1];
    double wc = direction[column + 2];
    double wd = direction[column + 3];
    for (int i = 0; i < scores.length; i++) {
      scores[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
