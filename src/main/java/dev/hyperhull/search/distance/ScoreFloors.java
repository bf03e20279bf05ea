package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;

/**
 * The floors of the scans that bound a distance from below. A score is a row's offset from the
 * point along a unit direction, and the bound holds if no row scores above the floor.
 */
final class ScoreFloors {
  /** A projection is finished once its distance is known to this share. */
  private static final double ACCURACY = 1e-9;

  private ScoreFloors() {}

  /** Shows the point to be further from the hull than a limit. */
  static double outside(Cloud cloud, double[] direction, double limit) {
    // A score changes by this between the float64 cells and the numbers as they were written.
    double input = DistanceBounds.inputError(cloud.points().rounded() ? magnitude(direction) : 0);
    return -limit * (1 + DistanceBounds.lengthError(cloud.dimension())) - input;
  }

  /**
   * Shows a blend at some distance to be the nearest.
   *
   * @param toRounding whether it will do that no row helps by more than twice what a scan adds to a
   *     score for its rounding, and what the cells' own rounding adds
   */
  static double nearest(Cloud cloud, double[] direction, double distance, boolean toRounding) {
    double rounding = 0;
    if (toRounding) {
      double reach = 0;
      for (int j = 0; j < direction.length; j++) {
        reach += Math.abs(direction[j]) * cloud.scale().range(j);
      }
      rounding =
          2 * DistanceBounds.scoreError(direction.length, reach)
              + DistanceBounds.inputError(magnitude(direction));
    }
    return -distance + Math.max(distance * ACCURACY, rounding);
  }

  private static double magnitude(double[] direction) {
    double sum = 0;
    for (double entry : direction) {
      sum += Math.abs(entry);
    }
    return sum;
  }
}
