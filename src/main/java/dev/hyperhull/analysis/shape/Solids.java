package dev.hyperhull.analysis.shape;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.surface.FacetLimit;
import dev.hyperhull.polytope.surface.Solid;
import dev.hyperhull.polytope.surface.VertexShadow;
import dev.hyperhull.polytope.surface.VertexTable;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;

/** Hands the vertices that a search found to the engines that build a surface. */
public final class Solids {
  private Solids() {}

  /**
   * Builds the solid on an answer's vertices.
   *
   * @param maxFacets the limit, or 0 for the default
   */
  public static Solid of(Points input, Answer answer, Goal goal, int maxFacets, Workers workers) {
    Points points = goal.exact() ? input : Float64View.of(input);
    boolean moved = goal.exact() && !answer.cloud().points().equals(input);
    // The scale of a summary has its price for a tolerance.
    Scale scale = goal.scale(answer.cloud().scale().bounds());
    int count = answer.vertices().length;
    if (!scale.hasRays() && goal.maxVertices() > count) {
      FacetLimit.of(maxFacets, answer.rank()).checkVertices(count, answer.rank());
    }
    Boundary known = moved ? null : answer.boundary();
    VertexTable table =
        known != null
            ? VertexTable.of(points, known.vertices(), scale, goal.exact())
            : VertexTable.of(points, answer.vertices(), scale, goal.exact(), moved);
    int rank = goal.exact() || scale.hasRays() ? scale.dimension() : answer.rank();
    VertexShadow shadow = VertexShadow.of(table, rank, workers);
    return new Solid(shadow, known, FacetLimit.of(maxFacets, shadow.dimension()), workers);
  }
}
