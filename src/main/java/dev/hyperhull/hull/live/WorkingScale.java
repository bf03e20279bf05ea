package dev.hyperhull.hull.live;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.search.route.Goal;

/**
 * The scale in which a live hull's verdicts are measured. It is that of a box around the rows, so
 * it lasts while they drift. As long as it {@link #fits}, its tolerance is one to three times
 * theirs. A row that is past its whole tolerance is then a vertex, and one that is within the
 * {@link #gapLimit} has spent under half of the rows' own tolerance, as a hull's kept rows require.
 */
record WorkingScale(Scale scale) {
  private static final double MOST_RATIO = 3;

  /** The box reaches this share of each range past the rows, which at most doubles a tolerance. */
  private static final double BOX_MARGIN = 0.25;

  static WorkingScale around(BoundingBox bounds, Goal goal) {
    double[] low = bounds.low().clone();
    double[] high = bounds.high().clone();
    for (int column = 0; column < low.length; column++) {
      double margin = BOX_MARGIN * high[column] - BOX_MARGIN * low[column];
      low[column] = Math.max(low[column] - margin, -Double.MAX_VALUE);
      high[column] = Math.min(high[column] + margin, Double.MAX_VALUE);
    }
    return new WorkingScale(goal.fine().scale(new BoundingBox(low, high)));
  }

  /** The most that the gaps along a chain of supports may add up to. */
  double gapLimit() {
    return scale.threshold() / (2 * MOST_RATIO + 1);
  }

  /** Whether this still serves rows whose own scale is the given one. */
  boolean fits(Scale own) {
    boolean inside = true;
    for (int column = 0; column < own.bounds().low().length; column++) {
      inside &= own.bounds().low()[column] >= scale.bounds().low()[column];
      inside &= own.bounds().high()[column] <= scale.bounds().high()[column];
    }
    return inside && scale.hasAxesOf(own) && scale.timesToleranceOf(own) <= MOST_RATIO;
  }
}
