package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.GramBatch;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.TileTree;
import dev.hyperhull.search.space.Workers;
import dev.hyperhull.solver.Dense;
import java.util.function.IntPredicate;

/**
 * Proves points vertices in their own direction with one blocked Gram product. After whitening that
 * settles most points in high dimensions. The tiles are in order of falling norm, so by
 * Cauchy-Schwarz a point need only be held against the tiles up to about its own.
 */
final class OwnDirections {
  /**
   * The points tried together: enough to repay fetching a rival tile, few enough for the L2 cache.
   */
  static final int POINTS = 2 * Kernel.TILE;

  /** Turning from one ray may turn toward another, so it is repeated, and goes a little too far. */
  private static final int SWEEPS = 3;

  private static final double OVERSHOOT = 1.2;

  private static final int TILE = Kernel.TILE;
  private static final int BATCH = Kernel.BATCH;

  private final Candidates candidates;
  private final TileTree tree;
  private final Verdicts found;
  private final Workers workers;
  private final int dimension;
  private final GramBatch batch;

  /**
   * The points still in the running, their directions, and the score that a rival must stay under.
   */
  private final int[] positions = new int[POINTS];

  private final float[][] directions;
  private final float[] limits = new float[POINTS];
  private final boolean[] beaten = new boolean[POINTS];
  private int count;

  OwnDirections(Candidates candidates, Verdicts found, Workers workers) {
    this.candidates = candidates;
    this.found = found;
    this.workers = workers;
    tree = candidates.tree();
    dimension = candidates.dimension();
    directions = new float[POINTS][dimension];
    batch = new GramBatch(directions);
  }

  /** Tries the points of one run of positions that pass the test. */
  void prove(int run, IntPredicate wanted) {
    float lowest = enrol(run, wanted);
    for (int rival = 0;
        count > 0 && rival < tree.leaves() && tree.leafNorm(rival) >= lowest;
        rival++) {
      dropBeaten(rival);
      if ((rival & 7) == 7) {
        workers.checkpoint();
        workers.kernel().tick();
      }
    }
    for (int i = 0; i < count; i++) {
      found.addVertex(positions[i], directions[i]);
    }
  }

  /** Returns the lowest of the limits. */
  private float enrol(int run, IntPredicate wanted) {
    count = 0;
    float lowest = Float.POSITIVE_INFINITY;
    for (int position = run * POINTS;
        position < Math.min(tree.size(), (run + 1) * POINTS);
        position++) {
      float limit = wanted.test(position) ? aim(position, directions[count]) : 0;
      if (limit > 0) {
        positions[count] = position;
        limits[count++] = limit;
        lowest = Math.min(lowest, limit);
      }
    }
    return lowest;
  }

  /** Sets a point's direction, turned away from any rays; returns what a rival must stay under. */
  private float aim(int position, float[] direction) {
    float[] points = candidates.points();
    System.arraycopy(points, position * dimension, direction, 0, dimension);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (double[] ray : candidates.rays()) {
        double share = Candidates.gain(ray, direction) / Dense.dot(ray, 0, ray, 0, dimension);
        for (int j = 0; share > 0 && j < dimension; j++) {
          direction[j] -= (float) (OVERSHOOT * share * ray[j]);
        }
      }
    }
    float inverse = 1 / TileTree.norm(direction, 0, dimension);
    double score = 0;
    for (int j = 0; j < dimension; j++) {
      direction[j] *= inverse;
      score += (double) direction[j] * points[position * dimension + j];
    }
    return Math.nextDown(
        (float)
            (score
                - 2.0 * tree.scoreError() * candidates.norm(position)
                - candidates.margin(direction)));
  }

  private void dropBeaten(int leaf) {
    float slack = tree.scoreError() * tree.leafNorm(leaf);
    long filled = -1L >>> Math.max(0, (leaf + 1) * TILE - tree.size());
    boolean any = false;
    for (int first = 0; first < count; first += BATCH) {
      int size = Math.min(BATCH, count - first);
      for (int i = 0; i < size; i++) {
        batch.set(i, first + i, limits[first + i] - slack);
      }
      batch.padFrom(size);
      if (workers.kernel().gram(tree.leaf(leaf), dimension, batch)) {
        for (int i = 0; i < size; i++) {
          int position = positions[first + i];
          long itself = position / TILE == leaf ? 1L << position : 0;
          beaten[first + i] = (batch.lanes[i] & filled & ~itself) != 0;
          any |= beaten[first + i];
        }
      }
    }
    for (int i = any ? count - 1 : -1; i >= 0; i--) {
      if (beaten[i]) {
        beaten[i] = false;
        float[] spare = directions[i];
        directions[i] = directions[--count];
        directions[count] = spare;
        positions[i] = positions[count];
        limits[i] = limits[count];
      }
    }
  }
}
