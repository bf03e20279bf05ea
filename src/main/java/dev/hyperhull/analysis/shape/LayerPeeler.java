package dev.hyperhull.analysis.shape;

import static dev.hyperhull.tuning.JobTuning.DEPTH_SAMPLE;
import static dev.hyperhull.tuning.JobTuning.OUTER_SHARE;
import static dev.hyperhull.tuning.JobTuning.SHALLOW_LAYERS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.polytope.low.Polygon;
import dev.hyperhull.polytope.low.ShrinkingPolygon;
import dev.hyperhull.polytope.low.VertexLeads;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.plan.Planner;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Profile;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import java.util.Arrays;

/**
 * Peels the hull again and again, at the scale of the whole input.
 *
 * <p>Work carries over from layer to layer. Repeats are found once. In the plane a {@link
 * ShrinkingPolygon} gives one exact polygon after another. In space, and for a few layers in the
 * plane, the inner rows are hidden behind their own exact vertices, the <i>guards</i>. While every
 * guard stays, the hidden rows add nothing to any hull that the fixed rule looks at, so a layer is
 * peeled from the outer shell and the guards alone. Either way each layer is the rule's answer for
 * all the rows that are left.
 */
public final class LayerPeeler {

  private final Problem problem;
  private final Search search;
  private final Cloud cloud;
  private final double threshold;

  private LayerPeeler(Problem problem, Search search) {
    this.problem = problem;
    this.search = search;
    cloud = problem.cloud();
    threshold = problem.threshold();
  }

  /** Each row's layer, 1 for the outermost; rows deeper than {@code depth} get 0. */
  public static int[] of(Points points, Goal goal, int depth, VertexSearch search) {
    Problem problem = search.measure(points, goal);
    int[] originals = DistinctRows.originals(problem.cloud().points(), search.workers());
    int[] layers = new int[originals.length];
    LayerPeeler peeler = new LayerPeeler(problem, search.search());
    int[] rows = DistinctRows.firsts(originals);
    // Only the first layer may be a coarse cover. Any other is found as the rest are.
    boolean coarse = search.search().takes(Route.COARSE_COVER, problem, problem.rows());
    if (coarse || !peeler.tryPolygons(rows, 1, depth, layers)) {
      int[] outermost = search.run(problem, goal).vertices();
      for (int row : outermost) {
        layers[row] = 1;
      }
      rows = RowLists.without(rows, outermost);
      if (!coarse || !peeler.tryPolygons(rows, 2, depth, layers)) {
        peeler.peel(rows, depth, layers);
      }
    }
    for (int row = 0; row < layers.length; row++) {
      layers[row] = layers[originals[row]];
    }
    return layers;
  }

  private int[] verticesAmong(int[] rows) {
    return Planner.solveAmong(problem, rows, search).vertices();
  }

  /** Peels the rows from the given layer on, if they suit polygons. */
  private boolean tryPolygons(int[] rows, int first, int depth, int[] layers) {
    PackedPoints points =
        rows.length > 0
                && (depth > SHALLOW_LAYERS || search.forces(Route.POLYGON_LAYERS))
                && search.takes(Route.POLYGON_LAYERS, problem, rows.length)
            ? PackedPoints.of(Shadow.of(cloud), rows, search.workers())
            : null;
    if (points != null) {
      Search step = search.enter(Route.POLYGON_LAYERS);
      peelPolygons(new ShrinkingPolygon(points, search.workers()), first, depth, layers);
      step.leave(rows.length, rows.length);
    }
    return points != null;
  }

  private void peel(int[] rows, int depth, int[] layers) {
    int[] remaining = rows;
    int layer = 1;
    while (remaining.length > 0 && layer < depth) {
      int[] inner = inner(remaining);
      int[] guards =
          inner.length == 0 ? inner : Planner.solveAmong(problem.at(0), inner, search).vertices();
      int[] hidden = RowLists.without(inner, guards);
      if (inner.length > 0) {
        search.note(Route.LAYER_GUARDS, remaining.length, hidden.length);
      }
      int[] exposed = RowLists.without(remaining, hidden);
      for (boolean guarded = true; guarded && layer < depth; ) {
        layer++;
        int[] vertices = verticesAmong(exposed);
        guarded = guards.length > 0 && RowLists.without(guards, vertices).length == guards.length;
        if (!guarded && hidden.length > 0 && threshold > 0) {
          // Whether a guard stands apart from all other rows depends on those behind it.
          int[] all = RowLists.sorted(RowLists.concat(exposed, hidden));
          vertices = verticesAmong(all);
        }
        for (int row : vertices) {
          layers[row] = layer;
        }
        exposed = RowLists.without(exposed, vertices);
      }
      int[] before = remaining;
      remaining = RowLists.at(before, i -> layers[before[i]] == 0);
    }
  }

  /**
   * The hull of all rows but one vertex is that of the other vertices and the next polygon. So
   * those two polygons alone decide a layer, and where the outer one leads the inner, it is the
   * layer.
   */
  private void peelPolygons(ShrinkingPolygon rest, int first, int depth, int[] layers) {
    Shadow view = Shadow.of(cloud);
    Workers workers = search.workers();
    Polygon outer = rest.polygon();
    for (int layer = first; outer.facets() > 0 && layer <= depth; layer++) {
      workers.checkpoint();
      int[] points = outer.vertices().rows();
      for (int point : points) {
        rest.remove(point);
      }
      Polygon inner = rest.polygon();
      if (threshold == 0
          || (points.length > 2
              && VertexLeads.allLead(view, outer, inner.vertices(), threshold, workers))) {
        for (int point : points) {
          layers[rest.row(point)] = layer;
        }
        outer = inner;
        continue;
      }
      int[] both =
          Arrays.stream(RowLists.concat(points, inner.vertices().rows()))
              .map(rest::row)
              .sorted()
              .toArray();
      for (int row : verticesAmong(both)) {
        layers[row] = layer;
      }
      Arrays.stream(points).filter(point -> layers[rest.row(point)] == 0).forEach(rest::restore);
      outer = rest.polygon();
    }
  }

  /** The rows to hide; none if their depths cannot be had cheaply. */
  private int[] inner(int[] rows) {
    Problem left = problem.part(new RowSubset(cloud.points(), rows), search);
    Profile profile = left.profile();
    // The exact vertices of a flat are those of its rounding, which are slow to find.
    double[] depths =
        search.takes(Route.LAYER_GUARDS, left, rows.length)
                && profile.frame().rank() == cloud.dimension()
            ? new InteriorFilter(left.cloud(), profile.frame(), search)
                .depths(profile.extremeRows())
            : null;
    if (depths == null) {
      return new int[0];
    }
    double[] sample =
        Arrays.stream(RowLists.spread(rows.length, DEPTH_SAMPLE))
            .mapToDouble(i -> depths[i])
            .sorted()
            .toArray();
    double cut = sample[(int) ((1 - OUTER_SHARE) * sample.length)];
    return RowLists.at(rows, i -> depths[i] < cut);
  }
}
