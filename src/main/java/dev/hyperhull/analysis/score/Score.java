package dev.hyperhull.analysis.score;

/** A row's score, and the rows and weights of the blend that it is measured against. */
public record Score(double value, int[] rows, double[] weights) {
  /** The score of a row that nothing beats. */
  static Score alone(int row, double value) {
    return new Score(value, new int[] {row}, new double[] {1});
  }
}
