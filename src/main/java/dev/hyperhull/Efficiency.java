package dev.hyperhull;

import dev.hyperhull.analysis.score.Efficiencies;
import dev.hyperhull.analysis.score.EfficiencyModel;
import dev.hyperhull.analysis.score.Rivals;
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
    CONSTANT,
    /** A unit can be scaled up, and not down: the weights sum to at least 1. */
    INCREASING,
    /** A unit can be scaled down, and not up: the weights sum to at most 1. */
    DECREASING
  }

  /** Which side of a unit is to improve. */
  public enum Orientation {
    /** The score is the least share of its inputs that would give its outputs. */
    INPUT,
    /** The score is 1 over the greatest factor by which its inputs could raise its outputs. */
    OUTPUT
  }

  private final Scores scores;
  private final HeapPoints cells;
  private final Study study;

  private Efficiency(Scores scores, HeapPoints cells, Study study) {
    this.scores = scores;
    this.cells = cells;
    this.study = study;
  }

  /**
   * Scores every row. The options set threads, timeouts and the like.
   *
   * @throws RowException for a negative value, and where units can be scaled up for outputs from
   *     nothing
   * @throws IllegalArgumentException unless there are inputs and outputs, and no column is both
   */
  public static Efficiency of(
      PointSet points,
      int[] inputs,
      int[] outputs,
      Returns returns,
      Orientation orientation,
      HullOptions options) {
    return study(inputs, outputs, returns, orientation).score(points, options);
  }

  /** Returns a study, which can also find slacks and score against other rows. */
  public static Study study(int[] inputs, int[] outputs, Returns returns, Orientation orientation) {
    boolean constant = Objects.requireNonNull(returns) == Returns.CONSTANT;
    int[] columns = RowLists.concat(inputs, outputs);
    boolean shrinking = Objects.requireNonNull(orientation) == Orientation.INPUT;
    return new Study(
        columns,
        new EfficiencyModel(
            inputs.length,
            columns.length,
            constant || returns == Returns.INCREASING,
            constant || returns == Returns.DECREASING,
            shrinking),
        false);
  }

  /** What is to be measured. Its calls throw as {@link Efficiency#of} does. Immutable. */
  public static final class Study {
    private final int[] columns;
    private final EfficiencyModel model;
    private final boolean slacks;

    private Study(int[] columns, EfficiencyModel model, boolean slacks) {
      this.columns = columns;
      this.model = model;
      this.slacks = slacks;
    }

    /**
     * Returns this study with the second phase, which picks the peers that leave the greatest sum
     * of slacks.
     */
    public Study withSlacks() {
      return new Study(columns, model, true);
    }

    /** Scores every row against all rows. */
    public Efficiency score(PointSet points, HullOptions options) {
      return run(points, points, Rivals.ALL, options);
    }

    /** Scores every row against the others, which gives an efficient one its super-efficiency. */
    public Efficiency leaveOneOut(PointSet points, HullOptions options) {
      return run(points, points, Rivals.OTHERS, options);
    }

    /**
     * Scores every row against those of a reference with the same columns, which are then the
     * peers. A {@link RowException} tells {@linkplain RowException#inReference which of them} has
     * the row.
     */
    public Efficiency against(PointSet points, PointSet reference, HullOptions options) {
      return run(points, reference, Rivals.REFERENCE, options);
    }

    private Efficiency run(
        PointSet points, PointSet reference, Rivals rivals, HullOptions options) {
      options.requirePlain("an efficiency analysis");
      int width = Math.min(points.columns(), reference.columns());
      if (model.inputs() == 0
          || model.inputs() == columns.length
          || Arrays.stream(columns).filter(j -> j >= 0 && j < width).distinct().count()
              < columns.length) {
        throw new IllegalArgumentException(
            "inputs and outputs must each be one or more columns of the points, with none listed"
                + " twice");
      }
      boolean apart = rivals == Rivals.REFERENCE;
      HeapPoints rows = read(points, columns, model.inputs(), model.mayGrow() && !apart);
      HeapPoints others =
          apart
              ? RowException.ofReference(
                  () -> read(reference, columns, model.inputs(), model.mayGrow()))
              : rows;
      try (Workers workers =
          options.workers(points.rows() < reference.rows() ? reference : points)) {
        Efficiencies all =
            new Efficiencies(
                rows,
                others,
                rivals,
                model,
                slacks,
                options.search(workers, new WorkCounters(), false));
        return new Efficiency(
            new Scores(all.scores(), points.numbering(), reference.numbering()), rows, this);
      }
    }
  }

  private static HeapPoints read(PointSet points, int[] columns, int inputs, boolean mayGrow) {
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
      if (makes && !uses && mayGrow) {
        throw new RowException(
            points.numbering().number(row),
            "it has outputs and no input, which under constant or increasing returns beats every"
                + " row without end");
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
   * Against other rows than all it may exceed 1, and is NaN if no blend can match the row.
   */
  public double score(int row) {
    return scores.of(row).value();
  }

  /** Returns the blend that a row is measured against; an efficient row is its own peer. */
  public Blend peers(int row) {
    return Blend.of(scores.of(row).rows(), scores.of(row).weights(), scores.rivals()::number);
  }

  /** Returns the scores of all rows. */
  public double[] scores() {
    return scores.values();
  }

  /**
   * Returns what a row could save of each input, and then gain of each output, beyond its score.
   * They are NaN where it has no peers.
   *
   * @throws IllegalStateException unless the study was one {@linkplain Study#withSlacks with
   *     slacks}
   */
  public double[] slacks(int row) {
    if (!study.slacks) {
      throw new IllegalStateException("slacks need a study withSlacks");
    }
    return orNaN(scores.of(row).slacks(), cells.columns());
  }

  /**
   * Returns the inputs and then the outputs of a row's blend of peers, and throws as {@link
   * #slacks} does.
   */
  public double[] targets(int row) {
    double[] targets = slacks(row);
    int held = Math.max(0, scores.numbering().index(row));
    EfficiencyModel model = study.model;
    for (int i = 0; i < targets.length; i++) {
      double cell = cells.get(held, i);
      targets[i] =
          i < model.inputs()
              ? Math.max(0, cell * (model.shrinking() ? score(row) : 1) - targets[i])
              : cell / (model.shrinking() ? 1 : score(row)) + targets[i];
    }
    return targets;
  }

  /**
   * Returns the prices that prove a score: v on the inputs, u on the outputs, and last w on the
   * scale, which is 0 under constant returns. No rival has u·y + w over v·x. With shrinking inputs
   * the row has v·x = 1 and the score u·y + w; with growing outputs it has u·y = 1 and the score 1
   * / (v·x - w). They are NaN where the row has nothing to shrink or to grow, or no score.
   */
  public double[] multipliers(int row) {
    double[] prices = orNaN(scores.of(row).prices(), cells.columns() + 1);
    int last = cells.columns();
    Arrays.setAll(
        prices,
        i ->
            i < last
                ? Math.abs(prices[i])
                : study.model.hasSum() ? prices[i] + 0.0 : 0 * Math.abs(prices[i]));
    return prices;
  }

  private static double[] orNaN(double[] values, int count) {
    double[] all = new double[count];
    Arrays.setAll(all, i -> values.length == 0 ? Double.NaN : values[i]);
    return all;
  }

  @Override
  public String toString() {
    return "the efficiency of " + rows() + " rows";
  }
}
