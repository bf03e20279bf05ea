package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT32;
import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/**
 * Bounds behind the verdicts of the quick stage, as whitened lengths.
 *
 * <p><b>Vertex.</b> A point is a vertex if its score leads those of all live points by {@link
 * #vertexLead}, after the errors of both scores.
 *
 * <p><b>Inside.</b> Let the hull hold a ball of radius ρ about the origin, and let η ≤ 1/4. If (1 +
 * η) y is within ηρ of a point of the hull, then y is a blend of that point and one in the ball, so
 * it is in the hull. The solver aims at the <i>target</i> (1 + η) p. The proof holds for every y
 * within the tolerance of the row if the solver's residual and the bounds here sum to under ηρ.
 * Weights that sum to more than 1 use up that excess of η.
 */
public final class EnclosureBounds {
  /** The greatest η that the bounds allow for. */
  private static final double MOST_INFLATION = 0.25;

  /** The solver goes on until its residual is at most this share of ηρ. */
  public static final double RESIDUAL_SHARE = 0.25;

  /** A row may leave the scans as covered only within this share of the tolerance. */
  public static final double COVERED_SHARE = 0.02;

  private EnclosureBounds() {}

  /**
   * The lead that proves a point further than the tolerance from the hull of all others. Both
   * points may be E from their true places. The tolerance takes R, which may be measured along the
   * direction in hand. A row that has left the scans as covered may stick out of the live ones by
   * {@link #COVERED_SHARE} of R more. Another R / 100 and a third E cover the rounding of R itself,
   * which is to a tolerance what E is to a whole range.
   */
  public static double vertexLead(double reach, double mapError) {
    return (1.01 + COVERED_SHARE) * reach + 3 * mapError;
  }

  /**
   * The error that a whitened ray, one range long, brings to a score or to a blend. Its entries
   * take one rounding and the sum {@code dimension + 2}. E is at least 6u times the ray's length,
   * since each form has a term of two ranges for that axis and counts three roundings.
   */
  public static double rayError(int dimension, double mapError) {
    return dimension * mapError;
  }

  /**
   * The room that keeps the whole tolerance ball of a row inside, so that no such row can bear on
   * an answer. The ball and the row's own E are stretched by 1 + η, and the blend errs by E. That
   * is 1.25 R + 2.25 E. The rest keeps a ball of over R + E about a gauge table's nodes.
   */
  public static double depth(double reach, double mapError) {
    return 3 * (reach + mapError);
  }

  /**
   * The error of the target. The point's float32 rounding is stretched to 1.25ε of its norm. The
   * other 0.75ε covers all float64 rounding in the target's own part of the residual.
   */
  public static double targetError(double norm) {
    return 2 * FLOAT32 * norm;
  }

  /**
   * The error that a member of the blend brings for each unit of its weight: its float32 rounding,
   * and a float64 sum of the target and up to {@code dimension + 1} members.
   */
  public static double memberError(int dimension, double norm) {
    return (FLOAT32 + (dimension + 3) * FLOAT64) * norm;
  }

  /**
   * The true norm of I - VD for square matrices, from the one that was measured. Each entry takes a
   * rounding for each of its terms, whose magnitudes have a norm of at most 1 + |V||D|. Twice that
   * covers the higher orders, and the rounding of the norms themselves.
   *
   * @param product |V||D|, in the Frobenius norm
   */
  public static double inverseError(int size, double measured, double product) {
    return 2 * (measured + (size + 1) * FLOAT64 * (1 + product));
  }

  /**
   * The η at which a proof can succeed, or 0 if that is too large. No verdict rests on this figure.
   * It only has to leave room for the residual and the bounds above, for members whose mean norm is
   * four times the point's and six times that of a typical whitened point, the root of the
   * dimension.
   */
  public static double inflation(double norm, int dimension, double depth, double inradius) {
    double members = memberError(dimension, 4 * norm + 6 * Math.sqrt(dimension));
    double room = (targetError(norm) + members + depth) / (1 - RESIDUAL_SHARE);
    return room < MOST_INFLATION * inradius ? room / inradius : 0;
  }

  /**
   * How far under 1 an interpolated gauge g must be. The point is then a blend of table nodes that
   * gives the weight 1 - g to the origin. The origin's ball exceeds what the tolerance and E need
   * by at least ρ / 2, so 2ε of the greatest norm is left for the point's float32 rounding. Four
   * more roundings cover the interpolation.
   */
  public static double gaugeError(double greatestNorm, double inradius) {
    return 4 * FLOAT32 * (1 + greatestNorm / inradius);
  }

  /**
   * By what share the mean squared norm of a grid cell's corners can exceed that of the point that
   * they interpolate. Each free axis of a cell 2 / steps wide adds a variance of at most 1 /
   * steps², and the point, on the surface of the cube, has a norm of at least 1.
   */
  public static double cellSpread(int dimension, int steps) {
    return (dimension - 1.0) / ((double) steps * steps);
  }

  /**
   * The share by which a float64 sum of this many terms that are not negative may fall short. Four
   * more roundings cover a root, a quotient and the comparison that it goes into.
   */
  public static double sumError(int terms) {
    return (terms + 4) * FLOAT64;
  }
}
