package dev.hyperhull.search.route;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.Shortlist;
import dev.hyperhull.runtime.memory.RowSubset;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a search is to decide, with their scale and rays.
 *
 * @param threshold the distance in tolerance units at which the fixed rule divides; 0 gives the
 *     exact vertices
 * @param shortlist the rows that are not deep, if the pass that found the bounds filtered them
 */
public record Problem(Profile profile, double threshold, @Nullable Shortlist shortlist) {
  /** Takes, for each bound, the first row that reaches it. */
  public static Problem of(Cloud cloud, int[] extremeRows, double threshold, Search search) {
    return new Problem(new Profile(cloud, extremeRows, search), threshold, null);
  }

  public static Problem of(Cloud cloud, double threshold, Search search) {
    return of(cloud, AxisExtremes.of(cloud.points(), search.workers()).rows(), threshold, search);
  }

  public Cloud cloud() {
    return profile.cloud();
  }

  public int rows() {
    return cloud().rows();
  }

  /** The same rows at another threshold. */
  public Problem at(double other) {
    return new Problem(profile, other, shortlist);
  }

  /** Some of the rows, at the same scale. */
  public Problem part(RowSubset rows, Search search) {
    return of(new Cloud(rows, cloud().scale()), threshold, search);
  }
}
