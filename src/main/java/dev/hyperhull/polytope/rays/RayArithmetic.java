package dev.hyperhull.polytope.rays;

import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.numeric.kernel.Vectors;

/**
 * The rows of a cone, and the <i>heights</i> of rays over them, which are their products. A ray is
 * blended in float64 with a bound on its error. A subclass settles the heights that this leaves in
 * doubt.
 */
abstract class RayArithmetic {
  final int width;
  final int size;

  /** One row after another. */
  final double[] cells;

  /** By row, the sum of its magnitudes. */
  private final double[] norms;

  RayArithmetic(double[] cells, int width) {
    this.cells = cells;
    this.width = width;
    size = cells.length / width;
    norms = new double[size];
    for (int at = 0; at < cells.length; at++) {
      norms[at / width] += Math.abs(cells[at]);
    }
  }

  /** Makes the ray's vector as good as it can be; false if it is so already. */
  abstract boolean solve(Ray ray);

  /** The sign of a height that float64 cannot tell from zero. */
  abstract int side(Ray ray, int row);

  /** Whether a new ray has the neighbours that it must. Only wrong signs can make that false. */
  boolean fits(Ray ray) {
    return true;
  }

  final double norm(int row) {
    return norms[row];
  }

  /** The height, with its settled sign. */
  final double height(Ray ray, int row) {
    double height = Vectors.dot(cells, row * width, ray.vector, 0, width);
    if (Math.abs(height) > ray.error * norms[row] || ray.error == 0) {
      return height;
    }
    if (solve(ray)) {
      return height(ray, row);
    }
    // Moving a height to its true side of zero keeps it within its bound.
    int side = side(ray, row);
    return side * height > 0 ? height : side * Double.MIN_NORMAL;
  }

  /** Sets the ray at which a row crosses the edge between two, whose heights over it are known. */
  void blend(Ray made, Ray kept, Ray cut, int row) {
    double keptScale = kept.error == 0 ? 1 / greatest(kept.vector) : 1;
    double cutScale = cut.error == 0 ? 1 / greatest(cut.vector) : 1;
    double gap = kept.height * keptScale - cut.height * cutScale;
    double share = kept.height * keptScale / gap;
    double apart = 0;
    for (int k = 0; k < width; k++) {
      double from = kept.vector[k] * keptScale;
      double step = cut.vector[k] * cutScale - from;
      made.vector[k] = from + share * step;
      apart = Math.abs(step) > apart ? Math.abs(step) : apart;
    }
    double least = SurfaceBounds.rayError(width);
    double inherited = Math.max(least, Math.max(kept.error, cut.error));
    normalize(
        made, SurfaceBounds.blendedError(inherited, gap / norms[row], apart + 2 * inherited, 1));
  }

  /** Scales a ray's greatest entry to 1, given the error of its entries. */
  final void normalize(Ray ray, double error) {
    double scale = 1 / greatest(ray.vector);
    for (int k = 0; k < width; k++) {
      ray.vector[k] *= scale;
    }
    // No rounding may pass for the exactness of whole numbers.
    ray.error = error * scale + SurfaceBounds.rayError(width) + Double.MIN_NORMAL;
  }

  static double greatest(double[] vector) {
    double most = 0;
    for (double entry : vector) {
      most = Math.abs(entry) > most ? Math.abs(entry) : most;
    }
    return most;
  }
}
