package dev.hyperhull.polytope.low;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * A large triangle or tetrahedron among some points. Each corner is the point furthest from the
 * flat through the corners before it, with every axis scaled to its range.
 */
public final class Simplex {
  /** Weights near the centroid's with no simple ratios, so that no lattice lines up with them. */
  private static final double[] CENTRE_WEIGHTS = {0.26179939, 0.24142136, 0.25298221, 0.24379704};

  private final PackedPoints corners;
  private final int dimension;

  /** Row k is the gradient of corner k's barycentric weight. */
  private final double[][] gradients;

  private Simplex(PackedPoints corners) {
    this.corners = corners;
    dimension = corners.dimension();
    double[][] edges = {new double[3], new double[3], {0, 0, 1}};
    for (int k = 0; k < dimension; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        edges[k][axis] = corners.get(k + 1, axis) - corners.get(0, axis);
      }
    }
    gradients = new double[dimension + 1][3];
    for (int k = 0; k < dimension; k++) {
      double[] normal = Vectors.cross(edges[(k + 1) % 3], edges[(k + 2) % 3]);
      double volume = Vectors.dot(normal, 0, edges[k], 0, 3);
      Vectors.addScaled(normal, 1 / volume, gradients[k + 1], 3);
      Vectors.addScaled(normal, -1 / volume, gradients[0], 3);
    }
  }

  /** The simplex of points, of which there is at least one. It may be flat. */
  public static Simplex of(PackedPoints points) {
    int dimension = points.dimension();
    BoundingBox box = points.bounds();
    double[] units = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      units[axis] = 1 / Math.max(box.high()[axis] - box.low()[axis], Double.MIN_NORMAL);
    }
    double[][] basis = new double[2][3];
    int[] chosen = new int[dimension + 1];
    chosen[0] = furthest(points, 0, units, basis, new double[3]);
    for (int k = 1; k <= dimension; k++) {
      double[] offset = new double[3];
      chosen[k] = furthest(points, chosen[0], units, basis, offset);
      if (k < dimension) {
        double length = Math.max(Vectors.norm(offset, 3), Double.MIN_NORMAL);
        Vectors.addScaled(offset, 1 / length, basis[k - 1], 3);
      }
    }
    return new Simplex(points.select(chosen));
  }

  /** Finds the point furthest from the flat through an origin, and writes its offset from that. */
  private static int furthest(
      PackedPoints points, int origin, double[] units, double[][] basis, double[] out) {
    int last = points.dimension() - 1;
    int furthest = origin;
    double greatest = 0;
    for (int point = 0; point < points.size(); point++) {
      double x = (points.get(point, 0) - points.get(origin, 0)) * units[0];
      double y = (points.get(point, 1) - points.get(origin, 1)) * units[1];
      double z = (points.get(point, last) - points.get(origin, last)) * units[2];
      for (double[] along : basis) {
        double share = x * along[0] + y * along[1] + z * along[2];
        x -= share * along[0];
        y -= share * along[1];
        z -= share * along[2];
      }
      if (x * x + y * y + z * z > greatest) {
        greatest = x * x + y * y + z * z;
        furthest = point;
        out[0] = x;
        out[1] = y;
        out[2] = z;
      }
    }
    return furthest;
  }

  PackedPoints corners() {
    return corners;
  }

  /** A point near the centroid of a tetrahedron. */
  double[] centre() {
    double[] centre = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 1; k <= dimension; k++) {
        centre[axis] += CENTRE_WEIGHTS[k] * (corners.get(k, axis) - corners.get(0, axis));
      }
      centre[axis] += corners.get(0, axis);
    }
    return centre;
  }

  /** The row-major linear map that makes a tetrahedron regular. */
  double[] regularising() {
    double[] map = new double[9];
    Arrays.setAll(map, at -> gradients[0][at % 3] + gradients[1 + at / 3][at % 3]);
    return map;
  }

  /** About the radius of the largest ball inside, in the given units per coordinate; 0 if flat. */
  public double inradius(double[] weights) {
    double sum = 0;
    for (double[] gradient : gradients) {
      double squares = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double slope = gradient[axis] / weights[axis];
        squares += slope * slope;
      }
      sum += Math.sqrt(squares);
    }
    return sum > 0 ? 1 / sum : 0;
  }
}
