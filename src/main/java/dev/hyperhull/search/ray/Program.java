package dev.hyperhull.search.ray;

import java.util.List;
import java.util.function.Supplier;

/**
 * One row's linear program, and the check of a solution in that row's own scale.
 *
 * <p>A <i>column</i> has an entry for each equation and a cost at the end. The program asks for
 * weights on columns that meet its target at the least cost. <i>Prices</i> on the equations at
 * which no column gains bound that cost from below, and any weights that meet the target bound it
 * from above.
 */
public interface Program {
  /** The values of the program's own columns, and the blend of the frontier. */
  record Solution(double[] own, int[] members, double[] weights) {}

  /** The right side, which is not negative. */
  double[] target();

  /**
   * The columns beside the frontier's. The first few hold a feasible point, and the first is the
   * row itself.
   */
  List<double[]> own();

  /** The size of a cost that matters. */
  double costUnit();

  /** 1 if a blend may exceed the row in an equation, -1 if it may fall short, and else 0. */
  int slack(int equation);

  /**
   * Whether the bounds from both sides agree with a solution.
   *
   * @param inner gives a solution for a slightly harder target, which rounding leaves feasible
   * @param prices at which no column of the frontier gains; each has the sign of its slack
   */
  boolean accepts(Solution best, Supplier<Solution> inner, double[] prices);
}
