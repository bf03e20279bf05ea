package dev.hyperhull.polytope.surface;

import dev.hyperhull.polytope.low.Boundary;
import org.jspecify.annotations.Nullable;

/**
 * The boundary of a solid in d dimensions, cut into simplices of d corners that fit together. The
 * corners of each are in an order that makes their determinant positive when an inner point is the
 * origin: counter-clockwise in the plane, and counter-clockwise seen from outside in space.
 */
public sealed interface Triangulation {
  int size();

  int corner(int simplex, int corner);

  /** The simplex that shares all corners of this one but the given one. */
  int across(int simplex, int corner);

  /** The corner of a simplex that its neighbour does not share. */
  default int apex(int simplex, int neighbour) {
    int corner = 0;
    while (across(simplex, corner) != neighbour) {
      corner++;
    }
    return corner(simplex, corner);
  }

  /** Fills {@code out} with a simplex's corners, and returns it. */
  default int[] corners(int simplex, int[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = corner(simplex, k);
    }
    return out;
  }

  /** Simplices of d entries each in two arrays. */
  record Listed(int dimension, int size, int[] corners, int[] neighbours) implements Triangulation {
    @Override
    public int corner(int simplex, int corner) {
      return corners[simplex * dimension + corner];
    }

    @Override
    public int across(int simplex, int corner) {
      return neighbours[simplex * dimension + corner];
    }
  }

  /**
   * A polygon or a mesh as its engine left it.
   *
   * @param vertices by vertex of the boundary, its place in the table; null if that is the same
   */
  record Adopted(Boundary boundary, int @Nullable [] vertices) implements Triangulation {
    @Override
    public int size() {
      return boundary.facets();
    }

    @Override
    public int corner(int simplex, int corner) {
      int vertex = boundary.corner(simplex, corner);
      return vertices == null ? vertex : vertices[vertex];
    }

    @Override
    public int across(int simplex, int corner) {
      return boundary.across(simplex, corner);
    }
  }
}
