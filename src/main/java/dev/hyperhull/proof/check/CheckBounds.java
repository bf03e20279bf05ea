package dev.hyperhull.proof.check;

/**
 * The verifier's own error bounds, on columns that are scaled into (-2, 2). One float64 operation
 * errs by at most u = 2^-53 of its result. Where these leave a doubt, fractions decide.
 */
final class CheckBounds {
  /** Weights are divided by their sum, which must itself be this near to 1. */
  static final double SUM_SLACK = 1e-9;

  private static final double ROUNDOFF = 0x1p-53;

  private CheckBounds() {}

  /**
   * The error of a blend's offset from its row, in one column. A term takes one rounding for the
   * difference and one for a weight that was a fraction. The dot product takes one for each term,
   * and two are to spare.
   */
  static double blendError(int terms, double magnitude) {
    return (terms + 4) * ROUNDOFF * magnitude;
  }

  /**
   * How far under 1 the squared miss must be. Not dividing by the weights' sum moves it by twice
   * {@link #SUM_SLACK}, and summing the squares of up to 2^24 columns by 2e-9.
   */
  static double missError() {
    return 1e-6;
  }

  /**
   * The error of a lead, for each unit of a direction's entry in one column. Each of two scores
   * takes one rounding for the offset from the middle, one for an entry that was a fraction, and
   * one for each column. Their difference takes one, and the rest is to spare.
   */
  static double leadError(int columns, double range) {
    return 2 * (columns + 8) * ROUNDOFF * range;
  }

  /**
   * The same for numbers that are taken as written: each of two is within half a spacing of its
   * float64, and as much again is to spare.
   */
  static double inputError(double spacing) {
    return 2 * spacing;
  }

  /** What a lead loses to underflow: 2^-1072 for each of up to 2^24 columns. */
  static double leadUnderflow() {
    return 0x1p-1000;
  }
}
