package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An affine map that makes a polygon or polytope round: it moves the centroid to the origin, and
 * gives the solid unit variance in every direction. Its results always have three axes, the last 0
 * in the plane. Any map would be right, provided that its {@link #error} holds.
 */
final class InertiaFrame {
  private final int dimension;
  final double[] centre = new double[3];

  /** Lower triangular. */
  final double[][] map = new double[3][3];

  private InertiaFrame(int dimension) {
    this.dimension = dimension;
  }

  /** The frame; null if the hull is too thin for float64 to resolve its covariance. */
  static @Nullable InertiaFrame of(Boundary hull) {
    int dimension = hull.vertices().dimension();
    InertiaFrame frame = new InertiaFrame(dimension);
    double[][] covariance = frame.moments(hull);
    double[][] lower = new double[3][3];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = covariance[i][j] - Vectors.dot(lower[i], 0, lower[j], 0, j);
        lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(rest);
      }
      if (!(lower[i][i] > 0x1p-24 * Math.sqrt(covariance[i][i]))) {
        return null;
      }
      frame.map[i][i] = 1 / lower[i][i];
      for (int j = 0; j < i; j++) {
        Vectors.addScaled(frame.map[j], -lower[i][j] / lower[i][i], frame.map[i], i);
      }
    }
    return frame;
  }

  /** Sets the centre and returns the covariance, summed over simplices from the first vertex. */
  private double[][] moments(Boundary hull) {
    PackedPoints vertices = hull.vertices();
    double[][] second = new double[3][3];
    double[][] corners = {new double[3], new double[3], {0, 0, 1}};
    double[] sum = new double[3];
    double total = 0;
    for (int facet = 0; facet < hull.facets(); facet++) {
      Arrays.fill(sum, 0);
      for (int k = 0; k < dimension; k++) {
        for (int axis = 0; axis < dimension; axis++) {
          corners[k][axis] = vertices.get(hull.corner(facet, k), axis) - vertices.get(0, axis);
          sum[axis] += corners[k][axis];
        }
      }
      double volume = Vectors.dot(Vectors.cross(corners[0], corners[1]), 0, corners[2], 0, 3);
      total += volume;
      Vectors.addScaled(sum, volume / (dimension + 1), centre, 3);
      for (int k = 0; k <= dimension; k++) {
        double[] point = k < dimension ? corners[k] : sum;
        for (int i = 0; i < dimension; i++) {
          Vectors.addScaled(point, volume * point[i], second[i], 3);
        }
      }
    }
    Arrays.setAll(sum, axis -> centre[axis]);
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        second[i][j] =
            (second[i][j] / ((dimension + 1) * (dimension + 2)) - sum[i] * sum[j] / total) / total;
      }
      centre[i] = sum[i] / total + vertices.get(0, i);
    }
    return second;
  }

  /** Maps the coordinates of a point; z counts for nothing in the plane. */
  void apply(double x, double y, double z, double[] out, int at) {
    stretch(x - centre[0], y - centre[1], z - centre[2], out, at);
  }

  /** Maps a difference of points. */
  void stretch(double dx, double dy, double dz, double[] out, int at) {
    out[at] = map[0][0] * dx;
    out[at + 1] = map[1][0] * dx + map[1][1] * dy;
    out[at + 2] = map[2][0] * dx + map[2][1] * dy + map[2][2] * dz;
  }

  double[] apply(PackedPoints points) {
    double[] round = new double[3 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      apply(points.get(i, 0), points.get(i, 1), points.get(i, dimension - 1), round, 3 * i);
    }
    return round;
  }

  /**
   * How far rounding moves a result that has no entry above {@code limit}. Such a result bounds the
   * point's offsets one after another, since the map is triangular.
   */
  double error(double limit) {
    double[] offsets = new double[3];
    double error = 0;
    for (int i = 0; i < dimension; i++) {
      double earlier = 0;
      for (int j = 0; j < i; j++) {
        earlier += Math.abs(map[i][j]) * offsets[j];
      }
      offsets[i] = (limit + earlier) / map[i][i];
      error += FrameBounds.formError(3, limit + 2 * earlier);
    }
    return error;
  }

  /** The greatest length of one tolerance unit's image. */
  double reach(double[] weights) {
    double squares = 0;
    for (double[] row : map) {
      for (int axis = 0; axis < dimension; axis++) {
        squares += row[axis] / weights[axis] * (row[axis] / weights[axis]);
      }
    }
    return Math.sqrt(squares);
  }
}
