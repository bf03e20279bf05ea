package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TileTree;

/**
 * Proves points vertices along their radial direction, from the centre through the point, with one
 * blocked Gram product. After whitening that settles most points in high dimensions. By
 * Cauchy-Schwarz a point need only be held against the tiles whose norm is about its own or more.
 *
 * <p>Long rows are scored a span of columns at a time. The same inequality bounds what the columns
 * still to come can add, which clears most tiles after half of them.
 */
final class RadialProver {
  /**
   * The points tried together: enough to repay fetching a rival tile, few enough for the L2 cache.
   */
  static final int POINTS = 2 * Kernel.TILE;

  private static final int TILE = Kernel.TILE;

  private final Candidates candidates;
  private final TileTree tree;
  private final ProvenVertices found;
  private final Workers workers;
  private final int dimension;
  private final SuffixNorms suffixes;
  private final GramBatch batch;

  /**
   * The points still in the running, their directions, and the score that a rival must stay under.
   */
  private final int[] positions = new int[POINTS];

  private final float[][] directions;
  private final float[] limits = new float[POINTS];
  private final float[][] directionSuffixes;

  private int count;
  private float lowest = Float.POSITIVE_INFINITY;

  RadialProver(Candidates candidates, SuffixNorms suffixes, ProvenVertices found, Workers workers) {
    this.suffixes = suffixes;
    this.candidates = candidates;
    this.found = found;
    this.workers = workers;
    tree = candidates.tree();
    dimension = candidates.dimension();
    directions = new float[POINTS][dimension];
    directionSuffixes = new float[POINTS][suffixes.spans()];
    batch = suffixes.spans() > 1 ? GramBatch.resumable(directions) : new GramBatch(directions);
  }

  /** Tries up to {@link #POINTS} of some positions. */
  void prove(int[] open, int from) {
    for (int i = from; i < Math.min(open.length, from + POINTS); i++) {
      offer(open[i]);
    }
    finish();
  }

  private void offer(int position) {
    System.arraycopy(candidates.points(), position * dimension, directions[count], 0, dimension);
    float limit = aim(position, directions[count]);
    if (limit > 0) {
      positions[count] = position;
      SuffixNorms.measure(directions[count], suffixes.width(), directionSuffixes[count]);
      limits[count++] = limit;
      lowest = Math.min(lowest, limit);
    }
  }

  /** Holds the points that were offered against their rivals. */
  private void finish() {
    for (int rival = 0; count > 0 && rival < tree.leaves(); rival++) {
      if (tree.leafNorm(rival) < lowest) {
        continue;
      }
      dropBeaten(rival);
      if ((rival & 7) == 7) {
        workers.checkpoint();
        workers.kernel().tick();
      }
    }
    for (int i = 0; i < count; i++) {
      found.addVertex(positions[i], directions[i]);
    }
    count = 0;
    lowest = Float.POSITIVE_INFINITY;
  }

  /**
   * Turns a direction away from any rays and makes it a unit; returns what a rival must stay under.
   */
  private float aim(int position, float[] direction) {
    float[] points = candidates.points();
    candidates.turnFromRays(direction);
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
    int[] doubtful = batch.chosen;
    int doubts = 0;
    for (int i = 0; i < count; i++) {
      doubtful[doubts] = i;
      doubts += tree.leafNorm(leaf) >= limits[i] ? 1 : 0;
    }
    for (int span = 0; span < suffixes.spans() && doubts > 0; span++) {
      doubts = narrow(leaf, span, doubts);
    }
    while (doubts > 0) {
      drop(doubtful[--doubts]);
    }
  }

  /** Scores one more span, and keeps the points that are still in doubt; returns how many. */
  private int narrow(int leaf, int span, int doubts) {
    int[] doubtful = batch.chosen;
    float suffix = suffixes.ofLeaf(leaf, span);
    for (int i = 0; i < doubts; i++) {
      batch.floors[doubtful[i]] =
          limits[doubtful[i]] - suffix * directionSuffixes[doubtful[i]][span];
    }
    int from = span * suffixes.width();
    float slack = tree.scoreError() * tree.leafNorm(leaf);
    workers
        .kernel()
        .gram(
            tree.leaf(leaf),
            from,
            Math.min(dimension, from + suffixes.width()),
            batch,
            doubts,
            slack);
    long filled = -1L >>> Math.max(0, (leaf + 1) * TILE - tree.size());
    int kept = 0;
    for (int i = 0; i < doubts; i++) {
      int position = positions[doubtful[i]];
      long itself = position / TILE == leaf ? 1L << position : 0;
      doubtful[kept] = doubtful[i];
      kept += (batch.lanes[i] & filled & ~itself) != 0 ? 1 : 0;
    }
    return kept;
  }

  private void drop(int point) {
    count--;
    System.arraycopy(directions[count], 0, directions[point], 0, dimension);
    System.arraycopy(directionSuffixes[count], 0, directionSuffixes[point], 0, suffixes.spans());
    positions[point] = positions[count];
    limits[point] = limits[count];
  }
}
