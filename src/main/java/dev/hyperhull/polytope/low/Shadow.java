package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A cloud seen along two or three of its axes. If it has more, this is its shadow on those.
 *
 * @param axes ascending
 */
public record Shadow(Cloud cloud, int[] axes) {
  /** The view along all axes of a cloud. */
  public static Shadow of(Cloud cloud) {
    return new Shadow(cloud, RowLists.upTo(cloud.dimension()));
  }

  public int dimension() {
    return axes.length;
  }

  int column(int axis) {
    return cloud.scale().column(axes[axis]);
  }

  double factor(int axis) {
    return cloud.scale().factor(axes[axis]);
  }

  /** Tolerance units per coordinate. */
  public double[] weights() {
    return pick(cloud.scale().weights());
  }

  /** Ranges per coordinate. */
  public double[] rangeWeights() {
    return pick(cloud.scale().rangeWeights());
  }

  private double[] pick(double[] byAxis) {
    double[] picked = new double[axes.length];
    Arrays.setAll(picked, axis -> byAxis[axes[axis]]);
    return picked;
  }

  /**
   * The coordinates of some rows; null if one lost digits to underflow, as a cell does that is
   * 2^1022 times smaller than another of its column.
   *
   * @param rows not to be changed afterward
   */
  public @Nullable PackedPoints pack(int[] rows, Workers workers) {
    return pack(rows, cloud.points(), rows, workers);
  }

  /** The same from a copy, which has the cloud's columns or just those of these axes. */
  @Nullable PackedPoints pack(int[] rows, Points source, int[] sourceRows, Workers workers) {
    boolean whole = source.columns() == cloud.points().columns();
    double[] coordinates = new double[axes.length * rows.length];
    AtomicBoolean lost = new AtomicBoolean();
    workers.forRanges(
        "gathering",
        rows.length,
        POINTS_PER_TASK,
        (from, to) -> {
          double[] cells = new double[Math.min(FILTER_BLOCK, to - from)];
          for (int at = from; at < to; at += cells.length) {
            int count = Math.min(cells.length, to - at);
            for (int axis = 0; axis < axes.length; axis++) {
              source.readColumn(whole ? column(axis) : axis, sourceRows, at, count, cells, 0);
              if (!scale(cells, count, factor(axis), coordinates, axes.length * at + axis)) {
                lost.set(true);
              }
            }
          }
        });
    return lost.get() ? null : new PackedPoints(axes.length, coordinates, rows);
  }

  private boolean scale(double[] cells, int count, double factor, double[] out, int at) {
    boolean exact = true;
    for (int i = 0, stride = axes.length; i < count; i++) {
      double coordinate = cells[i] * factor;
      out[at + i * stride] = coordinate;
      if (Math.abs(coordinate) <= Double.MIN_NORMAL && coordinate / factor != cells[i]) {
        exact = false;
      }
    }
    return exact;
  }
}
