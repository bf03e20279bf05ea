package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/** Bounds on the affine map that whitens the points. A <i>form</i> is one row of that map. */
public final class FrameBounds {
  private FrameBounds() {}

  /**
   * The error of a form's value at a point. Centring a coordinate is one rounding, the dot product
   * one for each term, and one is to spare. E is the Euclidean norm of this over all forms.
   *
   * @param magnitude the greatest sum of the terms' magnitudes over all points
   */
  public static double formError(int terms, double magnitude) {
    return (terms + 2) * FLOAT64 * magnitude;
  }

  /**
   * How far a computed mean lies from the true one, along one axis. It is summed from offsets of at
   * most two ranges each. An offset takes two roundings, the division two, and one is to spare.
   * Adding the middle back rounds the mean itself, which is the larger part far from the origin.
   *
   * @param additions the most that one offset goes through
   */
  public static double meanError(double mean, double range, int additions) {
    return FLOAT64 * (Math.abs(mean) + (additions + 5) * 2 * range);
  }

  /**
   * How far the second moment of the whitened sample lies from 1, along any direction. An entry of
   * the correlation matrix errs by one rounding for each row and six for centring, weighing and
   * dividing. Cholesky's method adds {@code count + 1} (Higham, theorem 10.3), and one is to spare.
   * The error's norm is at most {@code count} times that of an entry.
   *
   * @param magnification the trace of the inverse correlation, which bounds how whitening magnifies
   *     that norm
   */
  public static double varianceError(int rows, int count, double magnification) {
    return (rows + count + 8.0) * FLOAT64 * count * magnification;
  }

  /**
   * The radius of a ball about the origin that lies in the hull of the whitened sample.
   *
   * <p>Along any unit direction, let the scores s have mean at least -δ and second moment at least
   * v, and lie from -r to M. Then (M - s)(s + r) ≥ 0, and its mean gives M ≥ v / r - δ. The root of
   * v is 1, less what the variance and the values that it was measured on may err. No more than 1 /
   * 2r is claimed, so that on ordinary data the figure does not move with those errors.
   *
   * @param radius r, the greatest computed norm in the sample
   * @param valueError how far the true whitened points lie from those that were measured
   * @param drift δ, the whitened length of the mean's error
   */
  public static double inradius(
      double radius, double varianceError, double valueError, double drift) {
    double deviation = Math.max(0, Math.sqrt(Math.max(0, 1 - varianceError)) - valueError);
    return Math.clamp(deviation * deviation / (radius + valueError) - drift, 0, 0.5 / radius);
  }

  /**
   * The radius of a ball about the origin that lies in a hull which reaches this far both ways
   * along each axis. The facets of that cross-polytope are the planes Σ ±xᵢ/aᵢ = 1. The reaches may
   * have been rounded to float32 before they were proved, and the sum takes far less than that
   * again.
   */
  public static double crossPolytopeInradius(double[] reaches) {
    double squares = 0;
    for (double reach : reaches) {
      squares += 1 / (reach * reach);
    }
    return (1 - 2 * Rounding.FLOAT32) / Math.sqrt(squares);
  }

  /**
   * The radius of a ball in the image of a hull, under a map M that whitens a covariance C.
   *
   * <p>For any unit y, 1 - e ≤ yᵀMCMᵀy ≤ |Mᵀy|² trace C, where e is the {@link #varianceError}. So
   * M shortens no vector by more than the root of (1 - e) / trace C. A thousandth covers the
   * rounding of the trace and of this formula.
   *
   * @param inradius the radius of a ball about the origin in the hull
   * @param slip the most by which the rounding of the composed map moves a point
   */
  public static double mappedInradius(
      double inradius, double trace, double varianceError, double slip) {
    return Math.max(0, 0.999 * inradius * Math.sqrt(Math.max(0, 1 - varianceError) / trace) - slip);
  }

  /**
   * The tolerance of a perspective y = u / D, where D = m + Σu and no height u is negative.
   *
   * <p>A step s moves y by (s - y Σs) / (D + Σs). Here |y| ≤ 1, |Σs| ≤ √d |s| and D ≥ m. A height
   * takes two roundings, D takes d more, and the quotient two, so a computed y is within (d + 8)u
   * of its place. That counts for a row and for its rivals, and as much again covers the rounding
   * of this formula where the result is under 1.
   *
   * @param step the greatest length of one tolerance unit, in heights
   * @param base the constant m
   */
  public static double perspectiveTolerance(double step, double base, int dimension) {
    double root = Math.sqrt(dimension);
    return (1 + root) * step / Math.max(0, base - root * step)
        + 4 * (dimension + 8) * Rounding.FLOAT64;
  }

  /**
   * What a frontier's rays add to the thickness of a flat. A row that is deep within the flat is a
   * blend plus at most one range along each ray. Every ray may climb out of the flat, and their
   * climbs add up. Half of the sum will do here, since {@link #flatGap} doubles the thickness.
   *
   * @param climbs the sum over the rays of what one range along each changes the distance
   */
  public static double rayThickness(double climbs) {
    return climbs / 2;
  }

  /**
   * How far a row may be from the hull when its shadow on a flat is inside the hull's shadow. The
   * row may lie one thickness to one side, and the blend with the same shadow to the other.
   */
  public static double flatGap(double thickness) {
    return 2 * thickness;
  }
}
