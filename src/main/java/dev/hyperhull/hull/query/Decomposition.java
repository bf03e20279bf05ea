package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.search.distance.Support;
import dev.hyperhull.search.index.RowIndex;

/** The support that {@link PointLocator#envelope} leaves, as the phases that a point falls into. */
public record Decomposition(RowIndex index, Support support) {
  /** A weight under this can come of the tolerance alone, and one under the next of rounding. */
  private static final double LEAST_SHARE = 1e-10;

  private static final double ROUNDED_SHARE = 1e-14;

  /**
   * Drops the rows that are in the support by rounding or by the tolerance alone: those with next
   * to no weight, and those off a face of the bounds that the point is on.
   */
  public void clean(double[] point, int ignored) {
    support.retain(
        i ->
            support.weight(i) > LEAST_SHARE
                || (support.weight(i) > ROUNDED_SHARE && isNeeded(i, point, ignored)));
  }

  /**
   * Whether a row with little weight gives much of some column, as one with a trace element does.
   */
  private boolean isNeeded(int member, double[] point, int ignored) {
    Scale scale = index.cloud().scale();
    boolean needed = false;
    for (int axis = 0; axis < scale.dimension(); axis++) {
      int column = scale.column(axis);
      double low = scale.bounds().low()[column] * scale.factor(axis);
      double wanted = point[column] * scale.factor(axis) - low;
      double has = index.coordinate(support.position(member), axis) - low;
      if (column != ignored && wanted <= 0 && has > 0) {
        return false;
      }
      needed |= column != ignored && support.weight(member) * has > Math.sqrt(LEAST_SHARE) * wanted;
    }
    return needed;
  }
}
