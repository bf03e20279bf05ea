package dev.hyperhull.polytope.rays;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An extreme ray of a growing cone, with the rows that are tight on it and the rays next to it. */
final class Ray {
  static final int NONE = -1;

  /** Whole numbers if the error is 0, and else scaled so that no entry is over 1. */
  final double[] vector;

  /** The most that a height errs, for a row whose magnitudes sum to 1. */
  double error = Double.POSITIVE_INFINITY;

  /**
   * The number of rows from which the vector was last solved for, and its exact entries if those
   * were.
   */
  int solvedFrom;

  BigInteger @Nullable [] exact;

  /** Ascending. */
  int[] rows;

  int rowCount;
  Ray[] neighbours;
  int degree;

  /** The last row that looked at it, its height there, and its place on that row's facet. */
  int mark = NONE;

  double height;
  int place;

  /** The first of the rows that wait to cut it off. */
  int waiting = NONE;

  Ray(int width, int[] rows) {
    vector = new double[width];
    this.rows = rows;
    rowCount = rows.length;
    neighbours = new Ray[width - 1];
  }

  /** Whether it has no more tight rows than it needs, so that they are independent. */
  boolean isSimple() {
    return rowCount == vector.length - 1;
  }

  void addRow(int row) {
    rows = rowCount < rows.length ? rows : Arrays.copyOf(rows, 2 * rowCount + 1);
    rows[rowCount++] = row;
  }

  void addNeighbour(Ray other) {
    neighbours =
        degree < neighbours.length ? neighbours : Arrays.copyOf(neighbours, 2 * degree + 1);
    neighbours[degree++] = other;
  }

  @SuppressWarnings("ReferenceEquality") // Rays are nodes of a graph.
  void replaceNeighbour(Ray old, Ray other) {
    int at = 0;
    while (neighbours[at] != old) {
      at++;
    }
    neighbours[at] = other;
  }

  /** Forgets the neighbours that a row has cut off. */
  void dropCut(int row) {
    int kept = 0;
    for (int i = 0; i < degree; i++) {
      if (neighbours[i].mark != row || neighbours[i].height >= 0) {
        neighbours[kept++] = neighbours[i];
      }
    }
    Arrays.fill(neighbours, kept, degree, this);
    degree = kept;
  }

  /** Writes the rows that are tight on both rays, and returns their number. */
  int commonRows(Ray other, int[] out) {
    if (other.rowCount < rowCount) {
      return other.commonRows(this, out);
    }
    int count = 0;
    if (other.rowCount > 8 * rowCount) {
      for (int i = 0; i < rowCount; i++) {
        out[count] = rows[i];
        count += Arrays.binarySearch(other.rows, 0, other.rowCount, rows[i]) >= 0 ? 1 : 0;
      }
      return count;
    }
    for (int i = 0, j = 0; i < rowCount && j < other.rowCount; ) {
      int own = rows[i];
      int theirs = other.rows[j];
      out[count] = own;
      count += own == theirs ? 1 : 0;
      i += own <= theirs ? 1 : 0;
      j += own >= theirs ? 1 : 0;
    }
    return count;
  }

  /** Its rows by other numbers, ascending. */
  int[] rowsAmong(int[] numbers) {
    int[] found = new int[rowCount];
    Arrays.setAll(found, i -> numbers[rows[i]]);
    Arrays.sort(found);
    return found;
  }
}
