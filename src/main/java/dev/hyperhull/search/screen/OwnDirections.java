package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.TileTree;
import dev.hyperhull.search.space.Workers;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Proves points vertices in their own direction with one blocked Gram product. After whitening that
 * settles most points in high dimensions. The tiles are in order of falling norm, so by
 * Cauchy-Schwarz a point need only be held against the tiles up to about its own.
 */
final class OwnDirections {
  private static final int TILE = Kernel.TILE;
  private static final int BATCH = Kernel.BATCH;

  private final Candidates candidates;
  private final TileTree tree;
  private final Verdicts found;
  private final Workers workers;
  private final int dimension;
  private final float[][] directions;
  private final float[][] peaks = new float[TILE / BATCH][BATCH * TILE];
  private final float[] direction;
  private final float[] scores = new float[TILE];

  /** The points still in the running, and the float32 score that a rival must stay under. */
  private final int[] positions = new int[TILE];

  private final double[] limits = new double[TILE];

  /** One more than the position whose direction each slot holds. */
  private final int[] packed = new int[TILE];

  private int count;

  OwnDirections(Candidates candidates, Verdicts found, Workers workers) {
    this.candidates = candidates;
    this.found = found;
    this.workers = workers;
    tree = candidates.tree();
    dimension = candidates.dimension();
    directions = new float[TILE / BATCH][BATCH * dimension];
    direction = new float[dimension];
  }

  /** Tries the points of one tile that pass the test. */
  void prove(int leaf, IntPredicate wanted) {
    enrol(leaf, wanted);
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      lowest = Math.min(lowest, limits[i]);
    }
    int end = 0;
    while (end < tree.leaves() && tree.leafNorm(end) >= lowest) {
      end++;
    }
    // Stretches double in length, and points that lost one leave before the next.
    for (int from = 0, to = 1; from < end && count > 0; from = to, to *= 2) {
      pack();
      for (int rival = from; rival < Math.min(to, end); rival++) {
        for (int batch = 0; rival != leaf && batch * BATCH < count; batch++) {
          workers.kernel().gramPeaks(tree.leaf(rival), dimension, directions[batch], peaks[batch]);
        }
        if ((rival & 7) == 7) {
          workers.checkpoint();
          workers.kernel().tick();
        }
      }
      dropBeaten(tree.scoreError() * tree.leafNorm(from));
    }
    for (int i = 0; i < count; i++) {
      aim(positions[i]);
      found.addVertex(positions[i], direction);
    }
  }

  /** Takes in the points that beat the rest of their own tile. */
  private void enrol(int leaf, IntPredicate wanted) {
    count = 0;
    int first = leaf << TileTree.SHIFT;
    int size = Math.min(TILE, tree.size() - first);
    double slack = tree.scoreError() * tree.leafNorm(leaf);
    for (int lane = 0; lane < size; lane++) {
      if (wanted.test(first + lane)) {
        double limit = aim(first + lane) - slack - candidates.frame().blur();
        long rivals =
            workers
                .kernel()
                .above(
                    tree.leaf(leaf),
                    dimension,
                    direction,
                    Math.nextDown((float) (limit - slack)),
                    scores);
        if (limit > 0 && (rivals & ~(1L << lane) & (-1L >>> (TILE - size))) == 0) {
          positions[count] = first + lane;
          limits[count++] = limit;
        }
      }
    }
  }

  /** Sets the direction to the point's own; returns the point's norm. */
  private float aim(int position) {
    float norm = candidates.norm(position);
    float inverse = 1 / norm;
    for (int j = 0; j < dimension; j++) {
      direction[j] = candidates.points()[position * dimension + j] * inverse;
    }
    return norm;
  }

  private void pack() {
    for (int i = 0; i < count; i++) {
      if (packed[i] != positions[i] + 1) {
        packed[i] = positions[i] + 1;
        aim(positions[i]);
        for (int j = 0; j < dimension; j++) {
          directions[i / BATCH][j * BATCH + i % BATCH] = direction[j];
        }
      }
    }
    for (float[] batch : peaks) {
      Arrays.fill(batch, 0);
    }
  }

  private void dropBeaten(double slack) {
    for (int i = count - 1; i >= 0; i--) {
      float[] batch = peaks[i / BATCH];
      float peak = 0;
      for (int lane = 0; lane < TILE; lane++) {
        peak = Math.max(peak, batch[i % BATCH * TILE + lane]);
      }
      if (peak + slack >= limits[i]) {
        positions[i] = positions[--count];
        limits[i] = limits[count];
      }
    }
  }
}
