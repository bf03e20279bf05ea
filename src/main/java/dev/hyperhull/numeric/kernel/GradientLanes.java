package dev.hyperhull.numeric.kernel;

/**
 * The arguments and results of {@link Kernel#descend}, for one thread. Each lane is one problem.
 */
public final class GradientLanes {
  /** By column, its squared length. A step on its weights is the inverse of that. */
  final float[] squares;

  final float[] steps;

  /** A tile of weights, which are never negative. */
  public final float[] weights;

  /** A tile of the weights where their momentum carries them. */
  public final float[] ahead;

  /** By lane, the score above which a weight grows. */
  public final float[] levels = new float[Kernel.TILE];

  /** By lane, the share of each step that is taken. */
  public final float[] dampings = new float[Kernel.TILE];

  /** By lane, the share of a step that carries on. */
  public final float[] momenta = new float[Kernel.TILE];

  /** By lane, the sum of the new weights. */
  public final float[] masses = new float[Kernel.TILE];

  /** By lane, the sum of the squared lengths by which the step has moved each weighted column. */
  public final float[] moves = new float[Kernel.TILE];

  /** By lane, the highest score, or 0 if that is more. */
  public final float[] highest = new float[Kernel.TILE];

  public GradientLanes(float[] squares) {
    this.squares = squares;
    steps = new float[squares.length];
    for (int column = 0; column < steps.length; column++) {
      steps[column] = squares[column] > 0 ? 1 / squares[column] : 0;
    }
    weights = new float[steps.length * Kernel.TILE];
    ahead = new float[weights.length];
  }
}
