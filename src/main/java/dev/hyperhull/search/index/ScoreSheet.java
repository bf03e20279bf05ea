package dev.hyperhull.search.index;

import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import java.util.Arrays;

/**
 * The scores of all points of an index along several directions, as one matrix product. Where a
 * scan can skip few tiles, fetching them takes most of its time, and here each is fetched once for
 * all directions. The scores have the bits that a scan would compute, so a scan that reads them
 * here gives the same result. For use by one thread.
 */
public final class ScoreSheet {
  private final TileTree tree;
  private final Kernel kernel;
  private final float[][] directions;
  private final GramBatch batch;
  private final float[][] scores;

  public ScoreSheet(RowIndex index, int capacity, Kernel kernel) {
    this.kernel = kernel;
    tree = index.tree();
    directions = new float[capacity][];
    batch = GramBatch.resumable(directions);
    Arrays.setAll(batch.chosen, entry -> entry);
    scores = new float[capacity][tree.leaves() * Kernel.TILE];
  }

  /** Scores for the first {@code count} scans, which have been aimed. It serves their next run. */
  public void fill(RowScan[] scans, int count) {
    for (int i = 0; i < count; i++) {
      directions[i] = scans[i].direction;
      scans[i].scored = scores[i];
    }
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      kernel.gram(tree.leaf(leaf), 0, tree.dimension, batch, count, 0);
      for (int i = 0; i < count; i++) {
        batch.copyScores(i, scores[i], leaf * Kernel.TILE);
      }
    }
  }
}
