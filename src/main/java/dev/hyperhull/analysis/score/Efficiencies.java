package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TileOrder;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Farrell's radial efficiency, by data envelopment analysis. With inputs x, outputs y and weights λ
 * on the frontier's rows, it is the least θ for which Xλ ≤ θx and Yλ ≥ y, or else 1/φ for the
 * greatest φ with Xλ ≤ x and Yλ ≥ φy. The weights are free under constant returns to scale
 * (Charnes, Cooper and Rhodes, 1978), and sum to 1 under variable ones (Banker, Charnes and Cooper,
 * 1984).
 */
public final class Efficiencies {
  /** A score nearer than this to 1 is rounding, and the row is its own peer. */
  private static final double EFFICIENT = 1e-10;

  private final HeapPoints rows;
  private final EfficiencyProgram.Model model;
  private final int height;
  private final int[] frontier;
  private final Envelope envelope;
  private final Workers workers;

  /**
   * Finds the frontier.
   *
   * @param rows the inputs and then the outputs, none of them negative
   * @param shrinking whether inputs shrink, and not outputs grow
   */
  public Efficiencies(
      HeapPoints rows, int inputs, boolean variable, boolean shrinking, VertexSearch search) {
    this.rows = rows;
    model = new EfficiencyProgram.Model(inputs, rows.columns(), variable, shrinking);
    workers = search.workers();
    height = model.height();
    int[] worse = new int[rows.columns()];
    Arrays.setAll(worse, column -> column < inputs ? 1 : -1);
    // Beside a steep face, a row within any tolerance of the frontier can still change a score.
    // Whatever spans the frontier for variable returns spans that for constant ones too.
    Goal goal = new Goal(Goal.DEFAULT_TOLERANCE, true, worse, Integer.MAX_VALUE);
    frontier = search.run(rows, goal).vertices();
    envelope =
        new Envelope(
            Arrays.stream(frontier).mapToObj(this::column).toArray(double[][]::new),
            height,
            workers,
            search.work());
  }

  private double[] column(int row) {
    double[] column = new double[height + 1];
    rows.readRow(row, column, 0);
    if (model.variable()) {
      column[rows.columns()] = 1;
    }
    return column;
  }

  /** The score of every row. */
  public Score[] scores() {
    Score[] scores = new Score[rows.rows()];
    int[] order = byLikeness();
    workers.forRanges(
        "scoring", order.length, QUERIES_PER_TASK, (from, to) -> scoreRun(order, from, to, scores));
    return scores;
  }

  /**
   * The rows in an order where neighbours have much the same proportions, and so the same peers.
   */
  private int[] byLikeness() {
    int columns = rows.columns();
    double[] greatest = AxisExtremes.of(rows, workers).bounds().high();
    float[] shapes = new float[rows.cells().length];
    double[] row = new double[columns];
    for (int at = 0; at < shapes.length; at += columns) {
      for (int j = 0; j < columns; j++) {
        row[j] = greatest[j] > 0 ? rows.cells()[at + j] / greatest[j] : 0;
      }
      double length = Math.max(Double.MIN_NORMAL, Vectors.safeNorm(row, columns));
      for (int j = 0; j < columns; j++) {
        shapes[at + j] = (float) (row[j] / length);
      }
    }
    return TileOrder.of(shapes, rows.rows(), columns, workers);
  }

  /** Each row starts from the peers of those before it in the run, so threads change no digit. */
  private void scoreRun(int[] order, int from, int to, Score[] scores) {
    Pricing pricing = envelope.newPricing(workers.kernel());
    int[] likely = {};
    for (int i = from; i < to; i++) {
      Score score = score(order[i], likely, pricing);
      scores[order[i]] = score;
      int[] peers = score.rows().clone();
      Arrays.setAll(peers, k -> Arrays.binarySearch(frontier, peers[k]));
      int[] members = RowLists.at(peers, k -> peers[k] >= 0);
      int[] all = RowLists.concat(RowLists.without(likely, members), members);
      likely = Arrays.copyOfRange(all, Math.max(0, all.length - 3 * height), all.length);
    }
  }

  private Score score(int row, int[] likely, Pricing pricing) {
    double[] self = column(row);
    if (IntStream.range(0, height).noneMatch(i -> model.scales(i) && self[i] > 0)) {
      return model.shrinking() ? Score.alone(row, 1) : new Score(0, new int[0], new double[0]);
    }
    EfficiencyProgram program = new EfficiencyProgram(model, self, envelope);
    Program.Solution best = envelope.solve(program, likely, pricing, workers);
    double efficiency = program.efficiency(best);
    return efficiency > 1 - EFFICIENT
        ? Score.alone(row, 1)
        : new Score(
            efficiency,
            Arrays.stream(best.members()).map(i -> frontier[i]).toArray(),
            best.weights());
  }
}
