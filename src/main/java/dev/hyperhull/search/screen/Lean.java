package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;

/**
 * Finds how far to turn a separating direction back toward the point's own.
 *
 * <p>A projection's residual turns as far from the known rivals as it can, and so runs into new
 * ones on the other side. A vertex's normal is seldom far from its own direction, so the better
 * guess is the direction nearest to that which still separates. In 10 to 16 dimensions it saves
 * about a quarter of the scans and a sixth of the pivots.
 */
final class Lean {
  /**
   * The share of the way to the first member that would draw level; from 0.7 up it matters little.
   */
  private static final double SHARE = 0.9;

  /** The point must still lead by this many times what rounding and the tolerance blur. */
  private static final double CLEARANCE = 16;

  /** The most that the own direction weighs against the residual's. */
  private static final double MOST = 30;

  private final ReferenceSet reference;
  private final float[] along;
  private final float[] own;
  private final float[] scores = new float[Kernel.TILE];
  private final float[] ownScores = new float[Kernel.TILE];

  Lean(ReferenceSet reference, int dimension) {
    this.reference = reference;
    along = new float[dimension + 1];
    along[dimension] = 1;
    own = along.clone();
  }

  /**
   * The multiple of the point to add to the heading; none if not positive.
   *
   * @param lead how far the point leads the reference set along the heading, in units of that blur
   */
  double share(Heading heading, double[] point, double lead) {
    double room = Math.min(MOST, (1 - SHARE) * lead / CLEARANCE - 1);
    if (!(room > 0 && heading.norm > 0)) {
      return 0;
    }
    for (int j = 0; j < point.length; j++) {
      along[j] = (float) heading.direction[j];
      own[j] = (float) point[j];
    }
    float closing = 0;
    for (int tile = 0; tile < reference.tileCount(); tile++) {
      closing =
          Math.max(
              closing, closing(tile, (float) heading.score, (float) (heading.norm * heading.norm)));
    }
    return Math.min(SHARE / closing, room / heading.norm);
  }

  /** The greatest share of its gap that a member makes up for each multiple of the point. */
  private float closing(int tile, float score, float ownScore) {
    long lanes = reference.above(tile, own, ownScore, ownScores);
    if (lanes != 0) {
      reference.above(tile, along, Float.NEGATIVE_INFINITY, scores);
    }
    float closing = 0;
    for (; lanes != 0; lanes &= lanes - 1) {
      int lane = Long.numberOfTrailingZeros(lanes);
      closing = Math.max(closing, (ownScores[lane] - ownScore) / Math.abs(score - scores[lane]));
    }
    return closing;
  }
}
