package dev.hyperhull.search.plan;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.RecentredPoints;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.runtime.trace.Trace;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.index.Walls;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.Whitening;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertices: the quick stage proves what it can, and the careful stage settles the rest.
 */
public final class VertexSearch {
  private final Router router;
  private final Tuning tuning;
  private final Workers workers;
  private final WorkCounters work;
  private final boolean keepDirections;

  /** A search that adds to {@code work}; keeping directions makes certificates quick. */
  public VertexSearch(
      Router router, Tuning tuning, Workers workers, WorkCounters work, boolean keepDirections) {
    this.router = router;
    this.tuning = tuning;
    this.workers = workers;
    this.work = work;
    this.keepDirections = keepDirections;
  }

  /** A search with all routes and the built-in settings, which keeps no directions. */
  public static VertexSearch standard(Workers workers, WorkCounters work) {
    return new VertexSearch(new Router(), Tuning.DEFAULT, workers, work, false);
  }

  public Answer run(Points input, Goal goal) {
    return run(measure(input, goal, true), goal, 0);
  }

  /** Searches at a tolerance whose ranges reach to the origin. */
  public Answer runAroundOrigin(Points points, Goal goal) {
    AxisExtremes extremes = AxisExtremes.of(points, workers);
    double[] origin = new double[points.columns()];
    Scale scale = goal.scale(extremes.bounds().union(new BoundingBox(origin, origin)));
    return run(new Problem(new Cloud(points, scale), extremes.rows()), goal, 0);
  }

  /**
   * Searches a cloud whose scale is that of the goal.
   *
   * @param spent the share of the tolerance that rows dropped earlier have used up
   */
  Answer run(Problem measured, Goal goal, double spent) {
    Cloud cloud = measured.cloud();
    double threshold = goal.exact() ? 0 : cloud.scale().threshold() - spent;
    Answer answer =
        router.takes(Route.COARSE_COVER, cloud, cloud.rows(), cloud.dimension())
            ? new CoarseCover(this, cloud, goal).tryRun(measured.extremeRows(), threshold)
            : null;
    if (answer == null) {
      answer = atThreshold(measured, threshold);
    }
    return answer.vertices().length > goal.maxVertices()
        ? new FarthestFirstSummary(answer, goal, workers, work).pick()
        : answer;
  }

  /** Finds the scale; {@code filtering} lets the same pass drop deep rows for one search. */
  Problem measure(Points input, Goal goal, boolean filtering) {
    Points points = goal.exact() ? input : Float64View.of(input);
    Problem measured = filtering ? FacetRoutes.measure(points, goal, this) : null;
    measured = measured == null ? measurePlainly(points, goal) : measured;
    Scale scale = measured.cloud().scale();
    boolean blurred = scale.widened() || (points.rounded() && scale.dimension() < points.columns());
    // Exact predicates need no help with float64 cells, however far from the origin.
    return goal.exact()
            && blurred
            && (points.rounded() || !new FacetRoutes(this, measured, 0).isSolid())
        ? measurePlainly(RecentredPoints.of(points, workers), goal)
        : measured;
  }

  private Problem measurePlainly(Points points, Goal goal) {
    AxisExtremes extremes = AxisExtremes.of(points, workers);
    return new Problem(new Cloud(points, goal.scale(extremes.bounds())), extremes.rows());
  }

  /** The vertices of some rows of a cloud, at that cloud's scale and in its numbering. */
  Answer among(Cloud cloud, int[] ascendingRows, double threshold) {
    RowSubset subset = new RowSubset(cloud.points(), ascendingRows);
    Answer part =
        atThreshold(
            new Problem(new Cloud(subset, cloud.scale()), AxisExtremes.of(subset, workers).rows()),
            threshold);
    return new Answer(
        cloud,
        subset.toSource(part.vertices()),
        part.rank(),
        part.gaps(),
        part.thinness(),
        row -> part.directions().apply(Arrays.binarySearch(ascendingRows, row)));
  }

  /**
   * The answer of the fixed rule for a threshold in tolerance units; 0 gives the exact vertices.
   */
  Answer atThreshold(Problem measured, double threshold) {
    Cloud cloud = measured.cloud();
    try (Trace trace = Trace.search(cloud.rows(), cloud.points().columns())) {
      Answer answer = route(measured, threshold);
      trace.found(answer.vertices().length);
      return answer;
    }
  }

  /** The answer for vertices that are known, which needs only the shape of their flat. */
  public Answer describe(Cloud cloud, int[] vertices) {
    if (cloud.dimension() == 0) {
      return new Answer(cloud, vertices, 0, CoverGaps.NONE, 1, row -> null);
    }
    AffineFrame frame =
        Whitening.fitRoughly(cloud, AxisExtremes.of(cloud.points(), workers).rows(), workers);
    return new Answer(cloud, vertices, frame.rank(), CoverGaps.NONE, frame.thinness(), row -> null);
  }

  private Answer route(Problem measured, double threshold) {
    Cloud cloud = measured.cloud();
    if (cloud.dimension() == 0) {
      return new Answer(cloud, new int[] {0}, 0, CoverGaps.NONE, 1, row -> null);
    }
    FacetRoutes facets = new FacetRoutes(this, measured, threshold);
    Answer answer = facets.ifSolid();
    ShapeRoutes shapes = new ShapeRoutes(this, measured, threshold);
    answer = answer != null ? answer : shapes.tryRun();
    if (answer != null) {
      return answer;
    }
    int[] left =
        router.takes(Route.FAR_OUTLIERS, cloud, cloud.rows(), cloud.dimension())
            ? FarOutliers.thinOut(measured, this)
            : null;
    if (left != null) {
      return among(cloud, left, threshold);
    }
    Verdicts known =
        router.takes(Route.COLUMN_SHADOW, cloud, cloud.rows(), cloud.dimension())
            ? ColumnShadow.classify(cloud, this)
            : null;
    return known != null && known.unsure().length == 0
        ? shapes.settle(known)
        : inStages(measured, facets, known, threshold);
  }

  /** The quick stage and the careful one, for all rows or for those that are not known yet. */
  private Answer inStages(
      Problem measured, FacetRoutes facets, @Nullable Verdicts known, double threshold) {
    Cloud cloud = measured.cloud();
    QuickStage quick = new QuickStage(cloud, measured.extremeRows(), this);
    Answer answer = facets.inFrame(quick.frame());
    if (answer != null) {
      return answer;
    }
    double thinness = quick.frame().thinness();
    if (thinness < Answer.NEARLY_FLAT && !(cloud.points() instanceof RowSubset)) {
      workers.progress().foundNearlyFlat(thinness * Math.sqrt(cloud.dimension()));
    }
    Verdicts classified =
        known == null
            ? quick.classify(threshold, row -> true)
            : quick.classify(threshold, RowLists.asSet(known.unsure())::get).and(known);
    Walls walls =
        router.takes(Route.NEAR_WALLS, cloud, classified.unsure().length, quick.frame().rank())
            ? Walls.of(cloud)
            : null;
    CarefulStage.Outcome outcome =
        CarefulStage.of(
            cloud, walls, classified, quick.frame().thickness(), threshold, workers, work);
    int rank = Math.min(quick.frame().rank(), cloud.rows() - 1);
    return new Answer(
        cloud, outcome.vertices(), rank, outcome.gaps(), thinness, classified.directions());
  }

  /** A search of a part of the rows, on other workers, that does not take a route again. */
  VertexSearch without(Route route, Workers own) {
    return new VertexSearch(router.without(route), tuning, own, work, false);
  }

  Router router() {
    return router;
  }

  Tuning tuning() {
    return tuning;
  }

  boolean keepsDirections() {
    return keepDirections;
  }

  public Workers workers() {
    return workers;
  }

  public WorkCounters work() {
    return work;
  }
}
