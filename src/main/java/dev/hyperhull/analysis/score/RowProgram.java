package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.Program;
import dev.hyperhull.search.ray.RaySolver;

/**
 * The program of one row against an {@link Envelope}, with every equation in the row's own scale.
 */
abstract class RowProgram implements Program {
  static final int NONE = Scan.NO_ROW;

  /** The row's own column. */
  final double[] self;

  final Envelope envelope;
  private final Pricing pricing;
  private final int leftOut;

  /** Takes the member that the row is not scored against, or {@link #NONE}. */
  RowProgram(double[] self, Pricing pricing, int leftOut) {
    this.self = self;
    this.pricing = pricing;
    this.leftOut = leftOut;
    envelope = pricing.envelope;
  }

  /** The size of a cost that matters. */
  abstract double costUnit();

  @Override
  public final double[] column(int member) {
    return envelope.columns[member];
  }

  @Override
  public final double unit(int equation) {
    return equation < self.length - 1 ? envelope.unit(self, equation) : costUnit();
  }

  @Override
  public final boolean suitsFloat64() {
    return envelope.inRange && RaySolver.isInRange(self);
  }

  /** The prices are lowered first, so that the columns of the basis lose and do not tie. */
  @Override
  public final int[] gaining(double[] prices) {
    return pricing.find(lowered(prices, RaySolver.SHADE), leftOut);
  }

  @Override
  public final int[] contenders(double[] prices, int most) {
    return RowLists.at(RowLists.upTo(envelope.columns.length), member -> member != leftOut);
  }

  /** Prices at which no member gains, whatever the rounding. The check counts what that costs. */
  final double[] proved(Solution best) {
    return lowered(best.prices(), RaySolver.SHADE + 2 * ProgramBounds.sumError(self.length - 1));
  }

  private static double[] lowered(double[] prices, double share) {
    double[] lowered = prices.clone();
    for (int i = 0; i < prices.length - 1; i++) {
      lowered[i] -= share * Math.abs(prices[i]);
    }
    return lowered;
  }
}
