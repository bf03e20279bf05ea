package dev.hyperhull.hull.snapshot;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.engine.QuickStage;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import java.io.Serializable;

/**
 * The last pass over retained rows, cut into shares that separate machines can take. Each share is
 * decided against all the rows; only the few that stay unsure are settled in one place.
 */
public final class PartitionedSearch {
  /** What one share proved, as rows of the retained points. */
  public record Share(int[] vertices, int[] covered, int[] unsure, CoverGaps gaps, double thickness)
      implements Serializable {
    public Share and(Share other) {
      return new Share(
          RowLists.concat(vertices, other.vertices),
          RowLists.concat(covered, other.covered),
          RowLists.concat(unsure, other.unsure),
          gaps.and(other.gaps),
          Math.max(thickness, other.thickness));
    }
  }

  private final Problem problem;
  private final Search search;

  public PartitionedSearch(RetainedRows rows, Goal goal, Workers workers) {
    VertexSearch standard = VertexSearch.standard(workers, new WorkCounters());
    problem = rows.problem(goal, standard);
    search = standard.search();
  }

  /**
   * Decides every row whose number leaves the remainder {@code share} when divided by {@code
   * shares}.
   */
  public Share decide(int share, int shares) {
    if (problem.cloud().dimension() == 0) {
      return new Share(new int[] {0}, new int[0], new int[0], CoverGaps.NONE, 0);
    }
    int[] own = RowLists.at(RowLists.upTo(problem.rows()), row -> row % shares == share);
    Verdicts classified = QuickStage.classify(problem, own, search);
    return new Share(
        classified.vertices(),
        classified.covered(),
        classified.unsure(),
        classified.gaps(),
        problem.profile().frame().thickness());
  }

  /** The vertices, ascending, from all the shares together. */
  public int[] settle(Share all) {
    int[] vertices = RowLists.sorted(all.vertices);
    Verdicts classified =
        new Verdicts(
            vertices,
            all.covered,
            RowLists.without(all.unsure, vertices),
            new int[0],
            all.gaps,
            Hints.NONE);
    return CarefulStage.of(
            problem.cloud(),
            classified,
            all.thickness,
            problem.threshold(),
            search.workers(),
            search.work())
        .vertices();
  }
}
