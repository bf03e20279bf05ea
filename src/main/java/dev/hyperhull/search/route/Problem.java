package dev.hyperhull.search.route;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.Shortlist;
import org.jspecify.annotations.Nullable;

/**
 * A cloud, with what the pass that found its bounds learned.
 *
 * @param extremeRows for each bound, the first row that reaches it
 * @param shortlist the rows that are not deep, if that pass filtered them
 */
public record Problem(Cloud cloud, int[] extremeRows, @Nullable Shortlist shortlist) {
  public Problem(Cloud cloud, int[] extremeRows) {
    this(cloud, extremeRows, null);
  }
}
