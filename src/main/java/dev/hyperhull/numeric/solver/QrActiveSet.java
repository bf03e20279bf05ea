package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.FIRST_SLOTS;
import static dev.hyperhull.tuning.SolverTuning.QR_CANCELLATION;
import static dev.hyperhull.tuning.SolverTuning.QR_DEPENDENT;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * The stable active-set solver: Gram-Schmidt with reorthogonalisation to add a column, Givens
 * rotations to drop one. The residual stays normal to the support however small it gets, so it is a
 * usable separating direction at distances of 1e-15 of the data's extent.
 */
public final class QrActiveSet extends ActiveSet {

  private final Kernel kernel;
  private final int stride;
  private int capacity;

  /** Orthonormal rows that span the support. */
  private double[] basis;

  /** One row for each slot: its column in the basis, so the transpose of the triangular factor. */
  private double[] factor;

  private final double[] targetInBasis;
  private final double[] normal;
  private final double[] parts;
  private final double[] total;
  private double cleanLength;

  public QrActiveSet(int dimension, Kernel kernel) {
    super(dimension);
    this.kernel = kernel;
    stride = Kernel.pad(dimension);
    capacity = Math.min(dimension, FIRST_SLOTS);
    basis = new double[capacity * stride];
    factor = new double[capacity * stride];
    targetInBasis = new double[stride];
    normal = new double[stride];
    parts = new double[stride];
    total = new double[stride];
  }

  @Override
  public void restart(double[] lifted) {
    super.restart(lifted);
    cleanLength = Vectors.dot(lifted, 0, lifted, 0, dimension);
  }

  /**
   * Takes the first rows of the basis out of a vector, and adds what was taken to {@code taken}.
   */
  private double orthogonalise(double[] vector, int rows, double[] taken) {
    Vectors.dots(basis, stride, rows, vector, dimension, parts);
    for (int i = 0; i < rows; i++) {
      taken[i] += parts[i];
      parts[i] = -parts[i];
    }
    kernel.combine(basis, stride, rows, parts, vector, dimension);
    return Vectors.dot(vector, 0, vector, 0, dimension);
  }

  @Override
  boolean append(double[] column) {
    System.arraycopy(column, 0, normal, 0, dimension);
    Arrays.fill(total, 0, size, 0);
    double length = Vectors.dot(column, 0, column, 0, dimension);
    double before = length;
    double rest = orthogonalise(normal, size, total);
    while (rest < QR_CANCELLATION * before && rest > QR_DEPENDENT * length) {
      before = rest;
      rest = orthogonalise(normal, size, total);
    }
    double height = Math.sqrt(rest);
    double inverse = 1 / height;
    double along = Vectors.dot(normal, 0, residual, 0, dimension) * inverse;
    if (!(rest > QR_DEPENDENT * length && along > 0)) {
      return false;
    }
    if (size == capacity) {
      capacity = Math.min(dimension, 2 * capacity);
      basis = Arrays.copyOf(basis, capacity * stride);
      factor = Arrays.copyOf(factor, capacity * stride);
    }
    for (int j = 0; j < dimension; j++) {
      double unit = normal[j] * inverse;
      basis[size * stride + j] = unit;
      residual[j] -= along * unit;
    }
    total[size] = height;
    System.arraycopy(total, 0, factor, size * stride, size + 1);
    targetInBasis[size] = along;
    clean(size + 1);
    solve(size + 1);
    return true;
  }

  private void clean(int rows) {
    if (rows == dimension) {
      Arrays.fill(residual, 0);
    } else if (Vectors.dot(residual, 0, residual, 0, dimension) < QR_CANCELLATION * cleanLength) {
      cleanLength = orthogonalise(residual, rows, targetInBasis);
    }
  }

  private void solve(int rows) {
    System.arraycopy(targetInBasis, 0, trial, 0, rows);
    for (int slot = rows - 1; slot >= 0; slot--) {
      int row = slot * stride;
      double weight = trial[slot] / factor[row + slot];
      trial[slot] = weight;
      for (int i = 0; i < slot; i++) {
        trial[i] -= weight * factor[row + i];
      }
    }
  }

  @Override
  void delete(int slot) {
    int moved = --size - slot;
    System.arraycopy(factor, (slot + 1) * stride, factor, slot * stride, moved * stride);
    System.arraycopy(ids, slot + 1, ids, slot, moved);
    System.arraycopy(weights, slot + 1, weights, slot, moved);
    for (int i = slot; i < size; i++) {
      double a = factor[i * stride + i];
      double b = factor[i * stride + i + 1];
      double inverse = 1 / Math.sqrt(a * a + b * b);
      double cos = a * inverse;
      double sin = b * inverse;
      rotate(factor, i * stride + i, 1, stride, size - i, cos, sin);
      rotate(basis, i * stride, stride, 1, dimension, cos, sin);
      rotate(targetInBasis, i, 1, 1, 1, cos, sin);
    }
    for (int j = 0; j < dimension; j++) {
      residual[j] += targetInBasis[size] * basis[size * stride + j];
    }
    cleanLength = Math.max(cleanLength, Vectors.dot(residual, 0, residual, 0, dimension));
    solve(size);
  }

  /** Rotates {@code count} pairs of cells that are {@code gap} apart, moving on by {@code step}. */
  private static void rotate(
      double[] cells, int from, int gap, int step, int count, double cos, double sin) {
    for (int i = 0, at = from; i < count; i++, at += step) {
      double a = cells[at];
      double b = cells[at + gap];
      cells[at] = cos * a + sin * b;
      cells[at + gap] = cos * b - sin * a;
    }
  }
}
