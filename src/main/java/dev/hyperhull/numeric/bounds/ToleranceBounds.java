package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/** Bounds that keep the tolerance provable by a certificate. */
public final class ToleranceBounds {
  private ToleranceBounds() {}

  /**
   * The least tolerance of a column. A cell is within half a last place of the number that was
   * meant. So in tolerance units a row is within 1/4 of its place, and a point that was meant to
   * lie on a face is within 1/2 of it.
   */
  public static double cellError(double lastPlace, int columns) {
    return lastPlace * 2 * Math.sqrt(columns);
  }

  /**
   * How far a blend moves, in ranges, when its weights are rounded to float64. Each weight errs by
   * at most two roundings, once as solved and once as divided by their sum, and no member is
   * further from the point than the diagonal of the bounds. Two more are to spare.
   */
  public static double weightError(int columns) {
    return 4 * FLOAT64 * Math.sqrt(columns);
  }

  /**
   * The error, in tolerance units, of a query's distance past the bounds of one column. It takes
   * four roundings of at most a range or a cell each, and the tolerance is at least 32 of the first
   * and two last places of the second.
   */
  public static double boxError() {
    return 1;
  }

  /**
   * The share by which a summary's reported distance is raised. A projection is good to 1e-9, and a
   * certificate must be found at a threshold that is 2^-20 under the figure reported.
   */
  public static double summaryError() {
    return 0x1p-18;
  }
}
