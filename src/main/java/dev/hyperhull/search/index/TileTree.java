package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Points in float32 tiles, under a 64-way tree of bounding boxes and greatest norms.
 *
 * <p>A node is itself a tile: lane i holds child i's box as columns (high, -low) for each axis. Its
 * score along (v+, v-) bounds the score of every point below, rounding included, because each
 * multiply-add is monotone. So one kernel serves every level.
 */
public final class TileTree {
  /** The binary logarithm of {@link Kernel#TILE}. */
  public static final int SHIFT = 6;

  public static final int LANE = Kernel.TILE - 1;

  final int dimension;

  /** Level 0 holds the points; a tile at each further level bounds 64 tiles of the one below. */
  final float[][][] tiles;

  /** By level and tile, an upper bound on the norms of the points in or under it. */
  final float[][] norms;

  /** Further bounds on the tiles of points that cannot grow, in few dimensions. */
  final @Nullable BoundingCylinders cylinders;

  /** Further bounds for shared scans, once {@link #centreOn} has made them. */
  @Nullable CutBalls cutBalls;

  private final float[] pointNorms;
  private int size;

  /** Points that are worked out as they are wanted. */
  @FunctionalInterface
  interface Source {
    /** Writes the point at a position. Several workers call this at once. */
    void read(int position, float[] point);
  }

  /** An index of the first {@code count} row-major points, with room for {@code capacity}. */
  public TileTree(float[] points, int count, int capacity, int dimension, Workers workers) {
    this(
        (position, point) -> System.arraycopy(points, position * dimension, point, 0, dimension),
        count,
        capacity,
        dimension,
        workers);
  }

  TileTree(Source points, int count, int capacity, int dimension, Workers workers) {
    this.dimension = dimension;
    size = count;
    pointNorms = new float[capacity];
    int levels = 1;
    while (tilesAt(levels - 1, capacity) > 1) {
      levels++;
    }
    tiles = new float[levels][][];
    norms = new float[levels][];
    for (int level = 0; level < levels; level++) {
      tiles[level] = new float[tilesAt(level, capacity)][];
      norms[level] = new float[tiles[level].length];
      for (int tile = 0; level > 0 && tile < tiles[level].length; tile++) {
        tiles[level][tile] = new float[2 * dimension * Kernel.TILE];
      }
    }
    cylinders =
        levels > 1 && dimension <= FEW_DIMENSIONS
            ? new BoundingCylinders(tiles[0].length, dimension)
            : null;

    workers.forRuns(
        "indexing",
        leaves(),
        Kernel.TILE * Math.max(dimension, 1),
        (from, to) -> {
          float[] point = new float[dimension];
          for (int leaf = from; leaf < to; leaf++) {
            for (int position = leaf << SHIFT;
                position < Math.min(count, (leaf + 1) << SHIFT);
                position++) {
              points.read(position, point);
              place(position, point);
            }
            bound(0, leaf);
            int lanes = Math.min(Kernel.TILE, count - (leaf << SHIFT));
            if (cylinders != null && (lanes == Kernel.TILE || count == capacity)) {
              cylinders.fit(leaf, tiles[0][leaf], lanes);
            }
          }
        });
    for (int level = 1; level < levels && count > 0; level++) {
      for (int tile = 0; tile < tilesAt(level, count); tile++) {
        bound(level, tile);
      }
    }
  }

  /** Bounds each tile of a full tree around a centre too. Not for use during a scan. */
  public void centreOn(float[][] centresByLeaf, Workers workers) {
    cutBalls = new CutBalls(this, centresByLeaf, workers);
  }

  private static int tilesAt(int level, int points) {
    return (int) Math.max(1, Math.ceilDiv(points, 1L << (SHIFT * (level + 1))));
  }

  /** An upper bound on the Euclidean norm. */
  public static float norm(float[] points, int at, int dimension) {
    double even = 0;
    double odd = (dimension & 1) == 0 ? 0 : (double) points[at] * points[at];
    for (int j = at + (dimension & 1); j < at + dimension; j += 2) {
      even += (double) points[j] * points[j];
      odd += (double) points[j + 1] * points[j + 1];
    }
    return Math.nextUp((float) Math.sqrt(even + odd)) + ScanBounds.normUnderflow();
  }

  /**
   * Adds a point at the next position. Scans of earlier positions may run meanwhile: boxes and
   * norms only grow, a float is written whole, and a tile with room has no cylinder.
   */
  public void append(float[] point) {
    int position = size++;
    place(position, point);
    for (int level = 0, tile = position >>> SHIFT; level < tiles.length; level++, tile >>>= SHIFT) {
      bound(level, tile);
    }
  }

  private void place(int position, float[] point) {
    int leaf = position >>> SHIFT;
    if ((position & LANE) == 0) {
      tiles[0][leaf] = new float[dimension * Kernel.TILE];
    }
    Vectors.toLane(point, 0, dimension, tiles[0][leaf], position & LANE);
    pointNorms[position] = norm(point, 0, dimension);
    norms[0][leaf] = Math.max(norms[0][leaf], pointNorms[position]);
  }

  /** Brings a tile's norm, and its box in the parent, up to date. */
  private void bound(int level, int index) {
    int lanes =
        Math.min(Kernel.TILE, (level == 0 ? size : tilesAt(level - 1, size)) - (index << SHIFT));
    for (int lane = 0; level > 0 && lane < lanes; lane++) {
      norms[level][index] =
          Math.max(norms[level][index], norms[level - 1][(index << SHIFT) + lane]);
    }
    if (level + 1 == tiles.length) {
      return;
    }
    float[] tile = tiles[level][index];
    float[] parent = tiles[level + 1][index >>> SHIFT];
    for (int side = 0; side < 2 * dimension; side++) {
      int from = (level == 0 ? side >> 1 : side) * Kernel.TILE;
      float sign = level == 0 && (side & 1) == 1 ? -1 : 1;
      parent[side * Kernel.TILE + (index & LANE)] = highest(tile, from, lanes, sign);
    }
  }

  private static float highest(float[] tile, int from, int lanes, float sign) {
    float highest = Float.NEGATIVE_INFINITY;
    for (int lane = 0; lane < lanes; lane++) {
      highest = Math.max(highest, sign * tile[from + lane]);
    }
    return highest;
  }

  public int size() {
    return size;
  }

  public int leaves() {
    return Math.ceilDiv(size, Kernel.TILE);
  }

  /** A tile of points. Shared, not to be changed. */
  public float[] leaf(int leaf) {
    return tiles[0][leaf];
  }

  public float pointNorm(int position) {
    return pointNorms[position];
  }

  public float leafNorm(int leaf) {
    return norms[0][leaf];
  }

  public float greatestNorm() {
    return norms[norms.length - 1][0];
  }

  /**
   * The most by which a float32 score along a unit direction errs, per unit of the point's norm.
   */
  public float scoreError() {
    return ScanBounds.scoreError(dimension);
  }
}
