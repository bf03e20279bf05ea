package dev.hyperhull.polytope.low;

import dev.hyperhull.runtime.parallel.Workers;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The surface of an exact hull: a polygon's edges, a polytope's triangles or a polychoron's
 * tetrahedra. All are called <i>facets</i>, and have as many <i>corners</i> as there are axes. Seen
 * from outside in space, and around the polygon in the plane, corners run counter-clockwise; in any
 * dimension their offsets from an inner point have a positive determinant. Every vertex is extreme.
 * Immutable.
 */
public sealed interface Boundary permits Polygon, Polytope, Polychoron {
  /**
   * The hull of the points; null if they lie on one line in the plane, or in or very near one
   * hyperplane above that, and in four dimensions if it has very many facets. Of equal points, the
   * first in the list stands for all.
   */
  static @Nullable Boundary of(PackedPoints points, Workers workers) {
    if (points.dimension() == 4) {
      return RoundsHull.of(points, points.size(), null, true, workers);
    } else if (points.dimension() == 3) {
      return IncrementalHull.of(() -> points, workers);
    }
    Polygon polygon = MonotoneChain.of(points, workers);
    return polygon.facets() < 3 ? null : polygon;
  }

  PackedPoints vertices();

  int facets();

  /** The vertex at a corner of a facet. */
  int corner(int facet, int corner);

  /** The facet that shares all corners of this one but the given one. */
  int across(int facet, int corner);

  /** Passes on each vertex that shares an edge with this one, at least once. */
  void forNeighbours(int vertex, IntConsumer action);
}
