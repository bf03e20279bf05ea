package dev.hyperhull.analysis.score;

import dev.hyperhull.runtime.memory.Points;

/**
 * What is asked of every row of an efficiency study.
 *
 * @param columns the inputs and the outputs
 * @param mayGrow whether the weights may sum to more than 1
 * @param mayShrink whether they may sum to less
 * @param shrinking whether inputs shrink, and not outputs grow
 */
public record EfficiencyModel(
    int inputs, int columns, boolean mayGrow, boolean mayShrink, boolean shrinking) {
  /** Whether an equation holds the sum of the weights. */
  public boolean hasSum() {
    return !(mayGrow && mayShrink);
  }

  int height() {
    return columns + (hasSum() ? 1 : 0);
  }

  /** Whether the factor multiplies a column. */
  boolean scales(int column) {
    return column < columns && (column < inputs) == shrinking;
  }

  /** As {@link Program#slack}. */
  int slack(int equation) {
    return equation < inputs ? -1 : equation < columns || mayGrow ? 1 : mayShrink ? -1 : 0;
  }

  /** The equations that have a slack, which come first. */
  int slacks() {
    return mayGrow == mayShrink ? columns : columns + 1;
  }

  double[] column(Points rows, int row) {
    double[] column = new double[height() + 1];
    rows.readRow(row, column, 0);
    if (hasSum()) {
      column[columns] = 1;
    }
    return column;
  }
}
