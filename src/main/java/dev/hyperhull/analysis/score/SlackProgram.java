package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.exact.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The second phase: of the blends that reach a row's score, that with the greatest sum of slacks.
 * Those blends make a face, which a rounded score would miss, so it is solved only exactly.
 */
final class SlackProgram extends RowProgram {
  private final Rational[] target;
  private final List<double[]> own = new ArrayList<>();

  SlackProgram(
      EfficiencyModel model, double[] self, Rational factor, Pricing pricing, int leftOut) {
    super(self, pricing, leftOut);
    target = new Rational[model.height()];
    Arrays.setAll(
        target, i -> Rational.of(self[i]).multiply(model.scales(i) ? factor : Rational.ONE));
    for (int i = 0; i < model.slacks(); i++) {
      double[] slack = new double[self.length];
      slack[i] = -model.slack(i);
      slack[model.height()] = i < model.columns() ? -1 : 0;
      own.add(slack);
    }
  }

  @Override
  public double[] target() {
    return Arrays.stream(target).mapToDouble(Rational::toDouble).toArray();
  }

  @Override
  public Rational[] exactTarget() {
    return target;
  }

  @Override
  public List<double[]> own() {
    return own;
  }

  @Override
  double costUnit() {
    return 1;
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner) {
    return false;
  }
}
