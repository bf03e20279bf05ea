package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.BIAS_CLEARANCE;
import static dev.hyperhull.tuning.EncloseTuning.BIAS_SHARE;

import dev.hyperhull.numeric.kernel.Kernel;

/**
 * Finds how far to turn a separating direction back toward the point's radial one, which runs from
 * the centre through it.
 *
 * <p>A projection's residual turns as far from the known rivals as it can, and so runs into new
 * ones on the other side. A vertex's normal is seldom far from its radial direction, so the better
 * guess is the direction nearest to that which still separates. In 10 to 16 dimensions it saves
 * about a quarter of the scans and a sixth of the pivots. Under a wide tolerance, the turned
 * direction must still lead by that.
 */
final class RadialBias {

  private final ReferenceSet reference;
  private final float[] along;
  private final float[] radial;
  private final float[] scores = new float[Kernel.TILE];
  private final float[] radialScores = new float[Kernel.TILE];

  RadialBias(ReferenceSet reference, int dimension) {
    this.reference = reference;
    along = new float[dimension + 1];
    along[dimension] = 1;
    radial = along.clone();
  }

  /**
   * The multiple of the point to add to the heading; none if not positive.
   *
   * @param lead how far the point leads the reference set by more than it must, in units of what
   *     rounding blurs
   */
  double share(SearchDirection heading, double[] point, double lead) {
    double room = (1 - BIAS_SHARE) * lead / BIAS_CLEARANCE - 1;
    if (!(room > 0 && heading.norm > 0)) {
      return 0;
    }
    for (int j = 0; j < point.length; j++) {
      along[j] = (float) heading.direction[j];
      radial[j] = (float) point[j];
    }
    float closing = 0;
    for (int tile = 0; tile < reference.tileCount(); tile++) {
      closing =
          Math.max(
              closing,
              closing(
                  tile,
                  (float) (heading.score - heading.wideLead),
                  (float) (heading.norm * heading.norm - heading.radialLead)));
    }
    return Math.min(BIAS_SHARE / closing, room / heading.norm);
  }

  /** The greatest share of its gap that a member makes up for each multiple of the point. */
  private float closing(int tile, float score, float radialScore) {
    long lanes = reference.above(tile, radial, radialScore, radialScores);
    if (lanes != 0) {
      reference.above(tile, along, Float.NEGATIVE_INFINITY, scores);
    }
    float closing = 0;
    for (; lanes != 0; lanes &= lanes - 1) {
      int lane = Long.numberOfTrailingZeros(lanes);
      closing =
          Math.max(closing, (radialScores[lane] - radialScore) / Math.abs(score - scores[lane]));
    }
    return closing;
  }
}
