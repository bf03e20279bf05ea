package dev.hyperhull;

import dev.hyperhull.analysis.score.Efficiencies;
import dev.hyperhull.analysis.score.Scores;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;

/**
 * Data envelopment analysis: how each row, a unit that turns inputs into outputs, compares with the
 * best blends of all rows. Immutable.
 *
 * {@snippet :
 * Efficiency scores =
 *     Efficiency.of(points, new int[] {0, 1}, new int[] {2}, Returns.VARIABLE, Orientation.INPUT, options);
 * }
 */
public final class Efficiency {
  /** What a unit's size does to its productivity. */
  public enum Returns {
    /** Units are compared with blends of their own size: the weights of the peers sum to 1. */
    VARIABLE,
    /** Any unit can be scaled up or down. */
    CONSTANT
  }

  /** Which side of a unit is to improve. */
  public enum Orientation {
    /** The score is the least share of its inputs that would give its outputs. */
    INPUT,
    /** The score is 1 over the greatest factor by which its inputs could raise its outputs. */
    OUTPUT
  }

  private final Scores scores;

  private Efficiency(Scores scores) {
    this.scores = scores;
  }

  /**
   * Scores every row. The options set threads, timeouts and the like.
   *
   * @throws RowException for a negative value, and under constant returns for outputs from nothing
   * @throws IllegalArgumentException unless there are inputs and outputs, and no column is both
   */
  public static Efficiency of(
      PointSet points,
      int[] inputs,
      int[] outputs,
      Returns returns,
      Orientation orientation,
      HullOptions options) {
    options.requirePlain("an efficiency analysis");
    int[] columns = RowLists.concat(inputs, outputs);
    if (inputs.length == 0
        || outputs.length == 0
        || Arrays.stream(columns).filter(j -> j >= 0 && j < points.columns()).distinct().count()
            < columns.length) {
      throw new IllegalArgumentException(
          "inputs and outputs must each be one or more columns of the points, with none listed"
              + " twice");
    }
    boolean variable = Objects.requireNonNull(returns) == Returns.VARIABLE;
    boolean shrinking = Objects.requireNonNull(orientation) == Orientation.INPUT;
    HeapPoints rows = read(points, columns, inputs.length, variable);
    try (Workers workers = options.workers(points)) {
      Efficiencies all =
          new Efficiencies(
              rows,
              inputs.length,
              variable,
              shrinking,
              options.search(workers, new WorkCounters(), false));
      return new Efficiency(new Scores(all.scores(), points.numbering()));
    }
  }

  private static HeapPoints read(PointSet points, int[] columns, int inputs, boolean variable) {
    double[] cells = new double[HeapPoints.cellCount(points.numbering().held(), columns.length)];
    for (int row = 0, at = 0; at < cells.length; row++) {
      boolean uses = false;
      boolean makes = false;
      for (int i = 0; i < columns.length; i++) {
        double cell = points.points().get(row, columns[i]) + 0.0;
        if (cell < 0) {
          String which = i < inputs ? "input " + (i + 1) : "output " + (i - inputs + 1);
          throw new RowException(points.numbering().number(row), which + " is negative: " + cell);
        }
        uses |= cell > 0 && i < inputs;
        makes |= cell > 0 && i >= inputs;
        cells[at++] = cell;
      }
      if (makes && !uses && !variable) {
        throw new RowException(
            points.numbering().number(row),
            "it has outputs and no input, which under constant returns beats every row without"
                + " end");
      }
    }
    return new HeapPoints(cells, columns.length);
  }

  /** Returns the number of rows, skipped ones included. */
  public int rows() {
    return scores.numbering().total();
  }

  /**
   * Returns a row's efficiency, which is 1 if no blend beats it in proportion, and NaN if it was
   * skipped. It is positive unless the row has no output, or its outputs can be had for nothing.
   */
  public double score(int row) {
    return scores.of(row).value();
  }

  /** Returns the blend that a row is measured against; an efficient row is its own peer. */
  public Blend peers(int row) {
    return Blend.of(scores.of(row));
  }

  @Override
  public String toString() {
    return "the efficiency of " + rows() + " rows";
  }
}
