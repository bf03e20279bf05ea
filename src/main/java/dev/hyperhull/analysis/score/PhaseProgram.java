package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.bounds.ProgramBounds;
import java.util.Arrays;
import java.util.List;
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
 *
 * @param self the compound's column
 */
record PhaseProgram(double[] self, double costUnit, Envelope envelope) implements Program {
  /** A height under this share of the energies that it is a difference of is rounding. */
  private static final double STABLE = 1e-10;

  private static final double MATCH = 1e-12;

  @Override
  public double[] target() {
    return Arrays.copyOf(self, elements());
  }

  @Override
  public List<double[]> own() {
    return List.of(self);
  }

  @Override
  public int slack(int equation) {
    return 0;
  }

  private int elements() {
    return self.length - 1;
  }

  private double sum(Solution mixture, ToDoubleFunction<double[]> term) {
    double sum = mixture.own()[0] * term.applyAsDouble(self);
    for (int k = 0; k < mixture.members().length; k++) {
      sum += mixture.weights()[k] * term.applyAsDouble(envelope.column(mixture.members()[k]));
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
    return drop(mixture) > noise(mixture) ? drop(mixture) : 0;
  }

  /** Whether a member of a mixture gives more of some element than rounding does. */
  boolean needs(Solution mixture, int member) {
    double[] phase = envelope.column(mixture.members()[member]);
    return IntStream.range(0, elements())
        .anyMatch(i -> mixture.weights()[member] * phase[i] > MATCH / 8 * self[i]);
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner, double[] prices) {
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
    return Math.abs(Math.max(0, most) - drop(best)) <= noise(best);
  }
}
