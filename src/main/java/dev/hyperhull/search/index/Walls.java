package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.CROWDED_SHARE;
import static dev.hyperhull.tuning.IndexTuning.QUANTILE_SAMPLE;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.RowLists;
import org.jspecify.annotations.Nullable;

/**
 * For each axis, the end of its range that the rows crowd against, as incomes and small shares do
 * against zero. Such rows differ by factors and not by amounts, so they are best told apart by
 * their <i>heights</i>, which are their distances from these walls.
 *
 * @param levels the coordinate of each wall
 * @param signs 1 where the rows lie above the wall, and -1 where they lie below it
 */
public record Walls(double[] levels, int[] signs) {
  /** The walls of a cloud; null unless a sample crowds against those of most axes. */
  public static @Nullable Walls of(Cloud cloud) {
    // A scan of heights has no slack for the cylinders that bound tiles in few dimensions.
    if (cloud.dimension() <= FEW_DIMENSIONS) {
      return null;
    }
    Scale scale = cloud.scale();
    Walls walls = new Walls(new double[cloud.dimension()], new int[cloud.dimension()]);
    int[] sample = RowLists.spread(cloud.rows(), QUANTILE_SAMPLE);

    int crowded = 0;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      double[] values = cloud.sortedOn(axis, sample);
      boolean low = values[values.length / 2] <= scale.middle(axis);
      double[] ends = low ? scale.bounds().low() : scale.bounds().high();
      walls.levels[axis] = ends[scale.column(axis)] * scale.factor(axis);
      walls.signs[axis] = low ? 1 : -1;
      double near = walls.height(axis, values[(low ? 1 : 3) * values.length / 4]);
      double far = walls.height(axis, values[(low ? 3 : 1) * values.length / 4]);
      if (far - near < CROWDED_SHARE * far) {
        // Outliers have set the wall far off, and heights above it would all look alike.
        return null;
      }
      crowded += near < CROWDED_SHARE * scale.range(axis) && 2 * near <= far ? 1 : 0;
    }
    return 2 * crowded > cloud.dimension() ? walls : null;
  }

  public double height(int axis, double coordinate) {
    return Math.abs(coordinate - levels[axis]);
  }
}
