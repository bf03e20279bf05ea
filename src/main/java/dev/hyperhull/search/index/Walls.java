package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.CROWDED_SHARE;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.cloud.Scale;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain ColumnSample wall} of each axis. Rows that crowd against those differ by factors
 * and not by amounts, so they are best told apart by their heights.
 *
 * @param levels the coordinate of each wall
 * @param signs 1 where the rows lie above the wall, and -1 where they lie below it
 */
public record Walls(double[] levels, int[] signs) {
  /** The walls of a sample's cloud; null where an index cannot hold heights. */
  public static @Nullable Walls of(ColumnSample sample) {
    Cloud cloud = sample.cloud();
    // A scan of heights has no slack for the cylinders that bound tiles in few dimensions.
    if (cloud.dimension() <= FEW_DIMENSIONS) {
      return null;
    }
    Walls walls = new Walls(new double[cloud.dimension()], new int[cloud.dimension()]);
    Arrays.setAll(walls.signs, sample::side);
    Arrays.setAll(walls.levels, axis -> cloud.scale().end(axis, walls.signs[axis]));
    return walls;
  }

  /** Whether a sample crowds against the walls of most axes. */
  public static boolean areCrowded(ColumnSample sample) {
    Scale scale = sample.cloud().scale();
    int crowded = 0;
    for (int axis = 0; axis < scale.dimension(); axis++) {
      double near = sample.height(axis, sample.side(axis), 0.25);
      double far = sample.height(axis, sample.side(axis), 0.75);
      if (far - near < CROWDED_SHARE * far) {
        // Outliers have set the wall far off, and heights above it would all look alike.
        return false;
      }
      crowded += near < CROWDED_SHARE * scale.range(axis) && 2 * near <= far ? 1 : 0;
    }
    return 2 * crowded > scale.dimension();
  }

  public double height(int axis, double coordinate) {
    return Math.abs(coordinate - levels[axis]);
  }
}
