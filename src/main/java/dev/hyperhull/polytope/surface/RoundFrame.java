package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;
import static dev.hyperhull.tuning.SurfaceTuning.ROUND_ENOUGH;

import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * The vertices in coordinates where their hull is about as thick as it is long, lies within the
 * cube [-1, 1]^d, and holds the origin. Float64 then gives good planes and volumes, however thin,
 * slanted or distant the hull was.
 *
 * <p>The origin is the centre of the base simplex. The map is triangular with a positive diagonal,
 * so it keeps orientations. It need not be accurate, but it is applied in twice the precision.
 */
final class RoundFrame {
  /** Thinner directions than this are stretched no further, and exact arithmetic decides there. */
  private static final double THINNEST = 0x1p-56;

  final int dimension;

  /** One vertex after another. */
  final double[] coordinates;

  /** The most that a coordinate errs. */
  final double error;

  private final VertexShadow shadow;

  /** Coordinate k is the product of row k with the offset from vertex 0, less the centre's. */
  private final double[][] map;

  RoundFrame(VertexShadow shadow, Workers workers) {
    this.shadow = shadow;
    dimension = shadow.dimension();
    coordinates = new double[shadow.size() * dimension];
    map = new double[dimension][dimension];
    if (shadow.thickness() >= ROUND_ENOUGH) {
      // Offsets are at most 1, and the helpers of a frontier are within a rounding of that.
      for (int k = 0; k < dimension; k++) {
        map[k][k] = 0.25;
      }
      workers.forRanges("rounding", shadow.size(), ITEMS_PER_TASK, this::shrink);
    } else {
      invertBase();
      workers.forRanges("rounding", shadow.size(), ITEMS_PER_TASK, this::transform);
      fitInCube();
    }
    double[] centre = new double[dimension];
    for (int vertex : shadow.base()) {
      Arrays.setAll(centre, k -> centre[k] + coordinates[vertex * dimension + k] / (dimension + 1));
    }
    for (int at = 0; at < coordinates.length; at += dimension) {
      for (int k = 0; k < dimension; k++) {
        coordinates[at + k] -= centre[k];
      }
    }
    double gain = 0;
    for (double[] row : map) {
      gain = Math.max(gain, Arrays.stream(row).map(Math::abs).sum());
    }
    error = SurfaceBounds.coordinateError(dimension, gain);
  }

  private void shrink(int from, int to) {
    for (int vertex = from; vertex < to; vertex++) {
      for (int k = 0; k < dimension; k++) {
        coordinates[vertex * dimension + k] = shadow.offset(vertex, 0, k) * map[k][k];
      }
    }
  }

  /**
   * Gram and Schmidt's method on the base's edges, axis by axis, with the same steps on the map.
   */
  private void invertBase() {
    double[][] columns = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      int axis = k;
      Arrays.setAll(columns[k], edge -> shadow.offset(shadow.base()[edge + 1], 0, axis));
      map[k][k] = 1;
      for (int j = 0; j < k; j++) {
        double share = Vectors.dot(columns[j], 0, columns[k], 0, dimension);
        Vectors.addScaled(columns[j], -share, columns[k], dimension);
        Vectors.addScaled(map[j], -share, map[k], dimension);
      }
      double noise = THINNEST * Vectors.safeNorm(map[k], dimension);
      double length = Math.max(noise, Vectors.norm(columns[k], dimension));
      Arrays.setAll(columns[k], edge -> columns[axis][edge] / length);
      Arrays.setAll(map[k], j -> map[axis][j] / length);
    }
  }

  private void transform(int from, int to) {
    double[] heads = new double[dimension];
    double[] tails = new double[dimension];
    for (int vertex = from; vertex < to; vertex++) {
      for (int k = 0; k < dimension; k++) {
        heads[k] = shadow.offset(vertex, 0, k);
        tails[k] = shadow.offsetTail(vertex, 0, k);
        coordinates[vertex * dimension + k] = Expansion.dot(map[k], heads, tails, k + 1);
      }
    }
  }

  /** Brings each coordinate under 1/2 by a power of two. */
  private void fitInCube() {
    for (int k = 0; k < dimension; k++) {
      double most = 1;
      for (int at = k; at < coordinates.length; at += dimension) {
        most = Math.max(most, Math.abs(coordinates[at]));
      }
      double factor = Math.scalb(0.25, -Math.getExponent(most));
      for (int at = k; at < coordinates.length; at += dimension) {
        coordinates[at] *= factor;
      }
      double[] row = map[k];
      Arrays.setAll(row, j -> row[j] * factor);
    }
  }

  /** At least the distance of every true vertex from the origin. */
  double radius() {
    double most = 0;
    for (int at = 0; at < coordinates.length; at += dimension) {
      most = Math.max(most, Vectors.dot(coordinates, at, coordinates, at, dimension));
    }
    return Math.sqrt(most) + dimension * error;
  }

  /** The factor by which the map multiplies volumes. */
  Rational determinant() {
    Rational product = Rational.ONE;
    for (int k = 0; k < dimension; k++) {
      product = product.multiply(Rational.of(map[k][k]));
    }
    return product;
  }

  /** The normal, in units, of the planes on which coordinate k is constant. */
  double[] gradient(int k) {
    return map[k].clone();
  }
}
