package dev.hyperhull.search.reduce;

import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Verdicts;
import org.jspecify.annotations.Nullable;

/**
 * A way to decide rows of a problem before an engine does, or in its place. The planner applies one
 * where its route is sound and pays. It may still find that the data lack the shape that it needs.
 */
public interface Reduction {
  /** What a reduction found. */
  sealed interface Outcome {}

  /** All rows are decided. */
  record Solved(Answer answer) implements Outcome {}

  /** Some rows are decided, and the unsure ones stay open. */
  record Sorted(Verdicts verdicts) implements Outcome {}

  /** These ascending rows alone have the same answer. */
  record Smaller(int[] rows) implements Outcome {}

  Route route();

  /**
   * Returns null if it found nothing. Its hints are in the terms of the problem that it was given.
   *
   * @param open the rows that earlier reductions left; null for all. Deciding others does no harm.
   */
  @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search);
}
