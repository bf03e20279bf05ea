package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.SolverTuning.COLUMNS_PER_PRICING;

import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The program for one row's efficiency. Its own columns are the row, where it is among those that
 * it is scored against, then the factor θ or φ, and the slacks.
 *
 * <p>Let prices v on the inputs, u on the outputs and w on the sum of the weights leave no row a
 * gain: u·y + w ≤ v·x. Every blend then keeps to that too. So θ ≥ (u·y + w) / v·x for the row's own
 * x and y, and 1/φ ≥ u·y / (v·x - w).
 */
final class EfficiencyProgram extends RowProgram {
  /** The bounds must lie within this share of the score. */
  private static final double ACCURACY = 5e-10;

  /** A gain, a price or a slack that is over this, in the row's units, is clearly not 0. */
  private static final double CLEAR = 0x1p-20;

  private final EfficiencyModel model;
  private final double[] target;
  private final List<double[]> own = new ArrayList<>();

  /** The place of the factor among the own columns. */
  private final int factor;

  /** Takes whether the row itself may be a peer. */
  EfficiencyProgram(
      EfficiencyModel model, double[] self, boolean competes, Pricing pricing, int leftOut) {
    super(self, pricing, leftOut);
    this.model = model;
    target = Arrays.copyOf(self, model.height());
    double[] scaled = new double[self.length];
    scaled[model.height()] = model.shrinking() ? 1 : -1;
    if (competes) {
      own.add(self);
    }
    factor = own.size();
    own.add(scaled);
    for (int i = 0; i < model.slacks(); i++) {
      scaled[i] = model.scales(i) ? -self[i] : 0;
      target[i] += scaled[i];
      double[] slack = new double[self.length];
      slack[i] = -slack(i) * unit(i);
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
  public boolean hasStart() {
    return factor > 0;
  }

  @Override
  double costUnit() {
    return 1;
  }

  @Override
  public int slack(int equation) {
    return model.slack(equation);
  }

  double efficiency(Solution solution) {
    return model.shrinking() ? solution.own()[factor] : 1 / solution.own()[factor];
  }

  /** The factor as a fraction, from an exact solution. */
  Rational exactFactor(Solution solution) {
    return solution.exactOwn()[factor];
  }

  /** By input and output, its slack; null unless it is plain that no other blend has this score. */
  double @Nullable [] onlySlacks(Solution best) {
    double[] slacks = new double[model.slacks()];
    boolean only = suitsFloat64() && (factor == 0 || best.own()[0] == 0);
    for (int i = 0; i < slacks.length; i++) {
      double share = best.own()[factor + 1 + i];
      only &= Math.max(share, Math.abs(best.prices()[i]) * unit(i) / best.own()[factor]) > CLEAR;
      slacks[i] = share * unit(i);
    }
    double[] raised = best.prices().clone();
    Arrays.setAll(raised, i -> raised[i] + CLEAR * Math.abs(raised[i]));
    int[] tied = only ? gaining(raised) : new int[0];
    return only
            && tied.length < COLUMNS_PER_PRICING
            && tied.length == best.members().length
            && RowLists.without(tied, best.members()).length == 0
        ? Arrays.copyOf(slacks, model.columns())
        : null;
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner) {
    double score = efficiency(best);
    double most = score * (1 + ACCURACY);
    return Double.isFinite(most)
        && lowerBound(proved(best)) >= score * (1 - ACCURACY)
        && ((most >= 1 && hasStart())
            ? score <= 1 + ACCURACY
            : upperBound(best) <= most || upperBound(inner.get()) <= most);
  }

  private double lowerBound(double[] prices) {
    double[] sums = new double[2];
    for (int i = 0; i < model.columns(); i++) {
      sums[i < model.inputs() ? 0 : 1] += Math.abs(prices[i]) * self[i];
    }
    double error = ProgramBounds.sumError(model.columns());
    double spent = sums[0] * (1 + error);
    double earned = sums[1] * (1 - error);
    double level = model.hasSum() ? prices[model.columns()] : 0;
    double bound = model.shrinking() ? (earned + level) / spent : earned / (spent - level);
    return bound > 0 ? bound : 0;
  }

  /**
   * The score that a blend is proved to reach; infinite or NaN if it is not proved feasible. Where
   * the sum of its weights is free to move the needed way, it is scaled until it fits.
   */
  private double upperBound(Solution blend) {
    double error = ProgramBounds.sumError(blend.members().length + 1);
    double alone = hasStart() ? blend.own()[0] : 0;
    double mass = alone + Arrays.stream(blend.weights()).sum();
    boolean mendable = model.shrinking() ? model.mayGrow() : model.mayShrink();
    double used = 0;
    double made = Double.POSITIVE_INFINITY;
    for (int i = 0; i < model.columns(); i++) {
      if (!mendable && !model.scales(i) && !keepsTo(blend, i, error)) {
        return Double.POSITIVE_INFINITY;
      }
      double sum = alone * self[i];
      for (int k = 0; k < blend.members().length; k++) {
        sum += blend.weights()[k] * column(blend.members()[k])[i];
      }
      used = i < model.inputs() && sum > 0 ? Math.max(used, sum / self[i]) : used;
      made = i >= model.inputs() && self[i] > 0 ? Math.min(made, sum / self[i]) : made;
    }
    // The blend is divided by this, which leaves its weights a sum that the model allows.
    double divisor = model.shrinking() ? made : used;
    divisor = model.mayGrow() ? divisor : Math.max(divisor, mass);
    divisor = model.mayShrink() ? divisor : Math.min(divisor, mass);
    return (model.shrinking() ? used / divisor : divisor / made) * (1 + 2 * error);
  }

  /** Whether the blend is no worse than the row in a column. Offsets make a tie an exact zero. */
  private boolean keepsTo(Solution blend, int column, double error) {
    double lead = 0;
    double magnitude = 0;
    for (int k = 0; k < blend.members().length; k++) {
      double term = blend.weights()[k] * (column(blend.members()[k])[column] - self[column]);
      lead += slack(column) * term;
      magnitude += Math.abs(term);
    }
    return lead >= error * magnitude;
  }
}
