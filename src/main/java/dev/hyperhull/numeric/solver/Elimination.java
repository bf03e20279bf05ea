package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** Gaussian elimination on a small matrix that is held as its rows. */
public final class Elimination {
  private Elimination() {}

  /**
   * Where the pivots of a reduction were, in order.
   *
   * @param least the size of the smallest, or 1 if that is less
   */
  public record Pivots(int[] rows, int[] columns, double least) {}

  /**
   * Gauss-Jordan elimination, always on the entry of greatest weighted size, which keeps the others
   * small. It ends when none is over 1, or after {@code most} pivots. Each pivot's row then says
   * how every column moves with the pivot's own.
   */
  public static Pivots reduce(double[][] rows, double[] weights, int most, Runnable checkpoint) {
    IntArrayList places = new IntArrayList();
    IntArrayList columns = new IntArrayList();
    boolean[] used = new boolean[rows.length];
    double least = 1;
    while (places.size() < most) {
      checkpoint.run();
      int best = -1;
      double size = 1;
      for (int i = 0; i < rows.length; i++) {
        int column = used[i] ? -1 : greatest(rows[i], weights);
        if (column >= 0 && Math.abs(rows[i][column]) * weights[column] > size) {
          size = Math.abs(rows[i][column]) * weights[column];
          best = i;
        }
      }
      if (best < 0) {
        break;
      }
      double[] pivotRow = rows[best];
      int column = greatest(pivotRow, weights);
      double pivot = pivotRow[column];
      clear(rows, rows.length, best, column, weights.length);
      Arrays.setAll(pivotRow, j -> pivotRow[j] / pivot);
      least = Math.min(least, Math.abs(pivot));
      used[best] = true;
      places.addInt(best);
      columns.addInt(column);
    }
    return new Pivots(places.toIntArray(), columns.toIntArray(), least);
  }

  /** Of the columns that have a weight, that with a row's greatest weighted entry; -1 for zeros. */
  public static int greatest(double[] row, double[] weights) {
    int greatest = -1;
    double most = 0;
    for (int j = 0; j < weights.length; j++) {
      double size = Math.abs(row[j]) * weights[j];
      greatest = size > most ? j : greatest;
      most = size > most ? size : most;
    }
    return greatest;
  }

  /** Clears a column from the first {@code count} rows, other than the pivot's own. */
  public static void clear(double[][] rows, int count, int pivot, int column, int width) {
    double[] pivotRow = rows[pivot];
    for (int i = 0; i < count; i++) {
      if (i != pivot) {
        Vectors.addScaled(pivotRow, -rows[i][column] / pivotRow[column], rows[i], width);
        rows[i][column] = 0;
      }
    }
  }

  /**
   * Replaces a matrix by its inverse, and returns the sign of its determinant. A singular matrix
   * leaves entries that are huge or not finite.
   */
  public static int invert(double[][] rows) {
    int size = rows.length;
    int[] exchanged = new int[size];
    int sign = 1;
    for (int step = 0; step < size; step++) {
      exchanged[step] = raisePivot(rows, step);
      double[] pivotRow = rows[step];
      double scale = 1 / pivotRow[step];
      sign *= (exchanged[step] != step) == (scale > 0) ? -1 : 1;
      pivotRow[step] = 1;
      for (int j = 0; j < size; j++) {
        pivotRow[j] *= scale;
      }
      for (int i = 0; i < size; i++) {
        if (i != step) {
          double factor = rows[i][step];
          rows[i][step] = 0;
          Vectors.addScaled(pivotRow, -factor, rows[i], size);
        }
      }
    }
    for (int step = size - 1; step >= 0; step--) {
      for (double[] row : rows) {
        double entry = row[step];
        row[step] = row[exchanged[step]];
        row[exchanged[step]] = entry;
      }
    }
    return sign;
  }

  /**
   * Solves the system whose right side is the last entry of each row, and returns the determinant.
   * If that is 0, so is the solution.
   */
  public static double solve(double[][] rows, double[] solution) {
    int size = rows.length;
    double determinant = 1;
    for (int step = 0; step < size; step++) {
      determinant *= raisePivot(rows, step) == step ? rows[step][step] : -rows[step][step];
      if (determinant == 0) {
        Arrays.fill(solution, 0);
        return 0;
      }
      double scale = 1 / rows[step][step];
      for (int i = step + 1; i < size; i++) {
        subtractAfter(rows[step], rows[i][step] * scale, rows[i], step);
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = rows[i][size];
      for (int j = i + 1; j < size; j++) {
        sum -= rows[i][j] * solution[j];
      }
      solution[i] = sum / rows[i][i];
    }
    return determinant;
  }

  private static void subtractAfter(double[] pivotRow, double factor, double[] row, int step) {
    for (int j = step + 1; j < row.length; j++) {
      row[j] -= factor * pivotRow[j];
    }
  }

  /**
   * Brings the row with the greatest entry of a column up to the diagonal; returns where it was.
   */
  private static int raisePivot(double[][] rows, int step) {
    int best = step;
    double most = Math.abs(rows[step][step]);
    for (int i = step + 1; i < rows.length; i++) {
      double size = Math.abs(rows[i][step]);
      best = size > most ? i : best;
      most = size > most ? size : most;
    }
    double[] row = rows[best];
    rows[best] = rows[step];
    rows[step] = row;
    return best;
  }
}
