package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * A large simplex among some points. Each corner is the point furthest from the flat through the
 * corners before it, with every axis scaled to its range.
 */
public final class Simplex {
  /**
   * Weights near those of a tetrahedron's centroid with no simple ratios, so that no lattice lines
   * up with them.
   */
  private static final double[] CENTRE_WEIGHTS = {0.24142136, 0.25298221, 0.24379704, 0.26179939};

  private final PackedPoints corners;
  private final int dimension;

  /** Row k is the gradient of corner k's barycentric weight. */
  private final double[][] gradients;

  /**
   * Takes each corner's height over the flat before it, and the unit vector along that, both in
   * ranges.
   */
  private Simplex(PackedPoints corners, double[] units, double[] heights, double[][] basis) {
    this.corners = corners;
    dimension = corners.dimension();
    double[][] edges = new double[dimension][dimension];
    gradients = new double[dimension + 1][dimension];
    for (int k = dimension - 1; k >= 0; k--) {
      for (int axis = 0; axis < dimension; axis++) {
        edges[k][axis] = corners.get(k + 1, axis) - corners.get(0, axis);
        basis[k][axis] *= units[axis];
      }
      double height = heights[k];
      Vectors.addScaled(basis[k], 1 / height, gradients[k + 1], dimension);
      for (int later = k + 1; later < dimension; later++) {
        double share = Vectors.dot(edges[later], 0, basis[k], 0, dimension) / height;
        Vectors.addScaled(gradients[later + 1], -share, gradients[k + 1], dimension);
      }
      Vectors.addScaled(gradients[k + 1], -1, gradients[0], dimension);
    }
  }

  /** The simplex of points, of which there is at least one. It may be flat. */
  public static Simplex of(PackedPoints points) {
    int dimension = points.dimension();
    double[] units = points.bounds().inverseRanges();
    double[][] basis = new double[dimension][dimension];
    double[] heights = new double[dimension];
    int[] chosen = new int[dimension + 1];
    double[] offsets = offsets(points, 0, units);
    chosen[0] = shorten(offsets, new double[dimension]);
    offsets = offsets(points, chosen[0], units);
    for (int k = 0; k < dimension; k++) {
      chosen[k + 1] = shorten(offsets, basis[Math.max(0, k - 1)]);
      double[] offset =
          Arrays.copyOfRange(offsets, dimension * chosen[k + 1], dimension * (chosen[k + 1] + 1));
      heights[k] = Math.max(Vectors.norm(offset, dimension), Double.MIN_NORMAL);
      Vectors.addScaled(offset, 1 / heights[k], basis[k], dimension);
    }
    return new Simplex(points.select(chosen), units, heights, basis);
  }

  private static double[] offsets(PackedPoints points, int origin, double[] units) {
    double[] offsets = new double[points.coordinates().length];
    for (int axis = 0; axis < units.length; axis++) {
      double start = points.get(origin, axis);
      for (int at = axis; at < offsets.length; at += units.length) {
        offsets[at] = (points.coordinates()[at] - start) * units[axis];
      }
    }
    return offsets;
  }

  /**
   * Takes from each offset its part along a vector of length 1 or 0, and returns the longest that
   * is left.
   */
  private static int shorten(double[] offsets, double[] along) {
    int furthest = 0;
    double greatest = 0;
    for (int at = 0; at < offsets.length; at += along.length) {
      double share = Vectors.dot(along, 0, offsets, at, along.length);
      double squares = 0;
      for (int axis = 0; axis < along.length; axis++) {
        offsets[at + axis] -= share * along[axis];
        squares += offsets[at + axis] * offsets[at + axis];
      }
      if (squares > greatest) {
        greatest = squares;
        furthest = at;
      }
    }
    return furthest / along.length;
  }

  PackedPoints corners() {
    return corners;
  }

  /** A point near the centroid. */
  double[] centre() {
    double[] centre = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 1; k <= dimension; k++) {
        centre[axis] +=
            CENTRE_WEIGHTS[k - 1]
                * (4.0 / (dimension + 1))
                * (corners.get(k, axis) - corners.get(0, axis));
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
