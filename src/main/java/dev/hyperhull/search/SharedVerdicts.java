package dev.hyperhull.search;

import dev.hyperhull.search.judge.Findings;
import dev.hyperhull.search.judge.Misses;
import dev.hyperhull.search.judge.Settlement;
import dev.hyperhull.search.screen.Screen;
import dev.hyperhull.search.space.AxisExtremes;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.io.Serializable;

/**
 * The last pass over retained rows, cut into shares that separate machines can take. Each share is
 * decided against all the rows; only the few that stay unsure are settled in one place.
 */
public final class SharedVerdicts {
  /** What one share proved, as rows of the retained points. */
  public record Share(int[] vertices, int[] covered, int[] unsure, Misses misses, double thickness)
      implements Serializable {
    public Share and(Share other) {
      return new Share(
          Rows.concat(vertices, other.vertices),
          Rows.concat(covered, other.covered),
          Rows.concat(unsure, other.unsure),
          misses.and(other.misses),
          Math.max(thickness, other.thickness));
    }
  }

  private final Cloud cloud;
  private final double threshold;
  private final Workers workers;

  public SharedVerdicts(Retained rows, Goal goal, Workers workers) {
    this.workers = workers;
    cloud = new Cloud(rows.points(), goal.scale(rows.bounds()));
    threshold = cloud.scale().threshold() - rows.spent();
  }

  /**
   * Decides every row whose number leaves the remainder {@code share} when divided by {@code
   * shares}.
   */
  public Share decide(int share, int shares, Tuning tuning) {
    if (cloud.dimension() == 0) {
      return new Share(new int[] {0}, new int[0], new int[0], Misses.NONE, 0);
    }
    Screen screen =
        new Screen(
            cloud, AxisExtremes.of(cloud.points(), workers).rows(), tuning, workers, new Work());
    Findings findings = screen.classify(threshold, row -> row % shares == share, false);
    return new Share(
        findings.vertices(),
        findings.covered(),
        findings.unsure(),
        findings.misses(),
        screen.thickness());
  }

  /** The vertices, ascending, from all the shares together. */
  public int[] settle(Share all) {
    int[] vertices = Rows.sorted(all.vertices);
    Findings findings =
        new Findings(
            vertices, all.covered, Rows.without(all.unsure, vertices), all.misses, row -> null);
    return Settlement.of(cloud, findings, all.thickness, threshold, workers, new Work()).vertices();
  }
}
