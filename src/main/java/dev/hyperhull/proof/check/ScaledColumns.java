package dev.hyperhull.proof.check;

import dev.hyperhull.runtime.memory.Points;

/** The verifier's own measure of the input: each column scaled by a power of two into (-2, 2). */
final class ScaledColumns {

  private static final int MOST_COPIED = 1 << 23;
  private static final int RUN = 4096;

  final Points points;
  final int[] exponents;
  final double[] ranges;
  final double[] middles;

  /** The spacing of float64 at each column's greatest magnitude. */
  final double[] spacings;

  private final double[] factors;

  /** The cells row by row, if they are few: a blend's rows lie far apart in storage by columns. */
  private final double[] copy;

  /** Measures the points; {@code fromOrigin} makes every range reach to 0, as a cone's do. */
  ScaledColumns(Points points, boolean fromOrigin) {
    this.points = points;
    int count = points.columns();
    exponents = new int[count];
    factors = new double[count];
    ranges = new double[count];
    middles = new double[count];
    spacings = new double[count];
    copy = new double[(long) points.rows() * count <= MOST_COPIED ? points.rows() * count : 0];
    Threads.forEach(count, column -> measure(column, fromOrigin));
  }

  private void measure(int column, boolean fromOrigin) {
    double low = fromOrigin ? 0 : Double.POSITIVE_INFINITY;
    double high = fromOrigin ? 0 : Double.NEGATIVE_INFINITY;
    double[] run = new double[Math.min(RUN, points.rows())];
    for (int first = 0, size; first < points.rows(); first += size) {
      size = Math.min(RUN, points.rows() - first);
      points.readColumn(column, first, size, run, 0);
      for (int i = 0; i < size; i++) {
        low = Math.min(low, run[i]);
        high = Math.max(high, run[i]);
      }
      for (int i = 0; copy.length > 0 && i < size; i++) {
        copy[(first + i) * count() + column] = run[i];
      }
    }
    double magnitude = Math.max(-low, high);
    exponents[column] = -Math.getExponent(magnitude);
    factors[column] = Math.scalb(1.0, exponents[column]);
    ranges[column] = high * factors[column] - low * factors[column];
    middles[column] = low * factors[column] + ranges[column] / 2;
    spacings[column] = Math.ulp(magnitude) * factors[column];
  }

  int count() {
    return exponents.length;
  }

  double scaled(int row, int column) {
    return (copy.length > 0 ? copy[row * factors.length + column] : points.get(row, column))
        * factors[column];
  }
}
