package dev.hyperhull.proof;

import dev.hyperhull.memory.Points;

/** The verifier's own measure of the input: each column scaled by a power of two into (-2, 2). */
final class ScaledColumns {

  final Points points;
  final int[] exponents;
  final double[] ranges;
  final double[] middles;

  /** The spacing of float64 at each column's greatest magnitude. */
  final double[] spacings;

  private final double[] factors;

  /** Measures the points; {@code fromOrigin} makes every range reach to 0, as a cone's do. */
  ScaledColumns(Points points, boolean fromOrigin) {
    this.points = points;
    int count = points.columns();
    exponents = new int[count];
    factors = new double[count];
    ranges = new double[count];
    middles = new double[count];
    spacings = new double[count];
    for (int column = 0; column < count; column++) {
      double low = fromOrigin ? 0 : Double.POSITIVE_INFINITY;
      double high = fromOrigin ? 0 : Double.NEGATIVE_INFINITY;
      for (int row = 0; row < points.rows(); row++) {
        low = Math.min(low, points.get(row, column));
        high = Math.max(high, points.get(row, column));
      }
      double magnitude = Math.max(-low, high);
      exponents[column] = -Math.getExponent(magnitude);
      factors[column] = Math.scalb(1.0, exponents[column]);
      ranges[column] = high * factors[column] - low * factors[column];
      middles[column] = low * factors[column] + ranges[column] / 2;
      spacings[column] = Math.ulp(magnitude) * factors[column];
    }
  }

  int count() {
    return exponents.length;
  }

  double scaled(int row, int column) {
    return points.get(row, column) * factors[column];
  }
}
