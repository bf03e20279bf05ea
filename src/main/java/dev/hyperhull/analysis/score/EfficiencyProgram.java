package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.bounds.ProgramBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The program for one row's efficiency. Its own columns are the row, the factor θ or φ, and a slack
 * for each input and output.
 *
 * <p>Let prices v on the inputs, u on the outputs and w on the sum of the weights leave no row a
 * gain: u·y + w ≤ v·x. Every blend then keeps to that too. So θ ≥ (u·y + w) / v·x for the row's own
 * x and y, and 1/φ ≥ u·y / (v·x - w).
 */
final class EfficiencyProgram implements Program {
  /** The bounds must lie within this share of the score. */
  private static final double ACCURACY = 5e-10;

  /**
   * What is asked of every row.
   *
   * @param columns the inputs and the outputs
   * @param variable whether the weights sum to 1
   * @param shrinking whether inputs shrink, and not outputs grow
   */
  record Model(int inputs, int columns, boolean variable, boolean shrinking) {
    int height() {
      return columns + (variable ? 1 : 0);
    }

    /** Whether the factor multiplies a column. */
    boolean scales(int column) {
      return column < columns && (column < inputs) == shrinking;
    }
  }

  private final Model model;
  private final Envelope envelope;
  private final double[] self;
  private final double[] target;
  private final List<double[]> own = new ArrayList<>();

  EfficiencyProgram(Model model, double[] self, Envelope envelope) {
    this.model = model;
    this.self = self;
    this.envelope = envelope;
    target = Arrays.copyOf(self, model.height());
    double[] factor = new double[self.length];
    factor[model.height()] = model.shrinking ? 1 : -1;
    own.add(self);
    own.add(factor);
    for (int i = 0; i < model.columns; i++) {
      factor[i] = model.scales(i) ? -self[i] : 0;
      target[i] += factor[i];
      double[] slack = new double[self.length];
      slack[i] = -slack(i) * envelope.unit(self, i);
      own.add(slack);
    }
  }

  @Override
  public double[] target() {
    return target;
  }

  @Override
  public List<double[]> own() {
    return own;
  }

  @Override
  public double costUnit() {
    return 1;
  }

  @Override
  public int slack(int equation) {
    return equation < model.inputs ? -1 : equation < model.columns ? 1 : 0;
  }

  double efficiency(Solution solution) {
    return model.shrinking ? solution.own()[1] : 1 / solution.own()[1];
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner, double[] prices) {
    double score = efficiency(best);
    double most = score * (1 + ACCURACY);
    return lowerBound(prices) >= score * (1 - ACCURACY)
        && (most >= 1
            ? score <= 1 + ACCURACY
            : upperBound(best) <= most || upperBound(inner.get()) <= most);
  }

  private double lowerBound(double[] prices) {
    double[] sums = new double[2];
    for (int i = 0; i < model.columns; i++) {
      sums[i < model.inputs ? 0 : 1] += Math.abs(prices[i]) * self[i];
    }
    double error = ProgramBounds.sumError(model.columns);
    double spent = sums[0] * (1 + error);
    double earned = sums[1] * (1 - error);
    double level = model.variable ? prices[model.columns] : 0;
    double bound = model.shrinking ? (earned + level) / spent : earned / (spent - level);
    return bound > 0 ? bound : 0;
  }

  /** The score that a blend is proved to reach; infinite or NaN if it is not proved feasible. */
  private double upperBound(Solution blend) {
    double error = ProgramBounds.sumError(blend.members().length + 1);
    double mass = blend.own()[0] + Arrays.stream(blend.weights()).sum();
    double used = 0;
    double made = Double.POSITIVE_INFINITY;
    for (int i = 0; i < model.columns; i++) {
      if (model.variable && !model.scales(i) && !keepsTo(blend, i, error)) {
        return Double.POSITIVE_INFINITY;
      }
      double sum = blend.own()[0] * self[i];
      for (int k = 0; k < blend.members().length; k++) {
        sum += blend.weights()[k] * envelope.column(blend.members()[k])[i];
      }
      used = i < model.inputs && sum > 0 ? Math.max(used, sum / self[i]) : used;
      made = i >= model.inputs && self[i] > 0 ? Math.min(made, sum / self[i]) : made;
    }
    double ratio = !model.variable ? used / made : model.shrinking ? used / mass : mass / made;
    return ratio * (1 + 2 * error);
  }

  /** Whether the blend is no worse than the row in a column. Offsets make a tie an exact zero. */
  private boolean keepsTo(Solution blend, int column, double error) {
    double lead = 0;
    double magnitude = 0;
    for (int k = 0; k < blend.members().length; k++) {
      double term =
          blend.weights()[k] * (envelope.column(blend.members()[k])[column] - self[column]);
      lead += slack(column) * term;
      magnitude += Math.abs(term);
    }
    return lead >= error * magnitude;
  }
}
