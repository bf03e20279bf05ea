package dev.hyperhull.polytope.low;

/**
 * The layout of triangles in one array of ints. Facet f has its three corners from {@code 6 * f}
 * on, and then the twins of its three edges. Edge k leads from corner k to the next, and is named
 * by {@code 4 * f + k}; its <i>twin</i> is the same edge in the neighbouring facet.
 */
final class Mesh {
  static final int STRIDE = 6;
  static final int TWINS = 3;

  /**
   * The corners of a tetrahedron's facets, if its last vertex is on the positive side of the rest.
   */
  static final int[] TETRAHEDRON = {0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3};

  private Mesh() {}

  static int edge(int facet, int side) {
    return facet << 2 | side;
  }

  static int facet(int edge) {
    return edge >> 2;
  }

  /** The edge after this one in its facet. */
  static int next(int edge) {
    return edge + 1 - 3 * ((edge >> 1) & 1);
  }

  /** The edge before this one in its facet. */
  static int previous(int edge) {
    return edge + 2 - 3 * ((edge | edge >> 1) & 1);
  }

  /** Where the array holds the vertex that an edge starts from. */
  static int slot(int edge) {
    return STRIDE * (edge >> 2) + (edge & 3);
  }

  static int origin(int[] mesh, int edge) {
    return mesh[slot(edge)];
  }

  static int twin(int[] mesh, int edge) {
    return mesh[slot(edge) + TWINS];
  }

  /** The next edge from the same vertex, counter-clockwise as seen from outside. */
  static int around(int[] mesh, int edge) {
    return twin(mesh, previous(edge));
  }

  static void join(int[] mesh, int edge, int twin) {
    mesh[slot(edge) + TWINS] = twin;
    mesh[slot(twin) + TWINS] = edge;
  }

  /** Joins the first four facets, whose corners are those of {@link #TETRAHEDRON}. */
  static void joinTetrahedron(int[] mesh) {
    for (int side = 1; side <= 3; side++) {
      join(mesh, edge(side, 0), edge(0, 3 - side));
      join(mesh, edge(side, 1), edge(side % 3 + 1, 2));
    }
  }

  /** A slot that was never used, or was freed, has equal corners. */
  static boolean isLive(int[] mesh, int facet) {
    return mesh[STRIDE * facet] != mesh[STRIDE * facet + 1];
  }
}
