package dev.hyperhull.numeric.bounds;

/** Bounds that carry a verdict from a simpler problem back to the whole. */
public final class ReductionBounds {
  private ReductionBounds() {}

  /**
   * The distance beyond which no row comes within the tolerance of a row's plane, along that row's
   * own direction. There x leads y by (|x - y|² + |x|² - |y|²)/2, and must lead by |x| tolerances.
   * That is taken twice over, which covers the rounding of this formula. An entry of a row takes
   * two roundings for its centre and stretch, so each squared length errs no more than a score
   * does, and nor does either of the two places along a unit vector that are compared.
   *
   * @param least the least squared length of a row, as computed
   * @param greatest the greatest, which is at least 1
   * @param tolerance the widest of any axis, in the units of the lengths
   */
  public static double rivalRadius(int dimension, double least, double greatest, double tolerance) {
    double length = Math.sqrt(greatest);
    double spread = greatest - least + 2 * DistanceBounds.scoreError(dimension, greatest);
    return Math.sqrt(spread + 4 * length * tolerance)
        + 2 * DistanceBounds.scoreError(dimension, length);
  }

  /**
   * The least gap, in tolerance units, between a face of the bounding box and the rows off it, for
   * which {@link #faceMargin} holds. It keeps μ under 1/2, with a hundredth to spare for the
   * rounding of the gap.
   */
  public static double leastFaceGap(int walls) {
    return 2.02 * Math.sqrt(walls);
  }

  /**
   * The multiple of a threshold t ≤ 1 by which a row must stand apart from the others on its face,
   * to stand apart from all rows by t.
   *
   * <p>Let k columns fix the face, and let every row off it be at least g from it in one of them. A
   * blend within t of a row x on the face then has a weight μ ≤ t√k/g on rows off it. Without
   * those, the blend is within (t + μD)/(1 - μ) of x, which for μ ≤ 1/2 is at most 2t(1 + D√k/g).
   * Rows that are covered add only t to the hull of the rest, so they may be left out for a t more.
   * A hundredth covers the rounding of g, of D and of this formula.
   *
   * @param diameter D, which bounds the distances in the other columns
   */
  public static double faceMargin(int walls, double gap, double diameter) {
    return 1.01 * (2 * (1 + diameter * Math.sqrt(walls) / gap) + 1);
  }
}
