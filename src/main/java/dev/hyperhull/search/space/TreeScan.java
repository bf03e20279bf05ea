package dev.hyperhull.search.space;

import dev.hyperhull.kernel.Kernel;

/**
 * One worker's branch-and-bound scan of a {@link TileTree} along a unit direction. It reports every
 * selected point whose true score may exceed {@link #floor}, which may rise as the scan goes.
 */
public abstract class TreeScan {
  private final TileTree tree;
  private final Kernel kernel;
  private final float error;
  private final float[] split;
  private final float[][] scores;
  private long tilesScored;

  /** Set by the subclass before each {@link #scan}. */
  protected final float[] direction;

  protected TreeScan(TileTree tree, Kernel kernel) {
    this.tree = tree;
    this.kernel = kernel;
    error = tree.scoreError();
    direction = new float[tree.dimension];
    split = new float[2 * tree.dimension];
    scores = new float[tree.tiles.length][Kernel.TILE];
  }

  protected abstract double floor();

  /** Takes a point whose true score is within {@code slack} of {@code score}. */
  protected abstract void report(int position, float score, float slack);

  protected final void scan(Selection selection) {
    for (int j = 0; j < direction.length; j++) {
      split[2 * j] = Math.max(direction[j], 0);
      split[2 * j + 1] = Math.max(-direction[j], 0);
    }
    visit(selection, tree.tiles.length - 1, 0);
  }

  private void visit(Selection selection, int level, int index) {
    long selected = selection.lanes[level][index];
    if (selected == 0) {
      return;
    }
    tilesScored++;
    float slack = error * tree.norms[level][index];
    float cut = Math.nextDown((float) (floor() - slack));
    float[] tile = tree.tiles[level][index];
    float[] scored = scores[level];
    if (level == 0) {
      long lanes = selected & kernel.above(tile, direction.length, direction, cut, scored);
      for (; lanes != 0; lanes &= lanes - 1) {
        int lane = Long.numberOfTrailingZeros(lanes);
        report((index << TileTree.SHIFT) + lane, scored[lane], slack);
      }
    } else {
      visitChildren(
          selection, level, index, selected & kernel.above(tile, split.length, split, cut, scored));
    }
  }

  /** Takes the most promising child first, since its points raise the floor for the rest. */
  private void visitChildren(Selection selection, int level, int index, long candidates) {
    float[] bounds = scores[level];
    float[] norms = tree.norms[level - 1];
    int first = index << TileTree.SHIFT;
    int next = 0;
    float best = Float.NEGATIVE_INFINITY;
    for (long lanes = candidates; lanes != 0; lanes &= lanes - 1) {
      int lane = Long.numberOfTrailingZeros(lanes);
      float norm = norms[first + lane];
      // Cauchy-Schwarz bounds a score by the norm, whatever the box says.
      bounds[lane] = Math.min(bounds[lane], norm) + error * norm;
      if (bounds[lane] > best) {
        best = bounds[lane];
        next = lane;
      }
    }
    for (long lanes = candidates; lanes != 0; next = Long.numberOfTrailingZeros(lanes)) {
      if (bounds[next] > floor()) {
        visit(selection, level - 1, first + next);
      }
      lanes &= ~(1L << next);
    }
  }

  public final long tilesScored() {
    return tilesScored;
  }
}
