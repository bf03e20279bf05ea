package dev.hyperhull;

import java.util.function.Supplier;

/** One row of the input cannot be used. */
public final class RowException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int row;
  private final String problem;

  private final boolean inReference;

  RowException(int row, String problem) {
    this(row, problem, false);
  }

  private RowException(int row, String problem, boolean inReference) {
    super("row " + row + (inReference ? " of the reference: " : ": ") + problem);
    this.inReference = inReference;
    this.row = row;
    this.problem = problem;
  }

  /** Refuses a row of a batch that has a wrong length, NaN or an infinity. */
  static void requireFinite(double[] values, int columns, int row) {
    String fault = PointSet.fault(values, columns);
    if (fault != null) {
      throw new RowException(row, values.length == columns ? fault : "it " + fault);
    }
  }

  /** Reads the rows of a reference, and marks a refusal as theirs. */
  static <T> T ofReference(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RowException e) {
      throw new RowException(e.row, e.problem, true);
    }
  }

  /** Returns whether the row is one of the reference that others are scored against. */
  public boolean inReference() {
    return inReference;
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
