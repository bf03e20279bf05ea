package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.WhitenTuning.PANEL_COLUMNS;
import static dev.hyperhull.tuning.WhitenTuning.SHARED_PRODUCT_CELLS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * A square matrix in <i>panels</i> of columns, so that workers can share its product with a vector.
 * If it is lower triangular, a panel leaves out the rows above its first column.
 */
final class PanelMatrix {
  private final double[][] panels;
  private final int stride;
  private final boolean triangular;

  PanelMatrix(int size, boolean triangular) {
    this.triangular = triangular;
    stride = Math.min(PANEL_COLUMNS, Kernel.pad(size));
    panels = new double[Math.ceilDiv(size, PANEL_COLUMNS)][];
    for (int panel = 0; panel < panels.length; panel++) {
      panels[panel] = new double[(size - firstRow(panel)) * stride];
    }
  }

  private int firstRow(int panel) {
    return triangular ? panel * PANEL_COLUMNS : 0;
  }

  private int cell(int row, int column) {
    return (row - firstRow(column / PANEL_COLUMNS)) * stride + column % PANEL_COLUMNS;
  }

  double get(int row, int column) {
    return panels[column / PANEL_COLUMNS][cell(row, column)];
  }

  void set(int row, int column, double value) {
    panels[column / PANEL_COLUMNS][cell(row, column)] = value;
  }

  /** As {@link Kernel#combine}. A triangular matrix must be given as many rows as columns. */
  void combine(int rows, double[] weights, double[] sum, int width, Workers workers) {
    int count = Math.ceilDiv(width, PANEL_COLUMNS);
    if (count <= 1) {
      workers.kernel().combine(panels[0], stride, rows, weights, sum, width);
      return;
    }
    Workers crew = (long) rows * width < SHARED_PRODUCT_CELLS ? workers.serial() : workers;
    crew.forEach(
        "whitening",
        count,
        panel -> {
          int from = panel * PANEL_COLUMNS;
          int columns = Math.min(PANEL_COLUMNS, width - from);
          double[] part = Arrays.copyOfRange(sum, from, from + Kernel.pad(columns));
          double[] own = Arrays.copyOfRange(weights, firstRow(panel), rows);
          workers.kernel().combine(panels[panel], stride, own.length, own, part, columns);
          System.arraycopy(part, 0, sum, from, columns);
        });
  }
}
