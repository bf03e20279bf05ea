package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/**
 * Bounds on the orientation of three points in the plane, four in space or five in four dimensions.
 * Each is a determinant of differences. Its <i>permanent</i> is the same sum with the magnitude of
 * every term.
 */
public final class PredicateBounds {
  private PredicateBounds() {}

  /**
   * The error in the plane. A term is rounded three times: two differences and their product. The
   * last subtraction cannot change the sign. One rounding is to spare, and covers those of the
   * permanent (Shewchuk, 1997, has 3u + 16u²).
   */
  public static double planeError(double permanent) {
    return 4 * FLOAT64 * permanent;
  }

  /**
   * The error in space. A term is rounded seven times: three differences, two products, the
   * subtraction in its minor and one addition. The last addition cannot change the sign, and one
   * rounding is to spare (Shewchuk has 7u + 56u²).
   */
  public static double spaceError(double permanent) {
    return 8 * FLOAT64 * permanent;
  }

  /**
   * The error in four dimensions. A term is rounded at most fourteen times: four differences, three
   * products, the subtractions in two minors, and five additions. A walk's weights take one
   * subtraction and one addition less, and a product more. Two roundings are to spare. The product
   * of the rows' sums of magnitudes is at least the permanent, and may stand for it.
   */
  public static double fourError(double permanent) {
    return 16 * FLOAT64 * permanent;
  }

  /**
   * What underflow adds. Each of fewer than 2^6 products loses up to 2^-1075, and is then
   * multiplied by at most three differences or lengths under 2^6. That is under 2^-1051, and the
   * least normal number is used because arithmetic on smaller ones is slow.
   */
  public static double underflow() {
    return Double.MIN_NORMAL;
  }

  /**
   * The error in the sum of four determinants less a fifth, from that of each. Its four roundings
   * add at most 14u of one permanent, which is under another such error.
   */
  public static double excessError(double error) {
    return 6 * error;
  }

  /**
   * The share of its permanent by which a determinant of d offsets errs, when it is expanded by
   * minors. A term takes d differences, d - 1 products, and k - 1 additions in each minor of size
   * k. That is under d(d + 3)/2 roundings, and two more cover the bound's own.
   */
  public static double minorsError(int dimension) {
    return (dimension * (dimension + 3) / 2.0 + 2) * FLOAT64;
  }

  /**
   * The share of its terms by which a squared distance errs, with some columns that follow from d
   * others. Such a column's offset takes a rounding for the slope, the difference and the product,
   * and d - 1 for the sum; squaring doubles that and adds one. The sum of all squares adds one
   * each.
   */
  public static double liftError(int dimension, int dependent) {
    return ((dependent > 0 ? 2 * dimension + 5 : 3) + dimension + dependent) * FLOAT64;
  }
}
