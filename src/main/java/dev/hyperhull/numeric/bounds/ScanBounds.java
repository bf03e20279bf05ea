package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT32;
import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/** Bounds on float32 scores. A <i>score</i> is the dot product of a point and a unit direction. */
public final class ScanBounds {
  private ScanBounds() {}

  /**
   * The error of a score, per unit of the point's norm. The dot product takes one rounding for each
   * axis, and by Cauchy-Schwarz its terms' magnitudes sum to at most the norm. The point, the
   * direction and the floor that the score is compared with take one each. Twice that count covers
   * the higher orders for any dimension under 2^23.
   */
  public static float scoreError(int dimension) {
    return (float) (2 * (dimension + 3) * FLOAT32);
  }

  /**
   * What is added to each norm, so that {@link #scoreError} times the norm covers underflow too. A
   * product that underflows errs by 2^-150, and that is less than ε times this.
   */
  public static float normUnderflow() {
    return 1e-30f;
  }

  /**
   * The share by which a floor is lowered before it becomes a float32: one rounding for that, one
   * for taking a tile's error from it, and two to spare.
   */
  public static double floorError() {
    return 4 * FLOAT32;
  }

  /**
   * The share by which the norm of a vector's last columns is raised. Storing it is one rounding,
   * and its product with another such norm one more; the rest is to spare.
   */
  public static double suffixError() {
    return 16 * FLOAT32;
  }

  /**
   * The error of a point's squared distance from an axis, which is its squared norm less its
   * squared score. The norm takes one rounding for each axis. The score takes that many, and half
   * as many and three for the axis's own length, all doubled by squaring. The difference takes one.
   */
  public static double squaredRadiusError(int dimension, double squaredNorm) {
    return (4 * dimension + 8) * FLOAT64 * squaredNorm;
  }

  /**
   * What is added to 1 - cos² to bound a direction's squared part across an axis. An error e in the
   * cosine moves its square by 2e. The direction's own length adds 4ε and the arithmetic 3ε, which
   * is less than e, since a {@link #scoreError} is at least 8ε.
   */
  public static float squaredSineError(float cosineError) {
    return 3 * cosineError;
  }

  /**
   * What is added to the bound of a cut ball. Its terms' magnitudes sum to at most the centre's
   * norm, the root of the dimension times the radius for the sides, and two radii for the squares.
   * Half of the 4 × dimension terms are not zero, and each takes a rounding. Storing the tile's
   * entries, squaring the direction's, the direction's own length and the points' rounding take
   * eight more. Twice that count covers the higher orders, and the float64 sum for the radius.
   */
  public static double cutBallError(int dimension, double centreNorm, double radius) {
    return 2 * (2 * dimension + 8) * FLOAT32 * (centreNorm + (Math.sqrt(dimension) + 2) * radius);
  }

  /**
   * The share by which a direction's entries are raised, where no point has a negative entry. Each
   * term of a score then gains this share of its own size. It takes one rounding for each axis in
   * the sum, and one each for the point and the direction. Twice that count covers the higher
   * orders.
   */
  public static double termError(int dimension) {
    return 2 * (dimension + 2) * FLOAT32;
  }
}
