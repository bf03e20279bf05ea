package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Collection;

/** The bounds of a point set, and the first row that reaches each, from one parallel pass. */
public record AxisExtremes(BoundingBox bounds, int[] rows) {
  private static final int BUFFER = 2048;

  /** A store's tiles hold only a few rows of more columns than this, so those are read as rows. */
  private static final int LONG_ROW = 4096;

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
    return new AxisExtremes(new BoundingBox(low, high), all.rows);
  }

  /** One worker's running maxima of each column and of its negation. */
  private static final class Sweep {
    private final Points points;
    private final double[] buffer;
    private final double[] peaks;
    private final int[] rows;

    Sweep(Points points) {
      this.points = points;
      buffer = new double[Math.min(BUFFER, points.rows())];
      peaks = new double[2 * points.columns()];
      rows = new int[peaks.length];
      Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    }

    void cover(int from, int count) {
      if (points.columns() > LONG_ROW) {
        for (int row = from; row < from + count; row++) {
          coverRow(row);
        }
        return;
      }
      for (int done = 0; done < count; done += BUFFER) {
        for (int column = 0; column < points.columns(); column++) {
          coverColumn(column, from + done, Math.min(BUFFER, count - done));
        }
      }
    }

    private void coverRow(int row) {
      for (int column = 0; column < peaks.length / 2; column++) {
        double value = points.get(row, column);
        raise(2 * column, value, row);
        raise(2 * column + 1, -value, row);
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
