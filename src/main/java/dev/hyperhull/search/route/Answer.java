package dev.hyperhull.search.route;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.search.distance.CoverGaps;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a search returns, and what it learned on the way.
 *
 * @param cloud the points, at the scale whose tolerance covers every row left out
 * @param vertices ascending
 * @param rank the affine dimension
 * @param thinness the least standard deviation in a direction that is not flat, in ranges
 * @param directions for a vertex, a direction in coordinates that proves it, if one was kept
 * @param boundary the exact polygon or mesh of just these vertices on all axes, if one was built
 */
public record Answer(
    Cloud cloud,
    int[] vertices,
    int rank,
    CoverGaps gaps,
    double thinness,
    IntFunction<double @Nullable []> directions,
    @Nullable Boundary boundary) {
  /**
   * Data thinner than this share of its ranges may be a flat with float32 or decimal rounding on
   * it.
   */
  public static final double NEARLY_FLAT = 1e-6;

  /** An answer with no boundary. */
  public Answer(
      Cloud cloud,
      int[] vertices,
      int rank,
      CoverGaps gaps,
      double thinness,
      IntFunction<double @Nullable []> directions) {
    this(cloud, vertices, rank, gaps, thinness, directions, null);
  }

  /** The same without what the search built on the way, for an answer that is kept for long. */
  public Answer bare() {
    return new Answer(cloud, vertices, rank, gaps, thinness, row -> null);
  }
}
