package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;

/**
 * A cloud seen along some of its own axes, which takes no rounding. Leaving out axes only shortens
 * distances, so a row that stands apart in a shadow does so in the cloud.
 */
public record Shadow(Cloud cloud, int[] axes) {
  /** The view along all axes of a cloud. */
  public static Shadow of(Cloud cloud) {
    return new Shadow(cloud, RowLists.upTo(cloud.dimension()));
  }

  public int dimension() {
    return axes.length;
  }

  public int column(int axis) {
    return cloud.scale().column(axes[axis]);
  }

  public double factor(int axis) {
    return cloud.scale().factor(axes[axis]);
  }

  /** Tolerance units per coordinate. */
  public double[] weights() {
    return Scale.pick(cloud.scale().weights(), axes);
  }

  /** Ranges per coordinate. */
  public double[] rangeWeights() {
    return Scale.pick(cloud.scale().rangeWeights(), axes);
  }

  /** The float64 cells of some rows as a cloud of their own, at a multiple of the tolerance. */
  public Cloud copy(int[] rows, double widening, Workers workers) {
    double[] cells = new double[HeapPoints.cellCount(rows.length, axes.length)];
    workers.forRuns(
        "gathering",
        rows.length,
        axes.length,
        (from, to) -> {
          double[] column = new double[to - from];
          for (int axis = 0; axis < axes.length; axis++) {
            cloud.points().readColumn(column(axis), rows, from, to - from, column, 0);
            for (int i = from; i < to; i++) {
              cells[i * axes.length + axis] = column[i - from];
            }
          }
        });
    return new Cloud(new HeapPoints(cells, axes.length), cloud.scale().along(axes, widening));
  }

  /** The direction on the cloud that gives each row the score of one on this shadow. */
  public double[] lift(double[] direction) {
    double[] whole = new double[cloud.dimension()];
    for (int axis = 0; axis < axes.length; axis++) {
      whole[axes[axis]] = direction[axis];
    }
    return whole;
  }
}
