package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.TwofoldVector;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.RowTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves in floating point that a row is exactly a blend of a support, with no tolerance. Axes on
 * which all of them agree are left out, and the support must be a full simplex on the others. The
 * weights w then solve Aw = e, where A holds the offsets over a row of ones, and e is the last unit
 * vector.
 *
 * <p>Both sides are first multiplied by a rough inverse of A, in twice the precision. That leaves a
 * system Bw = b which float64 can solve even if the simplex is as thin as its rounding (Rump,
 * 2009). Let X be near the inverse of B, and v = Xb, so that w = v + (I - XB)w. If v is positive
 * and |I - XB| v ≤ v / 4 in each entry, then B has an inverse and w is within v / 3 of v. The cells
 * must be exact.
 */
final class StrictBlend {
  /** The bounds on underflow hold for factors under this. */
  private static final double GREATEST = 0x1p100;

  private StrictBlend() {}

  /** False proves nothing. */
  static boolean holds(RowTable index, Support support, int row) {
    TwofoldVector[] columns = system(index, support, row);
    if (columns == null) {
      return false;
    }
    int size = columns.length;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        matrix[i][k] = columns[k].heads[i];
      }
    }
    double[][] rough = inverse(matrix);
    double[][] errors = new double[size][size];
    double[] right = new double[size];
    for (int i = 0; i < size; i++) {
      double magnitude = 2 * sumOfSizes(rough[i]);
      if (!(magnitude < GREATEST)) {
        return false;
      }
      for (int k = 0; k < size; k++) {
        matrix[i][k] = Expansion.dot(rough[i], columns[k].heads, columns[k].tails, size);
        errors[i][k] = DistanceBounds.systemError(size, matrix[i][k], magnitude);
      }
      right[i] = rough[i][size - 1];
    }
    return hasPositiveSolution(matrix, errors, right);
  }

  private static double sumOfSizes(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Takes for each entry of B what it can bring to a sum of products, per unit of its factor. */
  private static boolean hasPositiveSolution(double[][] matrix, double[][] errors, double[] right) {
    int size = right.length;
    double[][] inverse = inverse(matrix);
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> Vectors.dot(inverse[i], 0, right, 0, size));
    for (int i = 0; i < size; i++) {
      double[] misses = new double[size];
      double spill = 0;
      for (int k = 0; k < size; k++) {
        Vectors.addScaled(matrix[k], inverse[i][k], misses, size);
        spill +=
            Math.abs(inverse[i][k])
                * (Vectors.dot(errors[k], 0, weights, 0, size)
                    + DistanceBounds.systemError(size, right[k], 0));
      }
      misses[i]--;
      for (int k = 0; k < size; k++) {
        spill += Math.abs(misses[k]) * weights[k];
      }
      if (!(weights[i] > 1 / GREATEST && 4 * spill <= weights[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The columns of A, with each row scaled by a power of two to under 2; null unless it is square.
   * It goes by cells, since coordinates may have underflowed.
   */
  private static TwofoldVector @Nullable [] system(RowTable index, Support support, int row) {
    Cloud cloud = index.cloud();
    int size = support.size();
    TwofoldVector[] columns = new TwofoldVector[size];
    Arrays.setAll(columns, _ -> new TwofoldVector(size));
    int rows = 0;
    for (int axis = 0; axis < cloud.dimension() && rows < size; axis++) {
      double own = cloud.points().get(row, cloud.scale().column(axis));
      double greatest = 0;
      for (int k = 0; k < size; k++) {
        double cell =
            cloud.points().get(index.row(support.position(k)), cloud.scale().column(axis));
        columns[k].heads[rows] = cell - own;
        columns[k].tails[rows] = Expansion.differenceTail(cell, own);
        greatest = Math.max(greatest, Math.abs(cell - own));
      }
      double factor = Math.scalb(1.0, -Math.getExponent(greatest));
      for (TwofoldVector column : columns) {
        column.heads[rows] *= factor;
        column.tails[rows] *= factor;
      }
      rows += greatest > 0 ? 1 : 0;
    }
    for (TwofoldVector column : columns) {
      column.heads[size - 1] = 1;
    }
    return rows == size - 1 ? columns : null;
  }

  /** By Gauss and Jordan's elimination. The result may hold anything, since it is checked. */
  private static double[][] inverse(double[][] matrix) {
    int size = matrix.length;
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = Arrays.copyOf(matrix[i], 2 * size);
      rows[i][size + i] = 1;
    }
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = new double[2 * size];
      Vectors.addScaled(rows[best], 1 / rows[best][k], pivot, pivot.length);
      rows[best] = rows[k];
      rows[k] = pivot;
      for (int i = 0; i < size; i++) {
        if (i != k) {
          Vectors.addScaled(pivot, -rows[i][k], rows[i], pivot.length);
        }
      }
    }
    Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], size, 2 * size));
    return rows;
  }
}
