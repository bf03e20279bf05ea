package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/**
 * Bounds on the planes of a hull in d dimensions. Points y lie in the cube [-1, 1]^d with the
 * origin inside their hull, so a plane is the vector n with n·y = 1, and a point's <i>height</i> is
 * n·y - 1. The error of a plane is the most by which it changes the height of any point. A computed
 * height errs by no more than that and {@link #heightError}.
 */
public final class SurfaceBounds {
  /** Covers the roundings of a bound's own arithmetic, for any d that fits in memory. */
  private static final double ROUNDED_UP = 1 + 0x1p-20;

  private SurfaceBounds() {}

  /**
   * The error in a coordinate. An offset is held to u², and multiplied by a matrix with sums that
   * carry their own rounding errors along. That leaves u of the result, which is at most 1/2, and
   * (d + 2)²u² of the terms (Ogita, Rump and Oishi, 2005). The mean of d + 1 such points errs by as
   * much and (d + 2)u/2 more, and its subtraction adds u.
   *
   * @param gain the greatest sum of the magnitudes in a column of the matrix
   */
  public static double coordinateError(int dimension, double gain) {
    double terms = (dimension + 2) * FLOAT64;
    return terms + 2 * FLOAT64 + 4 * terms * terms * gain;
  }

  /**
   * What the coordinates' error and d + 1 roundings add to a height.
   *
   * @param size the sum of the magnitudes in the plane
   */
  public static double heightError(int dimension, double coordinateError, double size) {
    return (coordinateError + (dimension + 2) * FLOAT64) * (size + 1);
  }

  /**
   * The error of a plane that is solved for. With the true corners as the rows of A, and X near its
   * inverse, the true plane p has X1 = XAp = p - Rp for R = I - XA. The computed R misses the
   * coordinates' error and d + 1 roundings of each entry of X. For ρ = ‖R‖ under 1/2, p is at most
   * twice X1, and the sums X1 add d roundings of each entry. No coordinate is over 1, so that
   * bounds the heights too. For a greater ρ, nothing is known.
   *
   * @param residual the sum of the magnitudes in the computed R
   * @param inverse the same for X
   * @param size the same for the computed plane
   */
  public static double solvedError(
      int dimension, double coordinateError, double residual, double inverse, double size) {
    double sums = dimension * FLOAT64 * inverse;
    double rho = residual + (coordinateError + (dimension + 2) * FLOAT64) * inverse;
    return rho < 0.5 ? (2 * rho * (size + sums) + sums) * ROUNDED_UP : Double.POSITIVE_INFINITY;
  }

  /**
   * The error of the plane G + t(F - G) through a point of height a over F and depth b under G,
   * where t = b/(a + b). The true plane is the same blend of the true ones, so it inherits the
   * greater of their errors. If a and b err by at most e, then t errs by at most e/(a + b). The
   * blend takes five roundings of F - G, and one of G.
   *
   * @param error the greater of the errors in a height over F and over G
   * @param gap a + b
   * @param apart the length of F - G, times the greatest length of a point
   * @param size the sum of the magnitudes in the blend
   */
  public static double blendedError(double error, double gap, double apart, double size) {
    return (error * (1 + apart / gap) + 8 * FLOAT64 * (apart + size)) * ROUNDED_UP;
  }

  /**
   * What offsets between numbers as written add to a determinant of three of them. Such a number is
   * held as two float64 values, to u² of a unit, so an offset errs by up to 4u² however short it
   * is. Each of six terms has three offsets of at most 1. That makes 72u², which is rounded up.
   */
  public static double tripleProductNoise() {
    return 128 * FLOAT64 * FLOAT64;
  }

  /**
   * The error of a refined normal's product with an offset. No entry of the normal reaches 2, and
   * no offset passes 1. A refinement whose step was under 2^-30 leaves about the square of that,
   * beside the rounding of the entry. The offset takes a rounding and the sum d, which makes 2d(d +
   * 3)u. The square is an estimate and no proof, so 2^-36 is added. Only the time depends on how
   * wide the bound is, since fractions decide within it.
   */
  public static double riseError(int dimension) {
    return 2.0 * dimension * (dimension + 3) * FLOAT64 + 0x1p-36;
  }

  /**
   * The error in a ray's height over a row whose magnitudes sum to 1, when no entry of the ray is
   * over 1. Cutting a long integer short and rounding it costs 2u in the ray and 2u in the row,
   * scaling the ray 2u, and the sum one rounding for each entry.
   */
  public static double rayError(int width) {
    return (width + 6) * FLOAT64 * ROUNDED_UP;
  }
}
