package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.ray.RaySolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The members that rows are scored against, as columns with entries that are not negative and a
 * cost at the end. Immutable.
 */
final class Envelope {
  final double[][] columns;

  /** Whether all entries suit float64. */
  final boolean inRange;

  private final @Nullable RowIndex index;

  /** By equation, its greatest entry. */
  private final double[] greatest;

  Envelope(double[][] columns, int height, Workers workers) {
    this.columns = columns;
    inRange = Arrays.stream(columns).allMatch(RaySolver::isInRange);
    index = inRange ? Pricing.index(columns, workers) : null;
    greatest = new double[height];
    for (double[] column : columns) {
      Arrays.setAll(greatest, i -> Math.max(greatest[i], column[i]));
    }
  }

  /** A workspace for one thread's programs. */
  Pricing newPricing(Kernel kernel) {
    return new Pricing(this, index, kernel);
  }

  /**
   * An equation's unit is the row's own entry, so that a small row is scored as well as a large
   * one.
   */
  double unit(double[] row, int equation) {
    return row[equation] > 0 ? row[equation] : greatest[equation] > 0 ? greatest[equation] : 1;
  }
}
