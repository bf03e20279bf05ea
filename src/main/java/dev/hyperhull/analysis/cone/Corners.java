package dev.hyperhull.analysis.cone;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;

/** The points of a conversion, as fractions and as the nearest float64 values. Immutable. */
public final class Corners implements Points {
  private final BigInteger[][] rows;
  private final int columns;
  private final double[] cells;

  Corners(Conversion found, Workers workers) {
    rows = new BigInteger[found.points()][];
    columns = found.width() - 1;
    cells = new double[HeapPoints.cellCount(rows.length, columns)];
    workers.forRanges(
        "solving for corners",
        rows.length,
        QUERIES_PER_TASK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            rows[row] = found.row(found.linear() + row);
            for (int column = 0; column < columns; column++) {
              cells[row * columns + column] = exact(row, column).toDouble();
            }
          }
        });
    if (Vectors.firstNotFinite(cells, 0, cells.length) < cells.length) {
      throw new IllegalArgumentException("a corner lies past the range of float64");
    }
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double get(int row, int column) {
    return cells[row * columns + column];
  }

  @Override
  public boolean rounded() {
    return true;
  }

  @Override
  public Rational exact(int row, int column) {
    return Rational.of(rows[row][column + 1], rows[row][0]);
  }
}
