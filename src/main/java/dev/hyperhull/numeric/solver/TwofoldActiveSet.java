package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.TWOFOLD_CANCELLATION;
import static dev.hyperhull.tuning.SolverTuning.TWOFOLD_DEPENDENT;

import dev.hyperhull.numeric.exact.Twofold;
import dev.hyperhull.numeric.exact.TwofoldVector;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The active-set solver in twice the precision of float64, for distances as small as the rounding
 * of the cells. A column lists its heads and then its tails. It is Gram-Schmidt with
 * reorthogonalisation and no square roots; dropping a column redoes those after it.
 */
public final class TwofoldActiveSet extends ActiveSet {
  /** A column, as its part normal to the earlier slots and its multiples of their normals. */
  private record Slot(
      TwofoldVector column, TwofoldVector normal, Twofold square, TwofoldVector multiples) {}

  private final List<Slot> slots = new ArrayList<>();
  private TwofoldVector fineResidual;

  public TwofoldActiveSet(int dimension) {
    super(dimension);
    fineResidual = new TwofoldVector(dimension);
  }

  @Override
  public void restart(double[] lifted) {
    super.restart(lifted);
    slots.clear();
    solve();
  }

  /** The residual with its tails. Shared, not to be changed. */
  public TwofoldVector fineResidual() {
    return fineResidual;
  }

  @Override
  boolean append(double[] column) {
    Slot slot =
        split(
            new TwofoldVector(
                Arrays.copyOf(column, dimension),
                Arrays.copyOfRange(column, dimension, 2 * dimension)));
    if (!(slot.square.head() > TWOFOLD_DEPENDENT * squaredLength(slot.column)
        && slot.normal.dot(fineResidual).head() > 0)) {
      return false;
    }
    slots.add(slot);
    solve();
    return true;
  }

  @Override
  void delete(int slot) {
    int moved = --size - slot;
    System.arraycopy(ids, slot + 1, ids, slot, moved);
    System.arraycopy(weights, slot + 1, weights, slot, moved);
    List<Slot> later = List.copyOf(slots.subList(slot + 1, slots.size()));
    slots.subList(slot, slots.size()).clear();
    later.forEach(kept -> slots.add(split(kept.column)));
    solve();
  }

  /** Takes the slots' normals out of a vector, again for as long as most of it cancels. */
  private Slot split(TwofoldVector column) {
    TwofoldVector normal = column.copy();
    TwofoldVector multiples = new TwofoldVector(slots.size());
    double length = squaredLength(column);
    double before;
    double rest = length;
    do {
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        Twofold multiple = normal.dot(slot.normal).dividedBy(slot.square);
        normal.subtract(multiple, slot.normal);
        multiples.set(i, multiples.get(i).plus(multiple));
      }
      before = rest;
      rest = squaredLength(normal);
    } while (rest < TWOFOLD_CANCELLATION * before && rest > TWOFOLD_DEPENDENT * length);
    return new Slot(column, normal, normal.dot(normal), multiples);
  }

  private double squaredLength(TwofoldVector vector) {
    return Vectors.dot(vector.heads, 0, vector.heads, 0, dimension);
  }

  private void solve() {
    Slot aim = split(new TwofoldVector(Arrays.copyOf(target, dimension), new double[dimension]));
    fineResidual = aim.normal;
    System.arraycopy(fineResidual.heads, 0, residual, 0, dimension);
    for (int slot = slots.size() - 1; slot >= 0; slot--) {
      trial[slot] = aim.multiples.heads[slot];
      aim.multiples.subtract(aim.multiples.get(slot), slots.get(slot).multiples);
    }
  }
}
