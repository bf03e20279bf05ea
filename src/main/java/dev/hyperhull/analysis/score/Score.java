package dev.hyperhull.analysis.score;

/**
 * A row's score, and the rows and weights of the blend that it is measured against.
 *
 * @param prices on the equations, which bound the score from the other side; empty if there are
 *     none
 * @param slacks by input and output; empty unless they were asked for and there is a blend
 */
public record Score(double value, int[] rows, double[] weights, double[] prices, double[] slacks) {
  /** That of a row that was skipped, or that no blend can match. */
  public static final Score NONE = unblended(Double.NaN);

  /** A score with no blend. */
  static Score unblended(double value) {
    return new Score(value, new int[0], new double[0], new double[0], new double[0]);
  }

  /** The score of a row that nothing beats. */
  static Score alone(int row, double value, double[] prices, double[] slacks) {
    return new Score(value, new int[] {row}, new double[] {1}, prices, slacks);
  }
}
