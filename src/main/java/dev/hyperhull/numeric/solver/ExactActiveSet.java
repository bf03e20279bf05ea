package dev.hyperhull.numeric.solver;

import static dev.hyperhull.numeric.exact.IntegerMatrix.dot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Lawson and Hanson's method in integers, for the target (0, ..., 0, 1). It keeps the adjugate and
 * the determinant of the support's Gram matrix by fraction-free bordering, so every division is
 * exact and no number outgrows a minor. Each pivot shrinks the residual, so no support comes twice.
 */
public final class ExactActiveSet {
  private final int dimension;
  private final Runnable checkpoint;
  private final IntArrayList ids = new IntArrayList();
  private final List<BigInteger[]> columns = new ArrayList<>();

  /** The lower triangle of the adjugate. */
  private final List<List<BigInteger>> adjugate = new ArrayList<>();

  private BigInteger determinant = BigInteger.ONE;

  /** The least-squares solution on the support, times the determinant. */
  private BigInteger[] solution = new BigInteger[0];

  /**
   * Starts with an empty support.
   *
   * @param checkpoint called often during a pivot; it may throw to abandon the work
   */
  public ExactActiveSet(int dimension, Runnable checkpoint) {
    this.dimension = dimension;
    this.checkpoint = checkpoint;
  }

  /** Adds a column of a guessed support. Call {@link #settleGuess} after the last one. */
  public void guess(int id, BigInteger[] column) {
    append(id, column);
  }

  /** Drops guessed columns until all weights are positive. */
  public void settleGuess() {
    solve();
    for (int slot = size() - 1; slot >= 0; slot--) {
      if (solution[slot].signum() <= 0) {
        delete(slot);
        solve();
        slot = size();
      }
    }
  }

  /** Brings in a column whose product with the residual is positive. */
  public void enter(int id, BigInteger[] column) {
    List<BigInteger> weights = new ArrayList<>(Arrays.asList(solution));
    weights.add(BigInteger.ZERO);
    if (!append(id, column)) {
      throw new IllegalStateException("a column that improves the residual cannot be dependent");
    }
    solve();
    for (int slot = stepTowardSolution(weights); slot >= 0; slot = stepTowardSolution(weights)) {
      weights.remove(slot);
      delete(slot);
      solve();
    }
  }

  /**
   * Moves the weights toward the solution until one reaches zero, and returns its slot; -1 if none
   * does. That slot has the least ratio of weight to shortfall. Neither it nor the direction of the
   * new weights depends on their scale, so they stay integers with no division.
   */
  private int stepTowardSolution(List<BigInteger> weights) {
    int blocking = -1;
    for (int slot = 0; slot < size(); slot++) {
      if (solution[slot].signum() <= 0) {
        if (weights.get(slot).signum() == 0) {
          return slot;
        }
        if (blocking < 0
            || weights
                    .get(slot)
                    .multiply(solution[blocking])
                    .compareTo(weights.get(blocking).multiply(solution[slot]))
                > 0) {
          blocking = slot;
        }
      }
    }
    BigInteger weight = blocking < 0 ? BigInteger.ZERO : weights.get(blocking);
    for (int slot = 0; blocking >= 0 && slot < size(); slot++) {
      checkpoint.run();
      weights.set(
          slot,
          weight.multiply(solution[slot]).subtract(solution[blocking].multiply(weights.get(slot))));
    }
    return blocking;
  }

  private boolean append(int id, BigInteger[] column) {
    int size = size();
    BigInteger[] products = new BigInteger[size];
    for (int i = 0; i < size; i++) {
      products[i] = dot(columns.get(i), column, dimension);
    }
    BigInteger[] border = timesAdjugate(products);
    BigInteger grown =
        determinant.multiply(dot(column, column, dimension)).subtract(dot(products, border, size));
    if (grown.signum() == 0) {
      return false;
    }
    List<BigInteger> lastRow = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      checkpoint.run();
      List<BigInteger> row = adjugate.get(i);
      for (int j = 0; j <= i; j++) {
        row.set(
            j, grown.multiply(row.get(j)).add(border[i].multiply(border[j])).divide(determinant));
      }
      lastRow.add(border[i].negate());
    }
    lastRow.add(determinant);
    adjugate.add(lastRow);
    determinant = grown;
    ids.addInt(id);
    columns.add(column);
    return true;
  }

  private void delete(int slot) {
    BigInteger pivot = entry(slot, slot);
    for (int i = 0; i < size(); i++) {
      checkpoint.run();
      List<BigInteger> row = adjugate.get(i);
      for (int j = 0; j <= i && i != slot; j++) {
        if (j != slot) {
          row.set(
              j,
              pivot
                  .multiply(row.get(j))
                  .subtract(entry(i, slot).multiply(entry(j, slot)))
                  .divide(determinant));
        }
      }
    }
    adjugate.remove(slot);
    for (int i = slot; i < adjugate.size(); i++) {
      adjugate.get(i).remove(slot);
    }
    determinant = pivot;
    ids.removeAt(slot);
    columns.remove(slot);
  }

  private BigInteger entry(int i, int j) {
    return adjugate.get(Math.max(i, j)).get(Math.min(i, j));
  }

  private void solve() {
    BigInteger[] lifts = new BigInteger[size()];
    Arrays.setAll(lifts, slot -> columns.get(slot)[dimension - 1]);
    solution = timesAdjugate(lifts);
  }

  private BigInteger[] timesAdjugate(BigInteger[] vector) {
    BigInteger[] product = new BigInteger[vector.length];
    for (int i = 0; i < vector.length; i++) {
      checkpoint.run();
      product[i] = BigInteger.ZERO;
      for (int j = 0; j < vector.length; j++) {
        product[i] = product[i].add(entry(i, j).multiply(vector[j]));
      }
    }
    return product;
  }

  /** A positive multiple of the target minus the weighted support. */
  public BigInteger[] residual() {
    BigInteger[] residual = new BigInteger[dimension];
    for (int j = 0; j < dimension; j++) {
      residual[j] = j == dimension - 1 ? determinant : BigInteger.ZERO;
      for (int slot = 0; slot < size(); slot++) {
        residual[j] = residual[j].subtract(solution[slot].multiply(columns.get(slot)[j]));
      }
    }
    return residual;
  }

  public int size() {
    return ids.size();
  }

  public int id(int slot) {
    return ids.getInt(slot);
  }

  /** A slot's convex weight, times the multiple that {@link #residual} carries; 0 for a ray. */
  public BigInteger mass(int slot) {
    return solution[slot].multiply(columns.get(slot)[dimension - 1]);
  }
}
