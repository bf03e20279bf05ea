package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT32;
import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/** Bounds that tie an exact polygon or mesh to the tolerance. */
public final class FacetBounds {
  private FacetBounds() {}

  /**
   * The error in a vertex's lead over a point, along a direction of unit length in tolerance units.
   * Each of up to four terms takes one rounding for its difference, one for its product and four
   * for the sums. The direction's length errs by under seven roundings, and thirteen are rounded up
   * to sixteen.
   *
   * @param magnitude the sum of the terms' magnitudes
   */
  public static double leadError(double magnitude) {
    return 16 * FLOAT64 * magnitude;
  }

  /**
   * The error of a point's distance from a segment in the plane. An offset takes two roundings. So
   * a cross product errs by six times the product of the lengths, and the division by the segment's
   * length adds five. Choosing the wrong one of the ends and the middle costs no more, since the
   * three formulas meet there. Eleven is rounded up to sixteen. Squares of offsets under 2^-500 may
   * underflow, which the second term covers.
   *
   * @param lengths at least the sum of the segment's length and the point's distance from its start
   */
  public static double segmentError(double lengths) {
    return 16 * FLOAT64 * lengths + 0x1p-490;
  }

  /**
   * How far a point moves when its coordinates are rounded to whole multiples of a step: half a
   * step on each of at most three axes.
   */
  public static double snapError(double step) {
    return step;
  }

  /**
   * The determinant that puts a point further than the tolerance from a facet, for points scaled to
   * the unit square or cube. A facet's normal is at most √3 long there. The scaling moves each of
   * two points by up to 2u√3, and a determinant errs by up to 8u times its permanent of 6, and as
   * much again for the plane's offset. That is under 128u.
   *
   * @param share the tolerance, as the greatest share of a range
   */
  public static double clearMargin(double share) {
    return 2 * share + 128 * FLOAT64;
  }

  /**
   * The error of a facet's function in float32, in the unit cube. Three terms are at most 1 and
   * take three roundings each, the constant is at most 3, and so are the first two sums. The last
   * sum cannot change the sign. That makes 18, which is rounded up.
   */
  public static double screenError() {
    return 32 * FLOAT32;
  }

  /**
   * By how much the highest of some facets may exceed the one that is picked, in the unit cube,
   * when the lowest bits of each height carry an index. No height passes 2, so a height plus 4 has
   * a last place of at most 2^-50. The index takes that many places. As many again cover the
   * rounding of the two sums.
   *
   * @param indices a power of two, and at least 2
   */
  public static double rankingError(int indices) {
    return 2 * indices * 0x1p-50;
  }
}
