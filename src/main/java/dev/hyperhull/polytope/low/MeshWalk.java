package dev.hyperhull.polytope.low;

import static dev.hyperhull.polytope.low.Orientation.signBit;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.numeric.bounds.PredicateBounds;

/**
 * Finds the facet through which the ray from an inner point, the <i>centre</i>, to a target leaves
 * a convex mesh. It crosses any edge that has the target on its far side, by exact tests. Where
 * there are two it picks at random, since a fixed choice can circle within a flat face. For one
 * thread.
 *
 * <p>A walk may be confined to a <i>region</i>, a range of vertices. It then crosses only edges
 * with an end in the region, and so never enters a facet that belongs wholly to another.
 */
final class MeshWalk {
  /** Returned where the region's border is in the way. */
  static final int BLOCKED = -1;

  private final double[] x;
  private final int[] mesh;
  private final Orientation orientation = new Orientation();

  /** The centre, the target, and the two ends of an edge. */
  private final double[] probe = new double[12];

  /** The error of any determinant of differences of the points. */
  final double error;

  private int regionStart;
  private int regionEnd = Integer.MAX_VALUE;
  private int facet;
  private int coin = 1;

  /** A walk from a live facet, where no two points differ by more than the box allows. */
  MeshWalk(double[] coordinates, int[] mesh, double[] centre, BoundingBox box, int start) {
    x = coordinates;
    this.mesh = mesh;
    facet = start;
    System.arraycopy(centre, 0, probe, 0, 3);
    // Each of a determinant's six terms takes one factor from each axis.
    double permanent = 6;
    for (int axis = 0; axis < 3; axis++) {
      permanent *= box.high()[axis] - box.low()[axis];
    }
    error = PredicateBounds.spaceError(permanent) + PredicateBounds.underflow();
  }

  void confine(int start, int end) {
    regionStart = start;
    regionEnd = end;
  }

  boolean inRegion(int vertex) {
    return vertex >= regionStart && vertex < regionEnd;
  }

  /** Has the next walk start from this facet. */
  void moveTo(int start) {
    facet = start;
  }

  /**
   * The facet for the target that starts at {@code targets[at]}. The next walk starts from there.
   */
  int to(double[] targets, int at) {
    double px = targets[at] - probe[0];
    double py = targets[at + 1] - probe[1];
    double pz = targets[at + 2] - probe[2];
    while (true) {
      int a = 3 * mesh[Mesh.STRIDE * facet];
      int b = 3 * mesh[Mesh.STRIDE * facet + 1];
      int c = 3 * mesh[Mesh.STRIDE * facet + 2];
      double ax = x[a] - probe[0];
      double ay = x[a + 1] - probe[1];
      double az = x[a + 2] - probe[2];
      double bx = x[b] - probe[0];
      double by = x[b + 1] - probe[1];
      double bz = x[b + 2] - probe[2];
      double cx = x[c] - probe[0];
      double cy = x[c + 1] - probe[1];
      double cz = x[c + 2] - probe[2];
      double ab = px * (ay * bz - az * by) + py * (az * bx - ax * bz) + pz * (ax * by - ay * bx);
      double bc = px * (by * cz - bz * cy) + py * (bz * cx - bx * cz) + pz * (bx * cy - by * cx);
      double ca = px * (cy * az - cz * ay) + py * (cz * ax - cx * az) + pz * (cx * ay - cy * ax);
      int exits =
          Math.abs(ab) > error && Math.abs(bc) > error && Math.abs(ca) > error
              ? signBit(ab) | signBit(bc) << 1 | signBit(ca) << 2
              : exit(ab, a, b, targets, at)
                  | exit(bc, b, c, targets, at) << 1
                  | exit(ca, c, a, targets, at) << 2;
      if (exits == 0) {
        return facet;
      }
      if (!cross(exits)) {
        return BLOCKED;
      }
    }
  }

  private int exit(double volume, int from, int to, double[] targets, int at) {
    if (Math.abs(volume) > error) {
      return signBit(volume);
    }
    System.arraycopy(targets, at, probe, 3, 3);
    System.arraycopy(x, from, probe, 6, 3);
    System.arraycopy(x, to, probe, 9, 3);
    return orientation.inSpace(probe, 3, 9, 6, 0) >>> 31;
  }

  private boolean cross(int exits) {
    // The linear congruence of Numerical Recipes; only the top bit is used.
    coin = coin * 1664525 + 1013904223;
    int first = Integer.numberOfTrailingZeros(exits);
    int last = 31 - Integer.numberOfLeadingZeros(exits);
    int edge = Mesh.edge(facet, first + ((last - first) & (coin >> 31)));
    if (!inRegion(Mesh.origin(mesh, edge)) && !inRegion(Mesh.origin(mesh, Mesh.next(edge)))) {
      return false;
    }
    facet = Mesh.facet(Mesh.twin(mesh, edge));
    return true;
  }
}
