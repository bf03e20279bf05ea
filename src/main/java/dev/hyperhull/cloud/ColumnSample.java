package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.IndexTuning.QUANTILE_SAMPLE;

import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a sample of rows shows of each axis. Every figure is a coordinate, a difference of two or a
 * share, so none depends on a column's unit. No verdict rests on one. For use by one thread.
 *
 * <p>An axis's <i>wall</i> is the end of its range that the rows crowd against, as incomes do
 * against zero. A <i>side</i> is 1 for rows that lie above their wall, and -1 for those below it. A
 * row's <i>height</i> is its distance from the wall.
 */
public final class ColumnSample {
  private final Cloud cloud;
  private final int[] rows;

  /** By axis, the sampled coordinates in ascending order, once they have been asked for. */
  private final double[] @Nullable [] sorted;

  /** A sample of all rows. */
  public ColumnSample(Cloud cloud) {
    this.cloud = cloud;
    rows = RowLists.spread(cloud.rows(), QUANTILE_SAMPLE);
    sorted = new double[cloud.dimension()][];
  }

  public Cloud cloud() {
    return cloud;
  }

  /** The rows of the sample. Shared, not to be changed. */
  public int[] rows() {
    return rows;
  }

  private double[] sorted(int axis) {
    double[] values = sorted[axis];
    if (values == null) {
      values = new double[Math.max(1, rows.length)];
      for (int i = 0; i < rows.length; i++) {
        values[i] = cloud.get(rows[i], axis);
      }
      Arrays.sort(values);
      sorted[axis] = values;
    }
    return values;
  }

  public double median(int axis) {
    return sorted(axis)[rows.length / 2];
  }

  /** The width of the sample without this share at each end. */
  public double spread(int axis, double tail) {
    double[] values = sorted(axis);
    int cut = (int) (tail * values.length);
    return values[values.length - 1 - cut] - values[cut];
  }

  public int side(int axis) {
    return median(axis) <= cloud.scale().middle(axis) ? 1 : -1;
  }

  /** The height that this share of the sample stays under. */
  public double height(int axis, int side, double share) {
    double[] values = sorted(axis);
    int rank = (int) (share * values.length);
    return Math.abs(
        values[side > 0 ? rank : values.length - 1 - rank] - cloud.scale().end(axis, side));
  }

  /** The share of the sample that lies on the wall. */
  public double shareOnWall(int axis, int side) {
    double wall = cloud.scale().end(axis, side);
    int count = 0;
    for (double value : sorted(axis)) {
      count += value == wall ? 1 : 0;
    }
    return count / (double) sorted(axis).length;
  }

  /** The median height of the rows that are off the wall; the range if none is. */
  public double typicalHeight(int axis, int side) {
    double on = shareOnWall(axis, side);
    return on < 1 ? height(axis, side, (1 + on) / 2) : cloud.scale().range(axis);
  }
}
