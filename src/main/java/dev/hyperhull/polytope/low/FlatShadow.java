package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * The shadow of a flat cloud on two or three of its own axes, which takes no rounding to compute.
 *
 * <p>The other axes are fitted as an affine function of those. A row whose shadow is a blend of
 * other shadows then misses the same blend of the rows by at most twice the thickness. A direction
 * on the shadow is one on the cloud too, with the same leads.
 *
 * @param thickness the most that a row departs from that function, in tolerance units
 */
public record FlatShadow(Shadow view, double thickness) {
  /** The shadow of a cloud that seems to have this rank; the thickness tells whether it has. */
  public static FlatShadow of(Cloud cloud, int rank, int[] sample, Workers workers) {
    double[] origin = new double[cloud.dimension()];
    cloud.readRow(sample[0], origin, 0);
    double[] weights = cloud.scale().weights();
    double[][] offsets = new double[sample.length][origin.length];
    for (int i = 0; i < sample.length; i++) {
      for (int axis = 0; axis < origin.length; axis++) {
        offsets[i][axis] = (cloud.get(sample[i], axis) - origin[axis]) * weights[axis];
      }
    }
    int[] axes = eliminate(offsets, rank);
    double[][] slopes = Arrays.copyOf(offsets, rank);
    double[] worst = new double[Workers.tasks(cloud.rows(), POINTS_PER_TASK)];
    workers.forRanges(
        "flattening",
        cloud.rows(),
        POINTS_PER_TASK,
        (from, to) -> {
          for (int at = from; at < to; at += FILTER_BLOCK) {
            workers.checkpoint();
            double miss = miss(cloud, origin, axes, slopes, at, Math.min(FILTER_BLOCK, to - at));
            worst[from / POINTS_PER_TASK] = Math.max(worst[from / POINTS_PER_TASK], miss);
          }
        });
    double[] errors = new double[origin.length];
    for (int axis = 0; axis < origin.length; axis++) {
      double magnitude = cloud.scale().range(axis) * weights[axis];
      for (int k = 0; k < rank; k++) {
        magnitude += Math.abs(slopes[k][axis]) * cloud.scale().range(axes[k]) * weights[axes[k]];
      }
      errors[axis] = FrameBounds.formError(rank + 2, magnitude);
    }
    double miss = Arrays.stream(worst).reduce(0, Math::max);
    Arrays.sort(axes);
    return new FlatShadow(
        new Shadow(cloud, axes),
        miss * (1 + DistanceBounds.lengthError(origin.length))
            + Vectors.norm(errors, errors.length));
  }

  /**
   * Gauss-Jordan elimination with complete pivoting, which keeps the slopes small. It returns the
   * pivots' axes, and leaves in row k how every axis moves with the kth of them.
   */
  private static int[] eliminate(double[][] rows, int rank) {
    int[] axes = new int[rank];
    for (int k = 0; k < rank; k++) {
      int best = k;
      for (int i = k; i < rows.length; i++) {
        int axis = largest(rows[i]);
        if (Math.abs(rows[i][axis]) > Math.abs(rows[best][axes[k]])) {
          best = i;
          axes[k] = axis;
        }
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      double lead = pivot[axes[k]];
      Arrays.setAll(pivot, axis -> pivot[axis] / lead);
      for (int i = 0; i < rows.length; i++) {
        Vectors.addScaled(pivot, i == k ? 0 : -rows[i][axes[k]], rows[i], pivot.length);
      }
    }
    return axes;
  }

  private static int largest(double[] row) {
    int largest = 0;
    for (int axis = 1; axis < row.length; axis++) {
      largest = Math.abs(row[axis]) > Math.abs(row[largest]) ? axis : largest;
    }
    return largest;
  }

  /** The most that a block of rows departs from the fit; NaN if the fit failed. */
  private static double miss(
      Cloud cloud, double[] origin, int[] axes, double[][] slopes, int from, int count) {
    double[][] shadow = new double[axes.length][count];
    for (int k = 0; k < axes.length; k++) {
      readOffsets(cloud, origin, axes[k], from, shadow[k]);
    }
    double[] rest = new double[count];
    double[] squares = new double[count];
    for (int axis = 0; axis < origin.length; axis++) {
      readOffsets(cloud, origin, axis, from, rest);
      for (int k = 0; k < axes.length; k++) {
        Vectors.addScaled(shadow[k], -slopes[k][axis], rest, count);
      }
      for (int i = 0; i < count; i++) {
        squares[i] += rest[i] * rest[i];
      }
    }
    double worst = 0;
    for (double square : squares) {
      worst = Math.max(worst, square);
    }
    return Math.sqrt(worst);
  }

  private static void readOffsets(Cloud cloud, double[] origin, int axis, int from, double[] out) {
    Scale scale = cloud.scale();
    cloud.points().readColumn(scale.column(axis), from, out.length, out, 0);
    double factor = scale.factor(axis);
    double weight = scale.weights()[axis];
    double start = origin[axis];
    for (int i = 0; i < out.length; i++) {
      out[i] = (out[i] * factor - start) * weight;
    }
  }
}
