package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.DUAL_CANCELLATION;
import static dev.hyperhull.tuning.SolverTuning.DUAL_DEPENDENT;
import static dev.hyperhull.tuning.SolverTuning.FEW_LOST;
import static dev.hyperhull.tuning.SolverTuning.FIRST_SLOTS;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * The quick active-set solver. It keeps the support's pseudo-inverse by Greville's rank-one
 * updates, so a pivot is a few kernel calls with no triangular solve or rotation, and the support
 * carries over to the next target. It is not backward stable: a verdict rests on {@link
 * #trueResidual}.
 */
public final class DualBasisActiveSet extends ActiveSet {

  private final Kernel kernel;
  private final int stride;

  /** One row for each slot: the negated column. */
  private double[] negated;

  /** One row for each coordinate: that coordinate of every slot's dual vector. */
  private double[] dual;

  /** The slots that those have room for; in many dimensions a support seldom nears its limit. */
  private int slots;

  private int wear;

  private final double[] coefficients;
  private final double[] correction;
  private final double[] normal;

  public DualBasisActiveSet(int dimension, Kernel kernel) {
    super(dimension);
    this.kernel = kernel;
    stride = Kernel.pad(dimension);
    slots = Math.min(stride, FIRST_SLOTS);
    negated = new double[slots * stride];
    dual = new double[dimension * slots];
    coefficients = new double[stride];
    correction = new double[stride];
    normal = new double[stride];
  }

  @Override
  public void restart(double[] lifted) {
    for (int j = 0; j < dimension; j++) {
      Arrays.fill(dual, j * slots, j * slots + size, 0);
    }
    wear = 0;
    super.restart(lifted);
  }

  /**
   * Moves to a new target and keeps as much of the support as gets positive weights.
   *
   * @return false, with the support emptied, if more than {@code share} of it, and more than a few
   *     columns, get negative weights
   */
  public boolean retarget(double[] lifted, int unwanted, double share) {
    System.arraycopy(lifted, 0, target, 0, dimension);
    System.arraycopy(lifted, 0, residual, 0, dimension);
    project(residual, trial);
    int negative = 0;
    for (int slot = 0; slot < size; slot++) {
      negative += (int) (Double.doubleToRawLongBits(trial[slot]) >>> 63);
    }
    if (negative > Math.max(FEW_LOST, share * size)) {
      restart(lifted);
      return false;
    }
    for (int slot = slotOf(unwanted); size > 0; slot = -1) {
      slot = slot >= 0 ? slot : mostNegative();
      if (slot < 0) {
        break;
      }
      delete(slot);
    }
    System.arraycopy(trial, 0, weights, 0, size);
    return true;
  }

  /** The updates that the pseudo-inverse has had since it was last built. Their errors compound. */
  public int wear() {
    return wear;
  }

  /** Builds the pseudo-inverse of the support anew, at the cost of a pivot for each column. */
  public void rebuild() {
    int count = size;
    restart(target);
    for (; size < count; size++) {
      for (int j = 0; j < dimension; j++) {
        normal[j] = -negated[size * stride + j];
      }
      double length = Vectors.dot(normal, 0, normal, 0, dimension);
      project(normal, coefficients);
      double rest = projectAgain();
      if (!(rest > DUAL_DEPENDENT * length)) {
        break;
      }
      extendDual(1 / rest);
    }
    retarget(target, -1, 1);
  }

  /** Takes out of the normal what rounding left of the support, and returns its squared length. */
  private double projectAgain() {
    project(normal, correction);
    Vectors.addScaled(correction, 1, coefficients, size);
    return Vectors.dot(normal, 0, normal, 0, dimension);
  }

  /** Greville's update for a new column, from its coefficients and its normal. */
  private void extendDual(double inverseSquare) {
    coefficients[size] = -1;
    for (int j = 0; j < dimension; j++) {
      normal[j] *= -inverseSquare;
    }
    kernel.addOuter(dual, slots, dimension, normal, coefficients, size + 1);
  }

  private int mostNegative() {
    int worst = 0;
    for (int slot = 1; slot < size; slot++) {
      worst = trial[slot] < trial[worst] ? slot : worst;
    }
    return trial[worst] <= 0 ? worst : -1;
  }

  /** Splits a vector into coefficients on the support and, in place, the part normal to it. */
  private void project(double[] vector, double[] parts) {
    Arrays.fill(parts, 0, stride, 0);
    kernel.combine(dual, slots, dimension, vector, parts, size);
    kernel.combine(negated, stride, size, parts, vector, dimension);
  }

  @Override
  boolean append(double[] column) {
    System.arraycopy(column, 0, normal, 0, dimension);
    project(normal, coefficients);
    double length = 0;
    double rest = 0;
    double along = 0;
    for (int j = 0; j < dimension; j++) {
      length += column[j] * column[j];
      rest += normal[j] * normal[j];
      along += normal[j] * residual[j];
    }
    if (rest < DUAL_CANCELLATION * length) {
      rest = projectAgain();
      along = Vectors.dot(normal, 0, residual, 0, dimension);
    }
    double inverse = 1 / rest;
    double weight = along * inverse;
    if (!(rest > DUAL_DEPENDENT * length && weight > 0)) {
      return false;
    }
    if (size == slots) {
      grow();
    }
    trial[size] = weight;
    for (int slot = 0; slot < size; slot++) {
      trial[slot] -= weight * coefficients[slot];
    }
    for (int j = 0; j < dimension; j++) {
      residual[j] -= weight * normal[j];
      negated[size * stride + j] = -column[j];
    }
    extendDual(inverse);
    wear++;
    return true;
  }

  private void grow() {
    int more = Math.min(stride, 2 * slots);
    dual = Vectors.widen(dual, slots, dimension, more);
    negated = Arrays.copyOf(negated, more * stride);
    slots = more;
  }

  @Override
  void delete(int slot) {
    int last = --size;
    double length = 0;
    for (int j = 0, row = 0; j < dimension; j++, row += slots) {
      double entry = dual[row + slot];
      normal[j] = entry;
      length += entry * entry;
      dual[row + slot] = dual[row + last];
      dual[row + last] = 0;
    }
    double weight = trial[slot] / length;
    System.arraycopy(negated, last * stride, negated, slot * stride, dimension);
    ids[slot] = ids[last];
    weights[slot] = weights[last];
    trial[slot] = trial[last];
    Arrays.fill(coefficients, 0);
    kernel.combine(dual, slots, dimension, normal, coefficients, size);
    double inverse = -1 / length;
    for (int i = 0; i < size; i++) {
      trial[i] -= weight * coefficients[i];
      coefficients[i] *= inverse;
    }
    Vectors.addScaled(normal, weight, residual, dimension);
    kernel.addOuter(dual, slots, dimension, normal, coefficients, size);
  }

  /**
   * The target minus the weighted support, from the columns themselves. Valid until the next pivot.
   */
  public double[] trueResidual() {
    System.arraycopy(target, 0, normal, 0, dimension);
    kernel.combine(negated, stride, size, weights, normal, dimension);
    return normal;
  }

  /** An entry of a slot's dual vector, whose product with a target is that slot's weight. */
  public double dual(int slot, int coordinate) {
    return dual[coordinate * slots + slot];
  }

  /**
   * For a full support, bounds how far the columns under the dual vectors' weights miss a target,
   * per unit of its length. That is the Frobenius norm of the product of the two, less the
   * identity.
   */
  public double inverseError() {
    double squares = 0;
    double dualSquares = 0;
    double columnSquares = 0;
    for (int j = 0; j < dimension; j++) {
      System.arraycopy(dual, j * slots, correction, 0, size);
      Arrays.fill(normal, 0);
      normal[j] = 1;
      kernel.combine(negated, stride, size, correction, normal, dimension);
      squares += Vectors.dot(normal, 0, normal, 0, dimension);
      dualSquares += Vectors.dot(correction, 0, correction, 0, size);
      columnSquares += Vectors.dot(negated, j * stride, negated, j * stride, dimension);
    }
    return EnclosureBounds.inverseError(
        dimension, Math.sqrt(squares), Math.sqrt(dualSquares * columnSquares));
  }
}
