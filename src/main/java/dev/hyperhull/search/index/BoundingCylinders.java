package dev.hyperhull.search.index;

import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * A cylinder around each tile of points, on the axis from the origin through the tile. On a curved
 * surface in few dimensions, a box's corner sticks out by the tile's width, and a cylinder's rim by
 * only the square of it.
 */
final class BoundingCylinders {

  private final int dimension;

  /** For each node, a tile of its children's unit axes. */
  private final float[][] axes;

  /** For each tile of points, its reach along the axis and its radius about it. */
  private final float[] heights;

  private final float[] radii;

  /** A tile that is never fitted is bounded by its norm alone. */
  BoundingCylinders(int leaves, int dimension) {
    this.dimension = dimension;
    axes = new float[Math.ceilDiv(leaves, Kernel.TILE)][dimension * Kernel.TILE];
    heights = new float[leaves];
    radii = new float[leaves];
    Arrays.fill(heights, Float.POSITIVE_INFINITY);
  }

  void fit(int leaf, float[] tile, int lanes) {
    double[] axis = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      for (int lane = 0; lane < lanes; lane++) {
        axis[j] += tile[j * Kernel.TILE + lane];
      }
    }
    axis[0] += Vectors.norm(axis, dimension) > 0 ? 0 : 1;
    double length = Vectors.norm(axis, dimension);
    for (int j = 0; j < dimension; j++) {
      axis[j] /= length;
      axes[leaf >>> TileTree.SHIFT][j * Kernel.TILE + (leaf & TileTree.LANE)] = (float) axis[j];
    }
    double height = 0;
    double squaredRadius = 0;
    for (int lane = 0; lane < lanes; lane++) {
      double along = 0;
      double squares = 0;
      for (int j = 0; j < dimension; j++) {
        double value = tile[j * Kernel.TILE + lane];
        along += value * axis[j];
        squares += value * value;
      }
      height = Math.max(height, Math.abs(along));
      squaredRadius =
          Math.max(
              squaredRadius,
              squares - along * along + ScanBounds.squaredRadiusError(dimension, squares));
    }
    heights[leaf] = Math.nextUp((float) height);
    radii[leaf] = Math.nextUp((float) Math.sqrt(squaredRadius));
  }

  float[] axes(int node) {
    return axes[node];
  }

  /**
   * Bounds a tile's scores along a unit direction, given its cosine to the axis to within the
   * error.
   */
  float bound(int leaf, float norm, float cosine, float error) {
    float sine = (float) Math.sqrt(1 + ScanBounds.squaredSineError(error) - cosine * cosine);
    return Math.min(
        norm, ((Math.abs(cosine) + error) * heights[leaf] + sine * radii[leaf]) * (1 + error));
  }
}
