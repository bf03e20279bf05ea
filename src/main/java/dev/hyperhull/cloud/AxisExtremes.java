package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.ExtremeRows;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;

/**
 * The bounds of a point set, and the first row that reaches each, from one parallel pass unless it
 * knows them.
 */
public record AxisExtremes(BoundingBox bounds, int[] rows) {
  private static final int BUFFER = 2048;

  public static AxisExtremes of(Points points, Workers workers) {
    int[] known = points.extremeRows();
    int[] rows = known == null ? find(points, workers) : known;
    double[] low = new double[points.columns()];
    double[] high = new double[low.length];
    for (int column = 0; column < low.length; column++) {
      high[column] = points.get(rows[2 * column], column);
      low[column] = points.get(rows[2 * column + 1], column);
    }
    return new AxisExtremes(new BoundingBox(low, high), rows);
  }

  private static int[] find(Points points, Workers workers) {
    int columns = points.columns();
    int grain = Math.max(Kernel.TILE, Integer.highestOneBit(CELLS_PER_TASK / columns));
    ExtremeRows all = new ExtremeRows(columns);
    workers
        .forEach(
            "measuring",
            Workers.tasks(points.rows(), grain),
            () -> new ExtremeRows(columns),
            (part, task) ->
                cover(points, task * grain, Math.min(grain, points.rows() - task * grain), part))
        .forEach(all::add);
    return all.rows();
  }

  private static void cover(Points points, int from, int count, ExtremeRows extremes) {
    double[] buffer = new double[Math.min(BUFFER, count)];
    for (int done = 0; done < count; done += BUFFER) {
      int size = Math.min(BUFFER, count - done);
      for (int column = 0; column < points.columns(); column++) {
        points.readColumn(column, from + done, size, buffer, 0);
        extremes.cover(column, from + done, buffer, 0, size);
      }
    }
  }
}
