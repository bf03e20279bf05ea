package dev.hyperhull;

/** One row of the input cannot be used. */
public final class RowException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int row;
  private final String problem;

  RowException(int row, String problem) {
    super("row " + row + ": " + problem);
    this.row = row;
    this.problem = problem;
  }

  /** Refuses a row of a batch that has a wrong length, NaN or an infinity. */
  static void requireFinite(double[] values, int columns, int row) {
    if (values.length != columns) {
      throw new RowException(row, "it has " + values.length + " values, expected " + columns);
    }
    for (int column = 0; column < columns; column++) {
      if (!Double.isFinite(values[column])) {
        throw new RowException(row, "column " + column + " is " + values[column]);
      }
    }
  }

  /** Returns the row's number. */
  public int row() {
    return row;
  }

  /** Returns what is wrong with it. */
  public String problem() {
    return problem;
  }
}
