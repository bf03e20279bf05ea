package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/** Bounds on the float64 distances and scores of the careful stage and of queries. */
public final class DistanceBounds {
  private DistanceBounds() {}

  /**
   * The share by which a length errs: that of a direction scaled to 1, or a blend's distance. The
   * root of a sum of squares takes half a rounding for each axis, and a division by the sum of up
   * to {@code dimension + 1} weights takes one each. Six single operations may follow.
   */
  public static double lengthError(int dimension) {
    return (2.0 * dimension + 8) * FLOAT64;
  }

  /**
   * The error of a blend of offsets from a point. A term takes three roundings: the difference, the
   * metric and the weight. The sum is compensated, so for k terms it adds only (k u)², which is
   * under 0.01u up to nine million terms.
   *
   * @param meanLength the weighted mean of the offsets' lengths
   */
  public static double blendError(double meanLength) {
    return 3.01 * FLOAT64 * meanLength;
  }

  /** The length that is lost where squares underflow: under 2^-537 for each axis. */
  public static double lengthUnderflow() {
    return 0x1p-400;
  }

  /**
   * The error of a score of a difference of points. The difference takes one rounding, and the dot
   * product one for each axis. A direction that was rounded from an exact one brings three.
   * Shifting the score to another origin takes three, and one is to spare.
   *
   * @param magnitude the sum of the terms' magnitudes
   */
  public static double scoreError(int dimension, double magnitude) {
    return (dimension + 8) * FLOAT64 * magnitude;
  }

  /**
   * The error of a score in tolerance units along a unit direction that was stored in float32. An
   * entry is off by one such rounding, and the float64 roundings before and after it, fewer than
   * the axes and 16, stay under another. An entry that underflows loses 2^-150 of a difference that
   * is under 2^51 tolerances, and there are fewer than 2^31 axes.
   *
   * @param magnitude the sum of the terms' magnitudes
   */
  public static double storedLeadError(double magnitude) {
    return 2 * Rounding.FLOAT32 * magnitude + 0x1p-68;
  }

  /**
   * What a score loses to underflow: 2^-1074 for each axis, times factors that stay under 2^100. It
   * also makes a score that ties with a floor of 0 count as above it.
   */
  public static double scoreUnderflow() {
    return 0x1p-900;
  }

  /**
   * How far a difference of two scores moves between numbers as written and their float64 values. A
   * coordinate is under 2, so it is within u of what was written, or 2u in a subnormal column.
   *
   * @param directionSum the sum of the magnitudes of the direction's entries
   */
  public static double inputError(double directionSum) {
    return 4 * FLOAT64 * directionSum;
  }

  /**
   * The error near zero of a score in twice the precision. The product of the heads errs by (d +
   * 2)²u² of its terms (Ogita, Rump and Oishi, 2005), and by u of a result that is itself u of them
   * at most. The direction's tails take d + 3 roundings of terms that are u as large. Twice (d +
   * 2)² covers all that, and the last term covers underflow, for a direction and offsets under
   * 2^100.
   *
   * @param magnitude the sum of the terms' magnitudes
   */
  public static double fineScoreError(int dimension, double magnitude) {
    double terms = (dimension + 2) * FLOAT64;
    return 2 * terms * terms * magnitude + 0x1p-900;
  }

  /**
   * What an entry of a linear system brings to a sum of products with it, per unit of its factor.
   * It was found as a score in twice the precision is, and rounded. The product takes one more
   * rounding, and the sum one for each term. Twice that leaves room for the rounding of a bound
   * that is summed from these.
   *
   * @param magnitude the sum of the magnitudes of the entry's own terms
   */
  public static double systemError(int size, double entry, double magnitude) {
    return 2 * ((size + 2) * FLOAT64 * Math.abs(entry) + fineScoreError(size, magnitude));
  }
}
