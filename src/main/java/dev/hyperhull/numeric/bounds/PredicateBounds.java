package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/**
 * Bounds on the orientation of three points in the plane or four in space. Each is a determinant of
 * differences. Its <i>permanent</i> is the same sum with the magnitude of every term.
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
   * What underflow adds. Each of at most nine products loses up to 2^-1075, and six of them are
   * then multiplied by a difference under 16. That is under 2^-1068, and the least normal number is
   * used because arithmetic on smaller ones is slow.
   */
  public static double underflow() {
    return Double.MIN_NORMAL;
  }
}
