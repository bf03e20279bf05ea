package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.PredicateBounds;

/**
 * Walks over a convex {@link TetMesh} to a facet that a target sees from strictly outside. If there
 * is none, it ends at the facet through which the ray from an inner point, the <i>centre</i>, to
 * the target leaves. It crosses a ridge that has the target on its far side, by exact tests. A mesh
 * that grew by insertions is a regular triangulation, so no choice of ridge can circle
 * (Edelsbrunner, 1990). For use by one thread.
 */
final class TetWalk {

  private static final int NONE = -1;

  private final TetMesh mesh;
  final boolean within;

  private final double[] centre;
  final Orientation4 orientation = new Orientation4();

  /**
   * The target's weights on the corners and then on the centre, each times that point's distance
   * from it, so that all have one {@link #error}.
   */
  private final double[] weights = new double[5];

  private final double[] lengths = new double[5];
  private double error;

  /** Above 0 if the last target sees its facet. For one facet, it grows with the distance. */
  double height;

  /**
   * For a target that sees no facet, a lower bound on its weight on the centre, but for ten
   * roundings.
   */
  double depth;

  /** A walk for targets that may lie anywhere, or else are known to lie in the hull. */
  TetWalk(TetMesh mesh, boolean within) {
    this.mesh = mesh;
    this.within = within;

    centre = mesh.centre;
  }

  /** The facet for the target that starts at {@code targets[at]}, from any slot on. */
  int to(double[] targets, int at, int start) {
    int facet = mesh.liveNear(start);
    for (int exit = exit(facet, targets, at); exit != NONE; exit = exit(facet, targets, at)) {
      facet = mesh.across(facet, exit);
    }
    depth = height > 0 ? 0 : weightOnCentre();
    return facet;
  }

  private double weightOnCentre() {
    double others = 0;
    for (int corner = 0; corner < 4; corner++) {
      others += (weights[corner] + error) / lengths[corner];
    }
    double own = (weights[4] - error) / lengths[4];
    return own > 0 ? own / (own + others) : 0;
  }

  /** The corner whose ridge is to be crossed. The weights are determinants, by Cramer's rule. */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  private int exit(int facet, double[] targets, int at) {
    double[] x = mesh.coordinates;
    int[] cells = mesh.cells;
    double p0 = targets[at];
    double p1 = targets[at + 1];
    double p2 = targets[at + 2];
    double p3 = targets[at + 3];
    int a = 4 * cells[TetMesh.STRIDE * facet];
    int b = 4 * cells[TetMesh.STRIDE * facet + 1];
    int c = 4 * cells[TetMesh.STRIDE * facet + 2];
    int d = 4 * cells[TetMesh.STRIDE * facet + 3];
    double a0 = x[a] - p0, a1 = x[a + 1] - p1, a2 = x[a + 2] - p2, a3 = x[a + 3] - p3;
    double b0 = x[b] - p0, b1 = x[b + 1] - p1, b2 = x[b + 2] - p2, b3 = x[b + 3] - p3;
    double c0 = x[c] - p0, c1 = x[c + 1] - p1, c2 = x[c + 2] - p2, c3 = x[c + 3] - p3;
    double d0 = x[d] - p0, d1 = x[d + 1] - p1, d2 = x[d + 2] - p2, d3 = x[d + 3] - p3;
    double o0 = centre[0] - p0, o1 = centre[1] - p1, o2 = centre[2] - p2, o3 = centre[3] - p3;
    double la = Math.abs(a0) + Math.abs(a1) + (Math.abs(a2) + Math.abs(a3));
    double lb = Math.abs(b0) + Math.abs(b1) + (Math.abs(b2) + Math.abs(b3));
    double lc = Math.abs(c0) + Math.abs(c1) + (Math.abs(c2) + Math.abs(c3));
    double ld = Math.abs(d0) + Math.abs(d1) + (Math.abs(d2) + Math.abs(d3));
    double lo = Math.abs(o0) + Math.abs(o1) + (Math.abs(o2) + Math.abs(o3));
    error = PredicateBounds.fourError(la * lb * (lc * ld) * lo) + PredicateBounds.underflow();
    double u01 = a0 * b1 - a1 * b0, u02 = a0 * b2 - a2 * b0, u03 = a0 * b3 - a3 * b0;
    double u12 = a1 * b2 - a2 * b1, u13 = a1 * b3 - a3 * b1, u23 = a2 * b3 - a3 * b2;
    double v01 = c0 * d1 - c1 * d0, v02 = c0 * d2 - c2 * d0, v03 = c0 * d3 - c3 * d0;
    double v12 = c1 * d2 - c2 * d1, v13 = c1 * d3 - c3 * d1, v23 = c2 * d3 - c3 * d2;
    double volume = u01 * v23 - u02 * v13 + u03 * v12 + (u12 * v03 - u13 * v02 + u23 * v01);
    height = -volume;
    if (volume * lo < -error) {
      return NONE;
    }
    // The determinant of y, o, c and d is y·s, and that of a, b, y and o is y·t.
    double s0 = o1 * v23 - o2 * v13 + o3 * v12, s1 = o2 * v03 - o0 * v23 - o3 * v02;
    double s2 = o0 * v13 - o1 * v03 + o3 * v01, s3 = o1 * v02 - o0 * v12 - o2 * v01;
    double t0 = o1 * u23 - o2 * u13 + o3 * u12, t1 = o2 * u03 - o0 * u23 - o3 * u02;
    double t2 = o0 * u13 - o1 * u03 + o3 * u01, t3 = o1 * u02 - o0 * u12 - o2 * u01;
    double wa = (b0 * s0 + b1 * s1 + (b2 * s2 + b3 * s3)) * la;
    double wb = -(a0 * s0 + a1 * s1 + (a2 * s2 + a3 * s3)) * lb;
    double wc = (d0 * t0 + d1 * t1 + (d2 * t2 + d3 * t3)) * lc;
    double wd = -(c0 * t0 + c1 * t1 + (c2 * t2 + c3 * t3)) * ld;
    weights[0] = wa;
    weights[1] = wb;
    weights[2] = wc;
    weights[3] = wd;
    // Sign bits pick the least, since a branch would be guessed badly.
    int first = Orientation.signBit(wb - wa);
    int second = 2 + Orientation.signBit(wd - wc);
    int least = first + ((second - first) & -Orientation.signBit(weights[second] - weights[first]));
    if (weights[least] < -error) {
      return least;
    }
    weights[4] = volume * lo;
    lengths[0] = la;
    lengths[1] = lb;
    lengths[2] = lc;
    lengths[3] = ld;
    lengths[4] = lo;
    return weights[least] > error && weights[4] > error ? NONE : exitExactly(facet, targets, at);
  }

  private int exitExactly(int facet, double[] targets, int at) {
    height = 0;
    if (lengths[0] == 0 || lengths[1] == 0 || lengths[2] == 0 || lengths[3] == 0) {
      return NONE;
    }
    orientation.of(mesh, facet, targets, at);
    if (!within && weights[4] <= error && orientation.sign() < 0) {
      height = Double.MIN_NORMAL;
      return NONE;
    }
    for (int corner = 0; corner < 4; corner++) {
      if (weights[corner] <= error) {
        orientation.set(corner, centre, 0);
        if (orientation.sign() > 0) {
          return corner;
        }
        orientation.set(corner, mesh.coordinates, 4 * mesh.corner(facet, corner));
      }
    }
    return NONE;
  }
}
