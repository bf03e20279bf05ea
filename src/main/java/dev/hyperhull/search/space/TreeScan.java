package dev.hyperhull.search.space;

import dev.hyperhull.kernel.GramBatch;
import dev.hyperhull.kernel.Kernel;

/**
 * One worker's branch-and-bound scan of a {@link TileTree} for up to 32 probes at once. Fetching a
 * tile costs several times more than scoring it, so the probes that want a tile share one Gram
 * product.
 */
public final class TreeScan {
  private static final int BATCH = Kernel.BATCH;

  private final TileTree tree;
  private final Kernel kernel;
  private final float error;
  private final int dimension;

  /** By level and child, a bit for each probe that the child's bounds do not rule out. */
  private final int[][] interest;

  /** By level, each probe's bounds on the children of the node in hand. */
  private final float[][] bounds;

  private final float[][] directions;
  private final float[] floors;
  private final int[] leaves;
  private final float[] scores = new float[Kernel.TILE];
  private final float[] cosines = new float[Kernel.TILE];
  private final GramBatch batch;
  private Probe[] probes = new Probe[0];

  public TreeScan(TileTree tree, int mostProbes, Kernel kernel) {
    this.tree = tree;
    this.kernel = kernel;
    error = tree.scoreError();
    dimension = tree.dimension;
    interest = new int[tree.tiles.length][Kernel.TILE];
    bounds = new float[tree.tiles.length][mostProbes * Kernel.TILE];
    directions = new float[mostProbes][];
    floors = new float[mostProbes];
    leaves = new int[mostProbes];
    batch = new GramBatch(directions);
  }

  /** Scans for the first {@code count} probes. */
  public void run(Probe[] all, int count, Selection selection) {
    probes = all;
    for (int i = 0; i < count; i++) {
      Probe probe = all[i];
      directions[i] = probe.direction;
      floors[i] = probe.floor;
      leaves[i] = 0;
      for (int j = 0; j < dimension; j++) {
        probe.split[2 * j] = Math.max(probe.direction[j], 0);
        probe.split[2 * j + 1] = Math.max(-probe.direction[j], 0);
      }
    }
    int top = tree.tiles.length - 1;
    int everyone = (int) ((1L << count) - 1);
    if (top == 0) {
      visitLeaf(selection.lanes[0][0], 0, everyone);
    } else {
      visitNode(selection, top, 0, everyone);
    }
    for (int i = 0; i < count; i++) {
      all[i].scans++;
      all[i].tilesScored += leaves[i];
    }
  }

  /**
   * Starts at the most promising child and works outward, since near children raise the floors
   * most.
   */
  private void visitNode(Selection selection, int level, int index, int active) {
    int[] wanted = interest[level];
    long children = 0;
    for (int rest = active; rest != 0; rest &= rest - 1) {
      children |=
          bound(Integer.numberOfTrailingZeros(rest), level, index, selection.lanes[level][index]);
    }
    if (children == 0) {
      return;
    }
    int start = mostPromising(level, children);
    for (long order = exchange(children, start); order != 0; order &= order - 1) {
      int child = Long.numberOfTrailingZeros(order) ^ start;
      int below = (index << TileTree.SHIFT) + child;
      if (level == 1) {
        visitLeaf(selection.lanes[0][below], below, stillWanted(wanted[child], level, child));
      } else {
        visitNode(selection, level - 1, below, stillWanted(wanted[child], level, child));
      }
      wanted[child] = 0;
    }
  }

  /** Floors may have risen since the child was bounded. */
  private int stillWanted(int candidates, int level, int child) {
    int still = 0;
    float[] childBounds = bounds[level];
    for (int rest = candidates; rest != 0; rest &= rest - 1) {
      int which = Integer.numberOfTrailingZeros(rest);
      // The sign of the difference, since a branch here would be a coin toss.
      still |=
          (Float.floatToRawIntBits(floors[which] - childBounds[which * Kernel.TILE + child]) >>> 31)
              << which;
    }
    return still;
  }

  /** Bounds a node's children for one probe; returns those that it is interested in. */
  private long bound(int which, int level, int index, long selected) {
    Probe probe = probes[which];
    probe.tilesScored++;
    float floor = floors[which];
    float cut = floor - error * tree.norms[level][index];
    long children =
        selected & kernel.above(tree.tiles[level][index], 2 * dimension, probe.split, cut, scores);
    Cylinders cylinders = level == 1 ? tree.cylinders : null;
    if (cylinders != null && children != 0) {
      kernel.above(
          cylinders.axes(index), dimension, probe.direction, Float.NEGATIVE_INFINITY, cosines);
    }
    float[] norms = tree.norms[level - 1];
    float[] childBounds = bounds[level];
    int[] wanted = interest[level];
    int first = index << TileTree.SHIFT;
    long interesting = 0;
    for (long rest = children; rest != 0; rest &= rest - 1) {
      int child = Long.numberOfTrailingZeros(rest);
      // Cauchy-Schwarz bounds a score by the norm, whatever the box says.
      float norm = norms[first + child];
      float bound =
          Math.min(
              scores[child],
              cylinders == null
                  ? norm
                  : cylinders.bound(first + child, norm, cosines[child], error));
      bound += error * norm;
      childBounds[which * Kernel.TILE + child] = bound;
      int bit = Float.floatToRawIntBits(floor - bound) >>> 31;
      wanted[child] |= bit << which;
      interesting |= (long) bit << child;
    }
    return interesting;
  }

  private int mostPromising(int level, long children) {
    int best = 0;
    float highest = Float.NEGATIVE_INFINITY;
    for (long rest = children; rest != 0; rest &= rest - 1) {
      int child = Long.numberOfTrailingZeros(rest);
      float bound =
          bounds[level][
              Integer.numberOfTrailingZeros(interest[level][child]) * Kernel.TILE + child];
      if (bound > highest) {
        highest = bound;
        best = child;
      }
    }
    return best;
  }

  /** Moves bit i to bit {@code i ^ start}, so that low bits are the children near {@code start}. */
  private static long exchange(long bits, int start) {
    long result = bits;
    long mask = 0xFFFFFFFFL;
    for (int span = 32; span > 0; span >>>= 1, mask ^= mask << span) {
      int shift = start & span;
      long swapped = ((result & mask) << span) | ((result >>> span) & mask);
      result = shift == 0 ? result : swapped;
    }
    return result;
  }

  private void visitLeaf(long selected, int leaf, int active) {
    float[] tile = tree.tiles[0][leaf];
    float slack = error * tree.norms[0][leaf];
    int rest = selected == 0 ? 0 : active;
    while (Integer.bitCount(rest) > 1) {
      int count = 0;
      for (; count < BATCH && rest != 0; rest &= rest - 1, count++) {
        int which = Integer.numberOfTrailingZeros(rest);
        batch.set(count, which, floors[which] - slack);
        leaves[which]++;
      }
      batch.padFrom(count);
      if (kernel.gram(tile, dimension, batch)) {
        for (int i = 0; i < count; i++) {
          report(
              batch.direction(i),
              leaf,
              selected & batch.lanes[i],
              batch.scores,
              i * Kernel.TILE,
              slack);
        }
      }
    }
    if (rest != 0) {
      int which = Integer.numberOfTrailingZeros(rest);
      leaves[which]++;
      long lanes = kernel.above(tile, dimension, directions[which], floors[which] - slack, scores);
      report(which, leaf, selected & lanes, scores, 0, slack);
    }
  }

  private void report(int which, int leaf, long lanes, float[] scored, int at, float slack) {
    if (lanes != 0) {
      probes[which].report(leaf << TileTree.SHIFT, lanes, scored, at, slack);
      floors[which] = probes[which].floor;
    }
  }
}
