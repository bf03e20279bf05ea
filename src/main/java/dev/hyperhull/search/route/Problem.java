package dev.hyperhull.search.route;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowSubset;

/**
 * The rows that a search is to decide, with their scale and rays.
 *
 * @param threshold the distance in tolerance units at which the fixed rule divides; 0 gives the
 *     exact vertices
 */
public record Problem(Profile profile, double threshold) {
  /** Takes, for each bound, the first row that reaches it. */
  public static Problem of(Cloud cloud, int[] extremeRows, double threshold, Search search) {
    return new Problem(new Profile(cloud, extremeRows, search), threshold);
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
    return new Problem(profile, other);
  }

  /** Some of the rows, at the same scale. */
  public Problem part(RowSubset rows, Search search) {
    return of(new Cloud(rows, cloud().scale()), threshold, search);
  }
}
