package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TileTree;
import java.util.Arrays;

/**
 * For each tile and span of columns, a bound on its points' norms over the columns after that span.
 */
final class SuffixNorms {
  private static final int SPAN = GramBatch.SPAN;

  private final int spans;
  private final float[][] byLeaf;

  SuffixNorms(Candidates candidates, Workers workers) {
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
  static void measure(float[] vector, float[] suffixes) {
    Arrays.fill(suffixes, 0);
    raise(vector, 0, vector.length, suffixes);
  }

  private static void raise(float[] vector, int at, int dimension, float[] suffixes) {
    double squares = 0;
    for (int span = suffixes.length - 1; span > 0; span--) {
      double norm =
          TileTree.norm(vector, at + span * SPAN, Math.min(SPAN, dimension - span * SPAN));
      squares += norm * norm;
      suffixes[span - 1] =
          Math.max(
              suffixes[span - 1], (float) (Math.sqrt(squares) * (1 + ScanBounds.suffixError())));
    }
  }

  int spans() {
    return spans;
  }

  float ofLeaf(int leaf, int span) {
    return byLeaf[leaf][span];
  }
}
