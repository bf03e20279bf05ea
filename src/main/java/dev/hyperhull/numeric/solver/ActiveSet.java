package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.kernel.Kernel;

/**
 * Lawson and Hanson's active-set method, one pivot at a time. The caller prices the columns against
 * {@link #residual} and enters the best; subclasses keep the least-squares solution on the support.
 */
public abstract sealed class ActiveSet permits DualBasisActiveSet, QrActiveSet, TwofoldActiveSet {
  final int dimension;
  final double[] target;
  final double[] residual;
  final int[] ids;

  /** The feasible solution. */
  final double[] weights;

  /** The least-squares solution on the support, which may have negative entries. */
  final double[] trial;

  int size;
  private final int[] blockers;
  private long pivots;

  ActiveSet(int dimension) {
    this.dimension = dimension;
    int room = Kernel.pad(dimension + 1);
    target = new double[room];
    residual = new double[room];
    ids = new int[room];
    blockers = new int[room];
    weights = new double[room];
    trial = new double[room];
  }

  /**
   * Adds a column to the factorisation at slot {@code size} and updates trial and residual.
   *
   * @return false, with nothing changed, if the column is dependent or would not get a positive
   *     weight
   */
  abstract boolean append(double[] column);

  /** Takes a slot out of the factorisation and the slot arrays, and updates trial and residual. */
  abstract void delete(int slot);

  /** Empties the support and sets the lifted point to approach. */
  public void restart(double[] lifted) {
    System.arraycopy(lifted, 0, target, 0, dimension);
    System.arraycopy(lifted, 0, residual, 0, dimension);
    size = 0;
  }

  /** Brings a column into the support, dropping those that block it; false if it cannot help. */
  public final boolean enter(int id, double[] column) {
    if (size == dimension || slotOf(id) >= 0 || !append(column)) {
      return false;
    }
    pivots++;
    ids[size] = id;
    weights[size++] = 0;
    for (int slot = stepTowardTrial(); slot >= 0; slot = stepTowardTrial()) {
      delete(slot);
    }
    return true;
  }

  /** Moves the weights toward the trial; returns the slot that reaches zero first, or -1. */
  private int stepTowardTrial() {
    int falling = 0;
    for (int slot = 0; slot < size; slot++) {
      // Listed by the sign bit, since a branch here would be a coin toss.
      blockers[falling] = slot;
      falling += (int) (Double.doubleToRawLongBits(trial[slot] - Double.MIN_NORMAL) >>> 63);
    }
    int blocking = -1;
    double step = 2;
    for (int i = 0; i < falling; i++) {
      int slot = blockers[i];
      double reach =
          weights[slot] > 0 ? weights[slot] / (weights[slot] + Math.abs(trial[slot])) : 0;
      blocking = reach < step ? slot : blocking;
      step = Math.min(step, reach);
    }
    if (blocking < 0) {
      System.arraycopy(trial, 0, weights, 0, size);
    } else {
      for (int slot = 0; slot < size; slot++) {
        weights[slot] += step * (trial[slot] - weights[slot]);
      }
    }
    return blocking;
  }

  /** The target minus the weighted support. Shared, not to be changed. */
  public final double[] residual() {
    return residual;
  }

  public final int size() {
    return size;
  }

  public final int id(int slot) {
    return ids[slot];
  }

  public final double weight(int slot) {
    return weights[slot];
  }

  /** The slot of a column in the support, or -1. */
  public final int slotOf(int id) {
    for (int slot = 0; slot < size; slot++) {
      if (ids[slot] == id) {
        return slot;
      }
    }
    return -1;
  }

  public final long pivots() {
    return pivots;
  }
}
