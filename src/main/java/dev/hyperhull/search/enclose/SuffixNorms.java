package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TileTree;
import java.util.Arrays;

/**
 * For each tile and span of columns, a bound on its points' norms over the columns after that span.
 */
final class SuffixNorms {
  private final int width;
  private final int spans;
  private final float[][] byLeaf;

  /** Takes the columns in a span. */
  SuffixNorms(Candidates candidates, int width, Workers workers) {
    this.width = width;
    TileTree tree = candidates.tree();
    int dimension = candidates.dimension();
    spans = Math.ceilDiv(dimension, width);
    byLeaf = new float[tree.leaves()][spans];
    workers.forEach(
        "indexing",
        spans > 1 ? byLeaf.length : 0,
        leaf -> {
          for (int position = leaf * Kernel.TILE;
              position < Math.min(tree.size(), (leaf + 1) * Kernel.TILE);
              position++) {
            raise(candidates.points(), position * dimension, dimension, width, byLeaf[leaf]);
          }
        });
  }

  /** Writes the bounds of one vector. */
  static void measure(float[] vector, int width, float[] suffixes) {
    Arrays.fill(suffixes, 0);
    raise(vector, 0, vector.length, width, suffixes);
  }

  private static void raise(float[] vector, int at, int dimension, int width, float[] suffixes) {
    double squares = 0;
    for (int span = suffixes.length - 1; span > 0; span--) {
      double norm =
          TileTree.norm(vector, at + span * width, Math.min(width, dimension - span * width));
      squares += norm * norm;
      suffixes[span - 1] =
          Math.max(
              suffixes[span - 1], (float) (Math.sqrt(squares) * (1 + ScanBounds.suffixError())));
    }
  }

  int width() {
    return width;
  }

  int spans() {
    return spans;
  }

  float ofLeaf(int leaf, int span) {
    return byLeaf[leaf][span];
  }
}
