package dev.hyperhull.search.space;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.memory.Points;
import java.util.Arrays;
import java.util.Collection;

/** The bounds of a point set, and the first row that reaches each, from one parallel pass. */
public record AxisExtremes(Bounds bounds, int[] rows) {
  private static final int CELLS_PER_TASK = 1 << 17;
  private static final int BUFFER = 2048;

  public static AxisExtremes of(Points points, Workers workers) {
    int columns = points.columns();
    int grain = Math.max(Kernel.TILE, Integer.highestOneBit(CELLS_PER_TASK / columns));
    Collection<Sweep> sweeps =
        workers.forEach(
            "measuring",
            Workers.tasks(points.rows(), grain),
            () -> new Sweep(points),
            (sweep, task) ->
                sweep.cover(task * grain, Math.min(grain, points.rows() - task * grain)));
    Sweep all = new Sweep(points);
    for (Sweep sweep : sweeps) {
      for (int side = 0; side < 2 * columns; side++) {
        all.raise(side, sweep.peaks[side], sweep.rows[side]);
      }
    }
    double[] low = new double[columns];
    double[] high = new double[columns];
    for (int j = 0; j < columns; j++) {
      high[j] = all.peaks[2 * j];
      low[j] = -all.peaks[2 * j + 1];
    }
    return new AxisExtremes(new Bounds(low, high), all.rows);
  }

  /** One worker's running maxima of each column and of its negation. */
  private static final class Sweep {
    private final Points points;
    private final double[] buffer = new double[BUFFER];
    private final double[] peaks;
    private final int[] rows;

    Sweep(Points points) {
      this.points = points;
      peaks = new double[2 * points.columns()];
      rows = new int[peaks.length];
      Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    }

    void cover(int from, int count) {
      for (int done = 0; done < count; done += BUFFER) {
        for (int column = 0; column < points.columns(); column++) {
          coverColumn(column, from + done, Math.min(BUFFER, count - done));
        }
      }
    }

    private void coverColumn(int column, int from, int count) {
      points.readColumn(column, from, count, buffer, 0);
      // Ties with the running peak count, since this worker may meet earlier rows later.
      double high = Math.nextDown(peaks[2 * column]);
      double low = Math.nextUp(-peaks[2 * column + 1]);
      for (int i = 0; i < count; i++) {
        double value = buffer[i];
        if (value > high) {
          high = value;
          raise(2 * column, value, from + i);
        }
        if (value < low) {
          low = value;
          raise(2 * column + 1, -value, from + i);
        }
      }
    }

    void raise(int side, double value, int row) {
      if (value > peaks[side] || (value == peaks[side] && row < rows[side])) {
        peaks[side] = value;
        rows[side] = row;
      }
    }
  }
}
