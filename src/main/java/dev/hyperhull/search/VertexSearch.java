package dev.hyperhull.search;

import dev.hyperhull.memory.Float64View;
import dev.hyperhull.memory.Points;
import dev.hyperhull.memory.RowSubset;
import dev.hyperhull.search.judge.Findings;
import dev.hyperhull.search.judge.Misses;
import dev.hyperhull.search.judge.Settlement;
import dev.hyperhull.search.screen.Screen;
import dev.hyperhull.search.space.AxisExtremes;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.Scale;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.util.Arrays;

/**
 * Finds the vertices: the quick stage proves what it can, and the careful stage settles the rest.
 */
public final class VertexSearch {
  private final Tuning tuning;
  private final Workers workers;
  private final Work work;
  private final boolean keepDirections;

  /** A search that adds to {@code work}; keeping directions makes {@link Witnesses} quick. */
  public VertexSearch(Tuning tuning, Workers workers, Work work, boolean keepDirections) {
    this.tuning = tuning;
    this.workers = workers;
    this.work = work;
    this.keepDirections = keepDirections;
  }

  public Answer run(Points input, Goal goal) {
    Measured measured = measure(input, goal);
    return run(measured.cloud, measured.extremeRows, goal, 0);
  }

  /**
   * Searches a cloud whose scale is that of the goal.
   *
   * @param spent the share of the tolerance that rows dropped earlier have used up
   */
  Answer run(Cloud cloud, int[] extremeRows, Goal goal, double spent) {
    double threshold = goal.exact() ? 0 : cloud.scale().threshold() - spent;
    Answer answer = new CoarseCover(this, cloud, goal).tryRun(extremeRows, threshold);
    if (answer == null) {
      answer = atThreshold(cloud, extremeRows, threshold);
    }
    return answer.vertices().length > goal.maxVertices()
        ? new Summary(answer, goal, workers, work).pick()
        : answer;
  }

  /** A cloud with the rows that reach its bounds. */
  record Measured(Cloud cloud, int[] extremeRows) {}

  Measured measure(Points input, Goal goal) {
    Points points = goal.exact() ? input : Float64View.of(input);
    AxisExtremes extremes = AxisExtremes.of(points, workers);
    Scale scale = goal.scale(extremes.bounds());
    if (goal.exact()
        && (scale.widened() || (points.rounded() && scale.dimension() < points.columns()))) {
      points = Recentred.of(points, workers);
      extremes = AxisExtremes.of(points, workers);
      scale = goal.scale(extremes.bounds());
    }
    return new Measured(new Cloud(points, scale), extremes.rows());
  }

  /** The vertices of some rows of a cloud, at that cloud's scale and in its numbering. */
  Answer among(Cloud cloud, int[] ascendingRows, double threshold) {
    RowSubset subset = new RowSubset(cloud.points(), ascendingRows);
    Answer part =
        atThreshold(
            new Cloud(subset, cloud.scale()), AxisExtremes.of(subset, workers).rows(), threshold);
    return new Answer(
        cloud,
        subset.toSource(part.vertices()),
        part.rank(),
        part.misses(),
        part.thinness(),
        row -> part.directions().apply(Arrays.binarySearch(ascendingRows, row)));
  }

  /**
   * The answer of the fixed rule for a threshold in tolerance units; 0 gives the exact vertices.
   */
  Answer atThreshold(Cloud cloud, int[] extremeRows, double threshold) {
    if (cloud.dimension() == 0) {
      return new Answer(cloud, new int[] {0}, 0, Misses.NONE, 1, row -> null);
    }
    Screen screen = new Screen(cloud, extremeRows, tuning, workers, work);
    Findings findings = screen.classify(threshold, row -> true, keepDirections);
    Settlement.Outcome outcome =
        Settlement.of(cloud, findings, screen.thickness(), threshold, workers, work);
    int rank = Math.min(screen.rank(), cloud.rows() - 1);
    return new Answer(
        cloud,
        outcome.vertices(),
        rank,
        outcome.misses(),
        screen.thinness(),
        findings.directions());
  }

  Workers workers() {
    return workers;
  }

  Work work() {
    return work;
  }
}
