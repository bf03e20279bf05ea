package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.RowTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves in float64 that a row is exactly a blend of a support, with no tolerance. Axes on which
 * all of them agree are left out, and the support must be a full simplex on the others. The weights
 * w then solve Aw = e, where A holds the offsets over a row of ones, and e is the last unit vector.
 *
 * <p>Let X be near the inverse of A, and v be its last column, so that w = v + (I - XA)w. If v is
 * positive and |I - XA| v ≤ v / 4 in each entry, then A has an inverse and w is within v / 3 of v.
 * No scaling of an axis or of an offset changes that test. The cells must be exact.
 */
final class StrictBlend {
  private StrictBlend() {}

  /** False proves nothing. */
  static boolean holds(RowTable index, Support support, int row) {
    double[][] matrix = system(index, support, row);
    if (matrix == null) {
      return false;
    }
    int last = matrix.length - 1;
    double[][] inverse = inverse(matrix);
    double[] sums = new double[matrix.length];
    double[] sizes = new double[matrix.length];
    for (int i = 0; i <= last; i++) {
      Arrays.fill(sums, 0);
      Arrays.fill(sizes, 0);
      sums[i] = -1;
      for (int k = 0; k <= last; k++) {
        addTerms(inverse[i][k], matrix[k], sums, sizes);
      }
      double spill = 0;
      for (int k = 0; k <= last; k++) {
        spill +=
            (Math.abs(sums[k]) + DistanceBounds.inverseError(last + 1, sizes[k]))
                * inverse[k][last];
      }
      if (!(inverse[i][last] > DistanceBounds.lengthUnderflow() && 4 * spill <= inverse[i][last])) {
        return false;
      }
    }
    return true;
  }

  private static void addTerms(double factor, double[] row, double[] sums, double[] sizes) {
    for (int k = 0; k < row.length; k++) {
      sums[k] += factor * row[k];
      sizes[k] += Math.abs(factor * row[k]);
    }
  }

  /**
   * A, with each row scaled by a power of two; null unless it is square. Cells cannot have
   * underflowed, as coordinates can.
   */
  private static double @Nullable [][] system(RowTable index, Support support, int row) {
    Cloud cloud = index.cloud();
    int size = support.size();
    double[][] matrix = new double[size][];
    int rows = 0;
    for (int axis = 0; axis < cloud.dimension() && rows < size; axis++) {
      int column = cloud.scale().column(axis);
      double[] offsets = new double[size];
      double greatest = 0;
      for (int k = 0; k < size; k++) {
        offsets[k] =
            cloud.points().get(index.row(support.position(k)), column)
                - cloud.points().get(row, column);
        greatest = Math.max(greatest, Math.abs(offsets[k]));
      }
      if (greatest > 0) {
        matrix[rows] = new double[size];
        Vectors.addScaled(
            offsets, Math.scalb(1.0, -Math.getExponent(greatest)), matrix[rows++], size);
      }
    }
    if (rows != size - 1) {
      return null;
    }
    matrix[rows] = new double[size];
    Arrays.fill(matrix[rows], 1);
    return matrix;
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
