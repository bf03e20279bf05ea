package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.IndexTuning.QUANTILE_SAMPLE;
import static dev.hyperhull.tuning.RouteTuning.FAR_SPREADS;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.settle.Verdicts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sets a few far rows aside, such as those with a cell of 999999999, while the quick stage thins
 * out the others, which are the <i>bulk</i>. A frame for all rows would squeeze the bulk into one
 * corner, where float32 proves nothing. A row that is deep in the bulk's hull is deep in the whole
 * hull too, so the search of the rows that are left has the same answer.
 */
final class FarOutliers {
  private final Cloud cloud;

  /** By axis, the middle and the half width of the box that holds the bulk. */
  private final double[] middles;

  private final double[] reaches;

  private FarOutliers(Cloud cloud) {
    this.cloud = cloud;
    middles = new double[cloud.dimension()];
    reaches = new double[cloud.dimension()];
    int[] sample = RowLists.spread(cloud.rows(), QUANTILE_SAMPLE);

    int tail = sample.length / 16;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      double[] values = cloud.sortedOn(axis, sample);
      double spread = values[values.length - 1 - tail] - values[tail];
      middles[axis] = values[values.length / 2];
      reaches[axis] = spread > 0 ? FAR_SPREADS * spread : Double.POSITIVE_INFINITY;
    }
  }

  /** The rows that are left, ascending; null if no row is far, or if the bulk is flat. */
  static int @Nullable [] thinOut(Problem measured, VertexSearch search) {
    Cloud cloud = measured.cloud();
    FarOutliers outliers = new FarOutliers(cloud);
    if (Arrays.stream(measured.extremeRows()).noneMatch(outliers::isFar)) {
      return null;
    }
    Workers workers = search.workers();
    boolean[] far = new boolean[cloud.rows()];
    workers.forRuns(
        "measuring",
        far.length,
        cloud.dimension(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            far[row] = outliers.isFar(row);
          }
        });
    int[] all = RowLists.upTo(cloud.rows());
    RowSubset bulk = new RowSubset(cloud.points(), RowLists.at(all, row -> !far[row]));
    if (2 * (long) bulk.rows() < cloud.rows()) {
      return null;
    }
    QuickStage quick =
        new QuickStage(
            new Cloud(bulk, cloud.scale()), AxisExtremes.of(bulk, workers).rows(), search);
    if (quick.frame().rank() < cloud.dimension()) {
      return null;
    }
    Verdicts left = quick.classify(0, row -> true);
    return RowLists.sorted(
        RowLists.concat(
            RowLists.at(all, row -> far[row]),
            bulk.toSource(left.vertices()),
            bulk.toSource(left.unsure())));
  }

  private boolean isFar(int row) {
    for (int axis = 0; axis < middles.length; axis++) {
      if (Math.abs(cloud.get(row, axis) - middles[axis]) > reaches[axis]) {
        return true;
      }
    }
    return false;
  }
}
