package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.JobTuning.DEPTH_SAMPLE;
import static dev.hyperhull.tuning.JobTuning.OUTER_SHARE;
import static dev.hyperhull.tuning.JobTuning.SHALLOW_LAYERS;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.polytope.low.Polygon;
import dev.hyperhull.polytope.low.Shadow;
import dev.hyperhull.polytope.low.ShrinkingPolygon;
import dev.hyperhull.polytope.low.VertexLeads;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import java.util.Arrays;

/**
 * Peels the hull again and again, at the scale of the whole input.
 *
 * <p>Work carries over from layer to layer. Repeats are found once. In the plane a {@link
 * ShrinkingPolygon} gives one exact polygon after another. In a few more dimensions the inner rows
 * are hidden behind their own exact vertices, the <i>guards</i>. While every guard stays, the
 * hidden rows add nothing to any hull that the fixed rule looks at, so a layer is peeled from the
 * outer shell and the guards alone. Either way each layer is the rule's answer for all the rows
 * that are left.
 */
public final class LayerPeeler {

  private final VertexSearch search;
  private final Cloud cloud;
  private final double threshold;

  private LayerPeeler(VertexSearch search, Cloud cloud, Goal goal) {
    this.search = search;
    this.cloud = cloud;
    threshold = goal.exact() ? 0 : cloud.scale().threshold();
  }

  /** Each row's layer, 1 for the outermost; rows deeper than {@code depth} get 0. */
  public static int[] of(Points points, Goal goal, int depth, VertexSearch search) {
    Problem measured = search.measure(points, goal, depth <= SHALLOW_LAYERS);
    Cloud cloud = measured.cloud();
    int[] originals = DistinctRows.originals(cloud.points(), search.workers());
    int[] layers = new int[originals.length];
    LayerPeeler peeler = new LayerPeeler(search, cloud, goal);
    int[] rows = DistinctRows.firsts(originals);
    // Only the first layer may be a coarse cover. Any other is found as the rest are.
    boolean coarse =
        search.router().takes(Route.COARSE_COVER, cloud, cloud.rows(), cloud.dimension());
    if (coarse || !peeler.tryPolygons(rows, 1, depth, layers)) {
      int[] outermost = search.run(measured, goal, 0).vertices();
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

  /** Peels the rows from the given layer on, if they suit polygons. */
  private boolean tryPolygons(int[] rows, int first, int depth, int[] layers) {
    PackedPoints points =
        rows.length > 0
                && depth > SHALLOW_LAYERS
                && search
                    .router()
                    .takes(Route.POLYGON_LAYERS, cloud, rows.length, cloud.dimension())
            ? Shadow.of(cloud).pack(rows, search.workers())
            : null;
    if (points != null) {
      peelPolygons(new ShrinkingPolygon(points, search.workers()), first, depth, layers);
    }
    return points != null;
  }

  private void peel(int[] rows, int depth, int[] layers) {
    int[] remaining = rows;
    int layer = 1;
    while (remaining.length > 0 && layer < depth) {
      int[] inner = inner(remaining);
      int[] guards = inner.length == 0 ? inner : search.among(cloud, inner, 0).vertices();
      int[] hidden = RowLists.without(inner, guards);
      int[] exposed = RowLists.without(remaining, hidden);
      for (boolean guarded = true; guarded && layer < depth; ) {
        layer++;
        int[] vertices = search.among(cloud, exposed, threshold).vertices();
        guarded = guards.length > 0 && RowLists.without(guards, vertices).length == guards.length;
        if (!guarded && hidden.length > 0 && threshold > 0) {
          // Whether a guard stands apart from all other rows depends on those behind it.
          int[] all = RowLists.sorted(RowLists.concat(exposed, hidden));
          vertices = search.among(cloud, all, threshold).vertices();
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
      for (int row : search.among(cloud, both, threshold).vertices()) {
        layers[row] = layer;
      }
      Arrays.stream(points).filter(point -> layers[rest.row(point)] == 0).forEach(rest::restore);
      outer = rest.polygon();
    }
  }

  /** The rows to hide; none if their depths cannot be had cheaply. */
  private int[] inner(int[] rows) {
    if (!search.router().takes(Route.LAYER_GUARDS, cloud, rows.length, cloud.dimension())) {
      return new int[0];
    }
    RowSubset subset = new RowSubset(cloud.points(), rows);
    int[] extremes = AxisExtremes.of(subset, search.workers()).rows();
    double[] depths =
        new QuickStage(
                new Cloud(subset, cloud.scale()),
                extremes,
                VertexSearch.standard(search.workers(), search.work()))
            .depths();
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
