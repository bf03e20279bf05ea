package dev.hyperhull.polytope.low;

import java.util.Arrays;

/**
 * Adds points to a convex mesh. The facets that a point sees from strictly outside are its
 * <i>cavity</i>, and the edges around them its <i>horizon</i>. A fan from the point to the horizon
 * replaces the cavity. For use by one thread.
 *
 * <p>Inserters with disjoint {@linkplain MeshWalk regions} share a mesh without locks. Each
 * replaces only facets whose three corners are in its region, and relinks only edges with both ends
 * there. All that it reads has a corner or an end in its region, so no other inserter writes it.
 */
final class MeshInserter {
  /**
   * Marks a point that is no vertex of the mesh, where others have an edge that starts from them.
   */
  static final int NO_SPOKE = -1;

  private final double[] x;
  private final int[] mesh;
  private final int[] spokes;
  private final MeshWalk walk;
  private final Orientation orientation = new Orientation();

  /** While a facet is in the cavity, its first corner is complemented. */
  private int[] cavity = new int[16];

  /** For each edge, its origin, its end and its twin. */
  private int[] horizon = new int[3 * 16];

  private int cavitySize;
  private int horizonSize;
  private boolean metCoplanar;

  MeshInserter(double[] coordinates, int[] mesh, int[] spokes, MeshWalk walk) {
    x = coordinates;
    this.mesh = mesh;
    this.spokes = spokes;
    this.walk = walk;
  }

  /**
   * Whether some point lay in a facet's plane, which alone can leave a vertex that is not extreme.
   */
  boolean metCoplanar() {
    return metCoplanar;
  }

  /** Whether a point is strictly outside the mesh. It changes nothing, and needs no region. */
  boolean isOutside(int point) {
    return side(walk.to(x, 3 * point), point) > 0;
  }

  private int side(int facet, int point) {
    int at = Mesh.STRIDE * facet;
    int a = 3 * mesh[at];
    int b = 3 * mesh[at + 1];
    int c = 3 * mesh[at + 2];
    double px = x[3 * point];
    double py = x[3 * point + 1];
    double pz = x[3 * point + 2];
    double bx = x[b] - px;
    double by = x[b + 1] - py;
    double bz = x[b + 2] - pz;
    double cx = x[c] - px;
    double cy = x[c + 1] - py;
    double cz = x[c + 2] - pz;
    double depth =
        (x[a] - px) * (by * cz - bz * cy)
            + (x[a + 1] - py) * (bz * cx - bx * cz)
            + (x[a + 2] - pz) * (bx * cy - by * cx);
    return Math.abs(depth) > walk.error
        ? -Orientation.sign(depth)
        : orientation.inSpace(x, a, b, c, 3 * point);
  }

  /**
   * Inserts a point of the region if it is outside. Returns false, and changes nothing, if that
   * would reach past the region.
   *
   * @param spare the first of two free slots for facets
   */
  boolean insert(int point, int spare) {
    int facet = walk.to(x, 3 * point);
    if (facet == MeshWalk.BLOCKED) {
      return false;
    }
    if (side(facet, point) <= 0) {
      return true;
    }
    if (!findCavity(facet, point)) {
      for (int i = 0; i < cavitySize; i++) {
        mesh[Mesh.STRIDE * cavity[i]] ^= -1;
      }
      return false;
    }
    fan(point, spare);
    return true;
  }

  private boolean findCavity(int first, int point) {
    cavitySize = 0;
    horizonSize = 0;
    if (!claim(first)) {
      return false;
    }
    for (int i = 0; i < cavitySize; i++) {
      if (3 * (horizonSize + 3) > horizon.length) {
        horizon = Arrays.copyOf(horizon, 2 * horizon.length);
      }
      int at = Mesh.STRIDE * cavity[i];
      for (int k = 0; k < 3; k++) {
        int twin = mesh[at + Mesh.TWINS + k];
        int neighbour = Mesh.facet(twin);
        if (mesh[Mesh.STRIDE * neighbour] < 0) {
          continue;
        }
        int side = side(neighbour, point);
        if (side <= 0) {
          metCoplanar |= side == 0;
          horizon[3 * horizonSize] = Mesh.origin(mesh, Mesh.next(twin));
          horizon[3 * horizonSize + 1] = Mesh.origin(mesh, twin);
          horizon[3 * horizonSize++ + 2] = twin;
        } else if (!claim(neighbour)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean claim(int facet) {
    int at = Mesh.STRIDE * facet;
    if (!(walk.inRegion(mesh[at]) && walk.inRegion(mesh[at + 1]) && walk.inRegion(mesh[at + 2]))) {
      return false;
    }
    if (cavitySize + 3 > cavity.length) {
      cavity = Arrays.copyOf(cavity, 2 * cavity.length);
    }
    mesh[at] ^= -1;
    cavity[cavitySize++] = facet;
    return true;
  }

  /**
   * By Euler's formula the fan has two more facets than the cavity, less two for each vertex lost.
   */
  private void fan(int point, int spare) {
    if (horizonSize < cavitySize + 2) {
      for (int i = 0; i < cavitySize; i++) {
        int at = Mesh.STRIDE * cavity[i];
        spokes[~mesh[at]] = NO_SPOKE;
        spokes[mesh[at + 1]] = NO_SPOKE;
        spokes[mesh[at + 2]] = NO_SPOKE;
        mesh[at] = mesh[at + 1];
      }
    }
    cavity[cavitySize] = spare;
    cavity[cavitySize + 1] = spare + 1;
    for (int i = 0; i < horizonSize; i++) {
      int at = Mesh.STRIDE * cavity[i];
      mesh[at] = horizon[3 * i];
      mesh[at + 1] = horizon[3 * i + 1];
      mesh[at + 2] = point;
      Mesh.join(mesh, Mesh.edge(cavity[i], 0), horizon[3 * i + 2]);
      spokes[horizon[3 * i]] = Mesh.edge(cavity[i], 0);
    }
    for (int i = 0; i < horizonSize; i++) {
      Mesh.join(mesh, Mesh.edge(cavity[i], 1), spokes[horizon[3 * i + 1]] + 2);
    }
    spokes[point] = Mesh.edge(cavity[0], 2);
    walk.moveTo(cavity[0]);
  }
}
