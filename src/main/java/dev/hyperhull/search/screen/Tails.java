package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.GramBatch;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.TileTree;
import dev.hyperhull.search.space.Workers;
import java.util.Arrays;

/**
 * For each tile and span of columns, a bound on its points' norms over the columns after that span.
 */
final class Tails {
  private static final int SPAN = GramBatch.SPAN;

  /** Covers the rounding of a bound, and of its product with another. */
  private static final double ROUNDED_UP = 1 + 0x1p-20;

  private final int spans;
  private final float[][] byLeaf;

  Tails(Candidates candidates, Workers workers) {
    TileTree tree = candidates.tree();
    int dimension = candidates.dimension();
    spans = Math.ceilDiv(dimension, SPAN);
    byLeaf = new float[tree.leaves()][spans];
    workers.forEach(
        "indexing",
        spans > 1 ? byLeaf.length : 0,
        leaf -> {
          for (int position = leaf * Kernel.TILE;
              position < Math.min(tree.size(), (leaf + 1) * Kernel.TILE);
              position++) {
            raise(candidates.points(), position * dimension, dimension, byLeaf[leaf]);
          }
        });
  }

  /** Writes the bounds of one vector. */
  static void measure(float[] vector, float[] tails) {
    Arrays.fill(tails, 0);
    raise(vector, 0, vector.length, tails);
  }

  private static void raise(float[] vector, int at, int dimension, float[] tails) {
    double squares = 0;
    for (int span = tails.length - 1; span > 0; span--) {
      double norm =
          TileTree.norm(vector, at + span * SPAN, Math.min(SPAN, dimension - span * SPAN));
      squares += norm * norm;
      tails[span - 1] = Math.max(tails[span - 1], (float) (Math.sqrt(squares) * ROUNDED_UP));
    }
  }

  int spans() {
    return spans;
  }

  float ofLeaf(int leaf, int span) {
    return byLeaf[leaf][span];
  }
}
