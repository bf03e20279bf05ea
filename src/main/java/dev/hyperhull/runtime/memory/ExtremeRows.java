package dev.hyperhull.runtime.memory;

import java.util.Arrays;

/**
 * The running maxima of each column and of its negation, each with the first row that reaches it.
 * For one thread.
 */
public final class ExtremeRows {
  private final double[] peaks;
  private final int[] rows;
  private boolean metNan;

  public ExtremeRows(int columns) {
    peaks = new double[2 * columns];
    rows = new int[peaks.length];
    Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
  }

  /**
   * Takes in {@code count} cells of a column from {@code cells[at]} on, of which the first is in
   * this row.
   */
  public void cover(int column, int row, double[] cells, int at, int count) {
    // Ties with the running peak count, since earlier rows may come later.
    double high = Math.nextDown(peaks[2 * column]);
    double low = Math.nextUp(-peaks[2 * column + 1]);
    for (int i = nextOutside(cells, at, at + count, low, high);
        i < at + count;
        i = nextOutside(cells, i + 1, at + count, low, high)) {
      double value = cells[i];
      metNan |= Double.isNaN(value);
      if (value > high) {
        high = value;
        raise(2 * column, value, row + i - at);
      }
      if (value < low) {
        low = value;
        raise(2 * column + 1, -value, row + i - at);
      }
    }
  }

  private static int nextOutside(double[] cells, int from, int to, double low, double high) {
    for (int i = from; i < to; i++) {
      if (!(cells[i] <= high && cells[i] >= low)) {
        return i;
      }
    }
    return to;
  }

  private void raise(int side, double value, int row) {
    if (value > peaks[side] || (value == peaks[side] && row < rows[side])) {
      peaks[side] = value;
      rows[side] = row;
    }
  }

  /** Takes in what another has seen. */
  public void add(ExtremeRows other) {
    metNan |= other.metNan;
    for (int side = 0; side < peaks.length; side++) {
      raise(side, other.peaks[side], other.rows[side]);
    }
  }

  public boolean allFinite() {
    boolean finite = !metNan;
    for (double peak : peaks) {
      finite &= Double.isFinite(peak);
    }
    return finite;
  }

  /** For each column, the first row with its greatest cell and then the first with its least. */
  public int[] rows() {
    return rows;
  }
}
