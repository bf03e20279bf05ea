package dev.hyperhull.search.engine;

import static dev.hyperhull.tuning.FacetTuning.FACETS_PER_FILTERED_ROW;
import static dev.hyperhull.tuning.FacetTuning.TABLED_FACET_ROWS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.low.DepthFilter;
import dev.hyperhull.polytope.low.FrontierCaps;
import dev.hyperhull.polytope.low.Polychoron;
import dev.hyperhull.polytope.low.Shortlist;
import dev.hyperhull.polytope.low.VertexLeads;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.BoundaryStage;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The search in two to four dimensions. It builds the exact hull of a {@link Shortlist}, and proves
 * that its vertices are forced by looking at their neighbours. Only the vertices that are left in
 * doubt meet the rule for near-ties.
 */
public final class FacetStage {
  private final Shadow view;
  private final Cloud cloud;
  private final Boundary hull;
  private final Shortlist shortlist;
  private final Search search;
  private final Workers workers;

  /** By vertex of the hull, its row; a frontier's caps have vertices with none. */
  private final int[] rowOf;

  /** The rows of the vertices, ascending. */
  private final int[] vertices;

  private @Nullable VertexLeads leads;

  /** The rows of the shortlist that repeat a vertex. */
  private int[] repeats = {};

  private int @Nullable [] shallow;

  private FacetStage(Shadow view, Boundary hull, Shortlist shortlist, Search search) {
    this.view = view;
    this.hull = hull;
    this.shortlist = shortlist;
    this.search = search;
    cloud = view.cloud();
    workers = search.workers();
    rowOf = hull.vertices().rows();
    vertices = RowLists.sorted(cloud.scale().hasRays() ? rows(vertex -> true) : rowOf);
    search.work().filteredRows.add(cloud.rows() - shortlist.rows().length);
  }

  /**
   * The answer from the hull of a shadow; null if that is too flat, or its magnitudes too far
   * apart.
   *
   * @param thickness that of the flat whose shadow it is, and 0 for a view along all axes
   */
  public static @Nullable Answer solve(
      Problem problem, Shadow view, double thickness, double thinness, Search search) {
    Shortlist shortlist = shortlist(problem, view, search);
    // With no tolerance, the other engine would need integers too.
    boolean patient =
        problem.threshold() == 0 || search.forces(Route.FACETS) || search.forces(Route.FLAT_SHADOW);
    Boundary hull =
        view.dimension() == 4
            ? shortlist.solid(view, patient, search.workers())
            : shortlist.hull(view, search.workers());
    if (hull != null && view.cloud().scale().hasRays()) {
      hull = FrontierCaps.sweep(hull, view.cloud().scale(), search.workers());
    }
    if (hull == null) {
      return null;
    }
    if (hull instanceof Polychoron solid) {
      shortlist = Shortlist.only(solid.rows());
    }
    FacetStage stage = new FacetStage(view, hull, shortlist, search);
    CarefulStage.Outcome outcome = stage.settle(problem.threshold(), thickness);
    return new Answer(
        view.cloud(),
        outcome.vertices(),
        view.dimension(),
        outcome.gaps(),
        thinness,
        search.witnesses() ? Hints.of(stage.directions()) : Hints.NONE,
        stage.boundaryOf(outcome.vertices()));
  }

  /** The rows that are left after a filter, where one pays. */
  private static Shortlist shortlist(Problem problem, Shadow view, Search search) {
    int rows = problem.rows();
    if (view.dimension() < 4 && search.takes(Route.DEPTH_FILTER, problem, rows)) {
      Search step = search.enter(Route.DEPTH_FILTER);
      Shortlist shortlist =
          Shortlist.of(view, problem.profile().extremeRows(), 1, search.workers());
      step.leave(rows, rows - shortlist.rows().length);
      return shortlist;
    }
    boolean tabled =
        view.dimension() == 4
            && problem.cloud().dimension() == 4
            && (rows >= TABLED_FACET_ROWS || search.forces(Route.INTERIOR_FILTER));
    return tabled && search.takes(Route.INTERIOR_FILTER, problem, rows)
        ? Shortlist.only(new QuickStage(problem, search).survivors().rows())
        : Shortlist.all(rows);
  }

  /** The rows of the vertices that pass a test. */
  private int[] rows(IntPredicate test) {
    return RowLists.at(rowOf, vertex -> test.test(vertex) && rowOf[vertex] != FrontierCaps.NO_ROW);
  }

  /** The answer of the fixed rule. */
  private CarefulStage.Outcome settle(double threshold, double thickness) {
    boolean rounded = cloud.points().rounded();
    if (threshold == 0 && !rounded) {
      return new CarefulStage.Outcome(vertices, CoverGaps.NONE);
    }
    // Numbers as they were written lie within a quarter of the least tolerance of their float64.
    VertexLeads proof =
        new VertexLeads(
            view,
            hull,
            rounded ? cloud.scale().leastTolerance() : threshold,
            shortlist.rows().length - vertices.length,
            workers);
    leads = proof;
    repeats = proof.challenge(shortlist, vertices, workers);
    if (rounded || thickness > 0) {
      int[] unsure = rows(vertex -> !proof.isLeading(vertex));
      // The hull is not that of the rows themselves, so nothing is local.
      int[] doubted = rounded ? RowLists.concat(unsure, shallow()) : unsure;
      Verdicts classified = new Verdicts(rows(proof::isLeading), doubted, Hints.NONE);
      return CarefulStage.of(cloud, classified, thickness, threshold, workers, search.work());
    }
    boolean[] forced = new boolean[rowOf.length];
    boolean all = true;
    for (int vertex = 0; vertex < forced.length; vertex++) {
      forced[vertex] = proof.isLeading(vertex);
      all &= forced[vertex] || rowOf[vertex] == FrontierCaps.NO_ROW;
    }
    if (all) {
      return new CarefulStage.Outcome(vertices, CoverGaps.NONE);
    }
    CarefulStage.Outcome outcome =
        new BoundaryStage(cloud, hull, threshold, workers, search.work())
            .settle(forced, this::shallow);
    // Rows just under a vertex that the tolerance decided may hang on it too.
    CoverGaps under = new CoverGaps(0, outcome.gaps().nearTies() > 0 ? shallow().length : 0);
    return new CarefulStage.Outcome(outcome.vertices(), outcome.gaps().and(under));
  }

  /** The hull, if it is that of just the rows returned, as they are; else null. */
  private @Nullable Boundary boundaryOf(int[] returned) {
    boolean whole = view.dimension() == cloud.dimension() && !cloud.scale().hasRays();
    return whole && !cloud.points().rounded() && Arrays.equals(returned, vertices) ? hull : null;
  }

  /** The inner rows that may lie within the tolerance of the surface, and repeat no earlier row. */
  private int[] shallow() {
    shallow = shallow == null ? findShallow() : shallow;
    return shallow;
  }

  /**
   * A filter costs as much as the hull has facets, which a few rows beside a large hull do not
   * repay.
   */
  private int[] findShallow() {
    int[] inner = RowLists.without(shortlist.rows(), RowLists.concat(vertices, repeats));
    int[] rows = inner;
    if (cloud.dimension() < 4
        && inner.length
            > (cloud.points().rounded() ? 0 : hull.facets() / FACETS_PER_FILTERED_ROW)) {
      RowSubset subset = new RowSubset(cloud.points(), inner);
      DepthFilter filter =
          DepthFilter.of(
              Shadow.of(new Cloud(subset, cloud.scale())),
              hull,
              cloud.points().rounded() ? cloud.scale().leastTolerance() : 1,
              workers);
      rows = filter == null ? inner : subset.toSource(filter.apply(new int[0], workers).rows());
    }
    RowSubset subset = new RowSubset(cloud.points(), rows);
    return subset.toSource(DistinctRows.of(subset, workers));
  }

  /** For a row that is returned, a direction in coordinates that proves it, if there is one. */
  private IntFunction<double @Nullable []> directions() {
    VertexLeads proof = leads == null ? new VertexLeads(view, hull, 0, 0, workers) : leads;
    int[] vertexOf = new int[cloud.rows()];
    Arrays.fill(vertexOf, -1);
    for (int vertex = 0; vertex < rowOf.length; vertex++) {
      if (rowOf[vertex] != FrontierCaps.NO_ROW && proof.isLeading(vertex)) {
        vertexOf[rowOf[vertex]] = vertex;
      }
    }
    return row -> vertexOf[row] < 0 ? null : proof.direction(vertexOf[row]);
  }
}
