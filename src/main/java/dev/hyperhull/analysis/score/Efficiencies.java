package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TileOrder;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.ray.Program.Solution;
import dev.hyperhull.search.ray.RaySolver;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Farrell's radial efficiency, by data envelopment analysis. With inputs x, outputs y and weights λ
 * on the frontier's rows, it is the least θ for which Xλ ≤ θx and Yλ ≥ y, or else 1/φ for the
 * greatest φ with Xλ ≤ x and Yλ ≥ φy. The weights are free under constant returns to scale
 * (Charnes, Cooper and Rhodes, 1978), and sum to 1 under variable ones (Banker, Charnes and Cooper,
 * 1984). Under increasing returns they sum to at least 1, and under decreasing ones to at most 1.
 */
public final class Efficiencies {
  /** A score nearer than this to 1 is rounding, and the row is its own peer. */
  private static final double EFFICIENT = 1e-10;

  /** A slack under this share of the row's own value is rounding. */
  private static final double ROUNDED = 0x1p-44;

  private static final double[] NO_VALUES = {};

  private final HeapPoints rows;
  private final EfficiencyModel model;
  private final Rivals rivals;
  private final boolean withSlacks;

  /** The rows of the reference that may be peers, ascending. */
  private final int[] members;

  private final Envelope envelope;
  private final Workers workers;

  /**
   * Finds the frontier.
   *
   * @param rows the inputs and then the outputs, none of them negative
   * @param reference the same for the rivals, which may be the rows themselves
   */
  public Efficiencies(
      HeapPoints rows,
      HeapPoints reference,
      Rivals rivals,
      EfficiencyModel model,
      boolean withSlacks,
      VertexSearch search) {
    this.rows = rows;
    this.model = model;
    this.rivals = rivals;
    this.withSlacks = withSlacks;
    workers = search.workers();
    int[] worse = new int[rows.columns()];
    Arrays.setAll(worse, column -> column < model.inputs() ? 1 : -1);
    // Beside a steep face, a row within any tolerance of the frontier can still change a score.
    // Whatever spans the frontier for variable returns spans that for the others too.
    Goal goal = new Goal(Goal.DEFAULT_TOLERANCE, true, worse, Integer.MAX_VALUE);
    int[] frontier = search.run(reference, goal).vertices();
    if (rivals == Rivals.OTHERS && frontier.length < reference.rows()) {
      // Without one of its rows, the frontier falls back no further than the next layer.
      RowSubset rest =
          new RowSubset(reference, RowLists.without(RowLists.upTo(reference.rows()), frontier));
      frontier =
          RowLists.sorted(
              RowLists.concat(frontier, rest.toSource(search.run(rest, goal).vertices())));
    }
    members = frontier;
    envelope =
        new Envelope(
            Arrays.stream(members)
                .mapToObj(row -> model.column(reference, row))
                .toArray(double[][]::new),
            model.height(),
            workers);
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
      Arrays.setAll(peers, k -> Arrays.binarySearch(members, peers[k]));
      int[] latest = RowLists.at(peers, k -> peers[k] >= 0);
      int[] all = RowLists.concat(RowLists.without(likely, latest), latest);
      likely = Arrays.copyOfRange(all, Math.max(0, all.length - 3 * model.height()), all.length);
    }
  }

  private Score score(int row, int[] guess, Pricing pricing) {
    double[] self = model.column(rows, row);
    boolean competes = rivals == Rivals.ALL;
    if (IntStream.range(0, model.columns()).noneMatch(i -> model.scales(i) && self[i] > 0)) {
      return !model.shrinking()
          ? Score.unblended(0)
          : competes
              ? withSlacks(
                  row,
                  self,
                  Rational.ONE,
                  Score.alone(row, 1, NO_VALUES, NO_VALUES),
                  guess,
                  pricing)
              : Score.NONE;
    }
    int[] likely =
        rivals == Rivals.OTHERS ? RowLists.at(guess, i -> guess[i] != leftOut(row)) : guess;
    EfficiencyProgram program = new EfficiencyProgram(model, self, competes, pricing, leftOut(row));
    Solution best = RaySolver.solve(program, likely, workers::checkpoint);
    if (best == null || Double.isInfinite(program.efficiency(best))) {
      return Score.NONE;
    }
    double efficiency = program.efficiency(best);
    boolean efficient = efficiency > 1 - EFFICIENT && (competes || efficiency < 1 + EFFICIENT);
    double[] only = withSlacks ? program.onlySlacks(best) : NO_VALUES;
    double[] slacks = only == null ? NO_VALUES : only;
    Score score =
        efficient && competes
            ? Score.alone(row, 1, best.prices(), slacks)
            : blend(efficient ? 1 : efficiency, best, best.prices(), slacks);
    if (only != null && !(withSlacks && efficient && competes)) {
      return score;
    }
    Solution exact = RaySolver.solveExactly(program, best.basis(), workers::checkpoint);
    return exact == null
        ? Score.NONE
        : withSlacks(row, self, program.exactFactor(exact), score, exact.basis(), pricing);
  }

  private int leftOut(int row) {
    return rivals == Rivals.OTHERS
        ? Math.max(RowProgram.NONE, Arrays.binarySearch(members, row))
        : RowProgram.NONE;
  }

  /** Adds the second phase to a score, if that was asked for. */
  private Score withSlacks(
      int row, double[] self, Rational factor, Score score, int[] likely, Pricing pricing) {
    if (!withSlacks) {
      return score;
    }
    SlackProgram program = new SlackProgram(model, self, factor, pricing, leftOut(row));
    Solution best =
        Objects.requireNonNull(RaySolver.solveExactly(program, likely, workers::checkpoint));
    double[] slacks = Arrays.copyOf(best.own(), model.columns());
    // Decimals that tie as they are written may differ by their rounding.
    Arrays.setAll(slacks, i -> slacks[i] > ROUNDED * self[i] ? slacks[i] : 0);
    return rivals == Rivals.ALL
            && score.value() == 1
            && Arrays.stream(slacks).allMatch(slack -> slack == 0)
        ? Score.alone(row, 1, score.prices(), slacks)
        : blend(score.value(), best, score.prices(), slacks);
  }

  private Score blend(double value, Solution peers, double[] prices, double[] slacks) {
    return new Score(
        value,
        Arrays.stream(peers.members()).map(i -> members[i]).toArray(),
        peers.weights(),
        prices,
        slacks);
  }
}
