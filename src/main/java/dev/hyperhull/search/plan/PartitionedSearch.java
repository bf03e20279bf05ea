package dev.hyperhull.search.plan;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.settle.CarefulStage;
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

  private final Cloud cloud;
  private final double threshold;
  private final Workers workers;

  public PartitionedSearch(RetainedRows rows, Goal goal, Workers workers) {
    this.workers = workers;
    cloud = new Cloud(rows.points(), goal.scale(rows.bounds()));
    threshold = cloud.scale().threshold() - rows.spent();
  }

  /**
   * Decides every row whose number leaves the remainder {@code share} when divided by {@code
   * shares}.
   */
  public Share decide(int share, int shares) {
    if (cloud.dimension() == 0) {
      return new Share(new int[] {0}, new int[0], new int[0], CoverGaps.NONE, 0);
    }
    QuickStage quick =
        new QuickStage(
            cloud,
            AxisExtremes.of(cloud.points(), workers).rows(),
            VertexSearch.standard(workers, new WorkCounters()));
    Verdicts classified = quick.classify(threshold, row -> row % shares == share);
    return new Share(
        classified.vertices(),
        classified.covered(),
        classified.unsure(),
        classified.gaps(),
        quick.frame().thickness());
  }

  /** The vertices, ascending, from all the shares together. */
  public int[] settle(Share all) {
    int[] vertices = RowLists.sorted(all.vertices);
    Verdicts classified =
        new Verdicts(
            vertices, all.covered, RowLists.without(all.unsure, vertices), all.gaps, row -> null);
    return CarefulStage.of(cloud, classified, all.thickness, threshold, workers, new WorkCounters())
        .vertices();
  }
}
