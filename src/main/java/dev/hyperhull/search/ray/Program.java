package dev.hyperhull.search.ray;

import dev.hyperhull.numeric.exact.Rational;
import java.util.List;
import java.util.function.Supplier;

/**
 * One question as a linear program over the <i>members</i> of a hull, and the check of an answer.
 *
 * <p>A <i>column</i> has an entry for each equation and a cost at the end. The program asks for
 * weights on columns that meet its target at the least cost. <i>Prices</i> on the equations at
 * which no column gains bound that cost from below, and any weights that meet the target bound it
 * from above. They end with the price of the cost, which is -1. For {@link #contenders} they may be
 * scaled, and that price is 0 while the only question is whether the target can be met.
 */
public interface Program {
  /**
   * An answer.
   *
   * @param own the values of the program's own columns
   * @param members those with a positive weight
   * @param basis the members that were made to tie, with a weight or without
   * @param exactOwn the own values as fractions; empty unless exact arithmetic found them
   */
  record Solution(
      double[] own,
      int[] members,
      double[] weights,
      double[] prices,
      int[] basis,
      Rational[] exactOwn) {}

  double[] target();

  /** The columns beside the members'. */
  List<double[]> own();

  /** Whether the first few of those hold a feasible point. */
  default boolean hasStart() {
    return false;
  }

  /** A member's column, to within {@link ProgramBounds#entryError} of the exact one. */
  double[] column(int member);

  default Rational[] exactColumn(int member) {
    return Rational.of(column(member));
  }

  default Rational[] exactOwn(int number) {
    return Rational.of(own().get(number));
  }

  default Rational[] exactTarget() {
    return Rational.of(target());
  }

  /** The size of an entry that matters in an equation, or after the last of a cost. */
  double unit(int equation);

  /** Whether no product of entries, prices and weights leaves float64's range. */
  boolean suitsFloat64();

  /** 1 if a blend may exceed the target in an equation, -1 if it may fall short, and else 0. */
  default int slack(int equation) {
    return 0;
  }

  /** Some of the members that gain most; none if no gain exceeds its rounding. */
  int[] gaining(double[] prices);

  /**
   * The members that may gain or tie at prices that were rounded, or are NaN. It may leave some out
   * if it gives {@code most}.
   */
  int[] contenders(double[] prices, int most);

  /**
   * Breaks ties between blends of equal cost. A member's cost is taken to be raised by a trace, and
   * by far more for a higher rank. A negative rank has no trace.
   */
  default int rank(int member) {
    return -1;
  }

  /**
   * Whether the bounds from both sides agree with a solution at whose prices no member gains.
   *
   * @param inner gives a solution for a slightly harder target, which rounding leaves feasible
   */
  boolean accepts(Solution best, Supplier<Solution> inner);

  /** Takes its units from the members of an attempt that failed; false if that changes little. */
  default boolean refit(int[] members) {
    return false;
  }
}
