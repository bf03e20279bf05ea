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

  /** Returns the row's number. */
  public int row() {
    return row;
  }

  /** Returns what is wrong with it. */
  public String problem() {
    return problem;
  }
}
