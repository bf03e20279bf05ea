package dev.hyperhull.search.route;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.settle.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a search returns, and what it learned on the way.
 *
 * @param cloud the points, at the scale whose tolerance covers every row left out
 * @param vertices ascending
 * @param rank the affine dimension
 * @param thinness the least standard deviation in a direction that is not flat, in ranges
 * @param hints what was kept toward the witnesses
 * @param boundary the exact polygon or mesh of just these vertices on all axes, if one was built
 */
public record Answer(
    Cloud cloud,
    int[] vertices,
    int rank,
    CoverGaps gaps,
    double thinness,
    Hints hints,
    @Nullable Boundary boundary) {
  /**
   * Data thinner than this share of its ranges may be a flat with float32 or decimal rounding on
   * it.
   */
  public static final double NEARLY_FLAT = 1e-6;

  /** An answer with no boundary. */
  public Answer(
      Cloud cloud, int[] vertices, int rank, CoverGaps gaps, double thinness, Hints hints) {
    this(cloud, vertices, rank, gaps, thinness, hints, null);
  }

  /** The same without what the search built on the way, for an answer that is kept for long. */
  public Answer bare() {
    return new Answer(cloud, vertices, rank, gaps, thinness, Hints.NONE);
  }

  /** This answer for some ascending rows of a cloud, in the numbering of that cloud. */
  public Answer toSource(Cloud source, RowSubset rows) {
    return new Answer(source, rows.toSource(vertices), rank, gaps, thinness, hints.toSource(rows));
  }
}
