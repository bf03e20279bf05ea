package dev.hyperhull.search.plan;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.RecentredPoints;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.reduce.LowHull;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.tuning.Tuning;

/**
 * The way into a search: it measures the points, and turns a goal into a problem for the planner.
 */
public record VertexSearch(Search search) {
  /** A search with the built-in settings, which keeps no hints. */
  public static VertexSearch standard(Workers workers, WorkCounters work) {
    return new VertexSearch(new Search(Routing.current(), Tuning.DEFAULT, workers, work, false));
  }

  public Answer run(Points input, Goal goal) {
    return run(measure(input, goal), goal);
  }

  /** Searches at a tolerance whose ranges reach to the origin. */
  public Answer runAroundOrigin(Points points, Goal goal) {
    AxisExtremes extremes = AxisExtremes.of(points, workers());
    double[] origin = new double[points.columns()];
    Scale scale = goal.scale(extremes.bounds().union(new BoundingBox(origin, origin)));
    return run(
        Problem.of(new Cloud(points, scale), extremes.rows(), goal.threshold(scale), search), goal);
  }

  /** Searches a problem whose scale is that of the goal. */
  public Answer run(Problem problem, Goal goal) {
    Answer answer =
        search.takes(Route.COARSE_COVER, problem, problem.rows())
            ? CoarseCover.of(problem, goal, search)
            : null;
    answer = answer == null ? Planner.solve(problem, search) : answer;
    int count = answer.vertices().length;
    if (count <= goal.maxVertices()) {
      return answer;
    }
    Search step = search.enter("summary");
    answer = new FarthestFirstSummary(answer, goal, workers(), work()).pick();
    step.leave(count, count);
    return answer;
  }

  /** Finds the scale. */
  public Problem measure(Points input, Goal goal) {
    Search step = search.enter("measuring");
    Points points = goal.exact() ? input : Float64View.of(input);
    Problem problem = measurePlainly(points, goal);
    Scale scale = problem.cloud().scale();
    boolean blurred = scale.widened() || (points.rounded() && scale.dimension() < points.columns());
    // Exact predicates need no help with float64 cells, however far from the origin.
    if (goal.exact()
        && blurred
        && !(step.takes(Route.FACETS, problem, points.rows())
            && !points.rounded()
            && LowHull.isSolid(problem, step))) {
      problem = measurePlainly(RecentredPoints.of(points, workers()), goal);
    }
    step.leave(points.rows(), 0);
    return problem;
  }

  private Problem measurePlainly(Points points, Goal goal) {
    AxisExtremes extremes = AxisExtremes.of(points, workers());
    Scale scale = goal.scale(extremes.bounds());
    return Problem.of(new Cloud(points, scale), extremes.rows(), goal.threshold(scale), search);
  }

  /** The answer for vertices that are known, which needs only the shape of their flat. */
  public Answer describe(Cloud cloud, int[] vertices) {
    if (cloud.dimension() == 0) {
      return new Answer(cloud, vertices, 0, CoverGaps.NONE, 1, Hints.NONE);
    }
    AffineFrame frame = Problem.of(cloud, 0, search).profile().roughFrame();
    return new Answer(cloud, vertices, frame.rank(), CoverGaps.NONE, frame.thinness(), Hints.NONE);
  }

  public Workers workers() {
    return search.workers();
  }

  public WorkCounters work() {
    return search.work();
  }
}
