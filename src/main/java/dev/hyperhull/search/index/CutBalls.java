package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.CUT_DEPTH;
import static dev.hyperhull.tuning.IndexTuning.TYPICAL_COSINE;

import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Bounds each tile's scores by a ball and its box together. From about six dimensions on either
 * alone rules out little: a box's corner lies far outside the ball, and the ball ignores the
 * direction.
 *
 * <p>Let the points x be within r of a centre, which is taken as the origin here. For any λ > 0,
 * d·x ≤ λr² + Σ (dᵢxᵢ - λxᵢ²). Each term is at most dᵢ²/4λ, and also at most |dᵢ|s, where s is the
 * side of the box that dᵢ points at. A tile picks one of the two for each side once and for all,
 * and λ = κ/2r, which is best for directions that score κr. For a unit direction the bound is then
 * linear in the |dᵢ| and dᵢ² of each sign, so one Gram product gives it for 64 tiles.
 */
final class CutBalls {
  /** The columns for each axis: the size and the square of a positive, then a negative, entry. */
  static final int COLUMNS_PER_AXIS = 4;

  private final int dimension;

  /** By level from 1 and node, a tile with a lane for each child. */
  final float[][][] tiles;

  /** Bounds for a tree, with a centre for each tile of points. A node takes that of its first. */
  CutBalls(TileTree tree, float[][] centres, Workers workers) {
    dimension = tree.dimension;
    tiles = new float[tree.tiles.length][][];
    for (int level = 1; level < tiles.length; level++) {
      tiles[level] =
          new float[tree.tiles[level].length][COLUMNS_PER_AXIS * dimension * Kernel.TILE];
    }
    for (int level = 1; level < tiles.length; level++) {
      int above = level;
      int shift = TileTree.SHIFT * (level - 1);
      workers.forRanges(
          "indexing",
          tree.tiles[level - 1].length,
          level == 1 ? Kernel.TILE : 1,
          (from, to) -> {
            for (int child = from; child < to; child++) {
              float[] centre = centres[child << shift];
              int end = (int) Math.min(tree.leaves(), (child + 1L) << shift);
              fit(tree, above, child, centre, radius(tree, child << shift, end, centre));
            }
          });
    }
  }

  private double radius(TileTree tree, int from, int to, float[] centre) {
    double greatest = 0;
    double[] squares = new double[Kernel.TILE];
    for (int leaf = from; leaf < to; leaf++) {
      Arrays.fill(squares, 0);
      for (int j = 0; j < dimension; j++) {
        addSquares(tree.leaf(leaf), j * Kernel.TILE, centre[j], squares);
      }
      for (int lane = 0; lane < Math.min(Kernel.TILE, tree.size() - leaf * Kernel.TILE); lane++) {
        greatest = squares[lane] > greatest ? squares[lane] : greatest;
      }
    }
    return Math.sqrt(greatest);
  }

  private static void addSquares(float[] tile, int at, double centre, double[] squares) {
    for (int lane = 0; lane < Kernel.TILE; lane++) {
      squares[lane] += (tile[at + lane] - centre) * (tile[at + lane] - centre);
    }
  }

  private void fit(TileTree tree, int level, int child, float[] centre, double radius) {
    float[] box = tree.tiles[level][child >>> TileTree.SHIFT];
    float[] tile = tiles[level][child >>> TileTree.SHIFT];
    int lane = child & TileTree.LANE;
    // The constant λr² rides on the squares, which sum to 1.
    double constant =
        TYPICAL_COSINE * radius / 2
            + ScanBounds.cutBallError(dimension, TileTree.norm(centre, 0, dimension), radius);
    for (int side = 0; side < 2 * dimension; side++) {
      double middle = (side & 1) == 0 ? centre[side >> 1] : -centre[side >> 1];
      double edge = box[side * Kernel.TILE + lane];
      boolean cut = edge - middle < CUT_DEPTH * radius / Math.sqrt(dimension);
      tile[2 * side * Kernel.TILE + lane] = (float) (cut ? edge : middle);
      tile[(2 * side + 1) * Kernel.TILE + lane] =
          (float) (constant + (cut ? 0 : radius / (2 * TYPICAL_COSINE)));
    }
  }

  /** Writes what a probe scores these tiles with, from its positive and negative parts. */
  static void lift(float[] split, float[] lifted) {
    for (int side = 0; side < split.length; side++) {
      lifted[2 * side] = split[side];
      lifted[2 * side + 1] = split[side] * split[side];
    }
  }
}
