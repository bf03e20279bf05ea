package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The program for one compound's height. A column holds a phase's shares and then its energy, and
 * the prices are chemical potentials: no mixture with the compound's shares has less energy than
 * the shares times the prices.
 *
 * <p>Shares are quotients, and were rounded. So a mixture matches the compound if it has each
 * element to within {@link #MATCH} of the compound's own share, however small that is.
 */
final class PhaseProgram extends RowProgram {
  /** A height under this share of the energies that it is a difference of is rounding. */
  private static final double STABLE = 1e-10;

  private static final double MATCH = 1e-12;

  private final double costUnit;
  private final IntFunction<Rational[]> exact;
  private final boolean ownRival;

  /**
   * Takes the compound's column.
   *
   * @param exact gives the exact column of a member, and of the compound for {@link #NONE}
   * @param ownRival whether the compound is among its own rivals
   */
  PhaseProgram(
      double[] self,
      double costUnit,
      Pricing pricing,
      int leftOut,
      IntFunction<Rational[]> exact,
      boolean ownRival) {
    super(self, pricing, leftOut);
    this.costUnit = costUnit;
    this.exact = exact;
    this.ownRival = ownRival;
  }

  @Override
  double costUnit() {
    return costUnit;
  }

  @Override
  public boolean hasStart() {
    return ownRival;
  }

  @Override
  public Rational[] exactColumn(int member) {
    return exact.apply(member);
  }

  @Override
  public Rational[] exactOwn(int number) {
    return exact.apply(NONE);
  }

  @Override
  public Rational[] exactTarget() {
    return Arrays.copyOf(exact.apply(NONE), elements());
  }

  @Override
  public double[] target() {
    return Arrays.copyOf(self, elements());
  }

  @Override
  public List<double[]> own() {
    return hasStart() ? List.of(self) : List.of();
  }

  private int elements() {
    return self.length - 1;
  }

  private double sum(Solution mixture, ToDoubleFunction<double[]> term) {
    double sum = hasStart() ? mixture.own()[0] * term.applyAsDouble(self) : 0;
    for (int k = 0; k < mixture.members().length; k++) {
      sum += mixture.weights()[k] * term.applyAsDouble(column(mixture.members()[k]));
    }
    return sum;
  }

  private double drop(Solution mixture) {
    return sum(mixture, phase -> self[elements()] - phase[elements()]);
  }

  private double noise(Solution mixture) {
    return STABLE
        * Math.max(Math.abs(self[elements()]), sum(mixture, phase -> Math.abs(phase[elements()])));
  }

  /** How far the compound lies above a mixture; 0 if that is only rounding. */
  double height(Solution mixture) {
    double drop = drop(mixture);
    return (hasStart() ? drop : Math.abs(drop)) > noise(mixture) ? drop : 0;
  }

  /** Whether a member of a mixture gives more of some element than rounding does. */
  boolean needs(Solution mixture, int member) {
    double[] phase = column(mixture.members()[member]);
    return IntStream.range(0, elements())
        .anyMatch(i -> mixture.weights()[member] * phase[i] > MATCH / 8 * self[i]);
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner) {
    double[] prices = proved(best);
    double least = 0;
    double magnitude = Math.abs(self[elements()]);
    for (int i = 0; i < elements(); i++) {
      int element = i;
      if (!(Math.abs(sum(best, phase -> phase[element]) - self[i]) <= MATCH * self[i])) {
        return false;
      }
      least += prices[i] * self[i];
      magnitude += Math.abs(prices[i] * self[i]);
    }
    double most = self[elements()] - least + ProgramBounds.sumError(elements()) * magnitude;
    return Math.abs((hasStart() ? Math.max(0, most) : most) - drop(best)) <= noise(best);
  }
}
