package dev.hyperhull.search.index;

import dev.hyperhull.numeric.kernel.Kernel;

/** One probe's branch-and-bound scan of a {@link TileTree}. */
public final class TreeScan {
  private final TileTree tree;
  private final Kernel kernel;
  private final float error;
  private final int dimension;

  /** By level, the bounds on the children of the node in hand. */
  private final float[][] bounds;

  private final float[] scores = new float[Kernel.TILE];
  private final float[] cosines = new float[Kernel.TILE];

  public TreeScan(TileTree tree, Kernel kernel) {
    this(tree, tree.scoreError(), kernel);
  }

  /** A scan that allows for this error of a score, for each unit of the point's norm. */
  TreeScan(TileTree tree, float error, Kernel kernel) {
    this.tree = tree;
    this.kernel = kernel;
    this.error = error;
    dimension = tree.dimension;
    bounds = new float[tree.tiles.length][Kernel.TILE];
  }

  public void run(DirectionProbe probe, PositionSet selection) {
    probe.begin();
    visit(probe, selection, tree.tiles.length - 1, 0);
  }

  private void visit(DirectionProbe probe, PositionSet selection, int level, int index) {
    long selected = selection.lanes[level][index];
    if (selected == 0) {
      return;
    }
    probe.tilesScored++;
    if (level == 0) {
      visitLeaf(probe, index, selected);
    } else {
      visitNode(probe, selection, level, index, selected);
    }
  }

  /**
   * Starts at the most promising child and works outward, since near children raise the floor most.
   */
  private void visitNode(
      DirectionProbe probe, PositionSet selection, int level, int index, long selected) {
    long children = bound(probe, level, index, selected);
    float[] childBounds = bounds[level];
    int start = mostPromising(childBounds, children);
    for (long order = Bits.exchange(children, start); order != 0; order &= order - 1) {
      int child = Long.numberOfTrailingZeros(order) ^ start;
      if (childBounds[child] > probe.floor) {
        visit(probe, selection, level - 1, (index << TileTree.SHIFT) + child);
      }
    }
  }

  /** Bounds a node's children; returns those that may hold a point above the floor. */
  private long bound(DirectionProbe probe, int level, int index, long selected) {
    float floor = probe.floor;
    float cut = floor - error * tree.norms[level][index];
    float[] childBounds = bounds[level];
    long children =
        selected
            & kernel.above(tree.tiles[level][index], 2 * dimension, probe.split, cut, childBounds);
    BoundingCylinders cylinders = level == 1 ? tree.cylinders : null;
    if (cylinders != null && children != 0) {
      kernel.above(
          cylinders.axes(index), dimension, probe.direction, Float.NEGATIVE_INFINITY, cosines);
    }
    float[] norms = tree.norms[level - 1];
    int first = index << TileTree.SHIFT;
    long interesting = 0;
    for (long rest = children; rest != 0; rest &= rest - 1) {
      int child = Long.numberOfTrailingZeros(rest);
      // Cauchy-Schwarz bounds a score by the norm, whatever the box says.
      float norm = norms[first + child];
      float round =
          cylinders == null ? norm : cylinders.bound(first + child, norm, cosines[child], error);
      float bound = Math.min(childBounds[child], round) + error * norm;
      childBounds[child] = bound;
      interesting |= (long) Bits.isBelow(floor, bound) << child;
    }
    return interesting;
  }

  private static int mostPromising(float[] childBounds, long children) {
    int best = 0;
    float highest = Float.NEGATIVE_INFINITY;
    for (long rest = children; rest != 0; rest &= rest - 1) {
      int child = Long.numberOfTrailingZeros(rest);
      if (childBounds[child] > highest) {
        highest = childBounds[child];
        best = child;
      }
    }
    return best;
  }

  private void visitLeaf(DirectionProbe probe, int leaf, long selected) {
    float slack = error * tree.norms[0][leaf];
    float cut = probe.floor - slack;
    float[] scored = probe.scored;
    long lanes =
        selected
            & (scored == null
                ? kernel.above(tree.tiles[0][leaf], dimension, probe.direction, cut, scores)
                : lookUp(scored, leaf << TileTree.SHIFT, cut));
    if (lanes != 0) {
      probe.report(leaf << TileTree.SHIFT, lanes, scores, slack);
    }
  }

  private long lookUp(float[] scored, int first, float cut) {
    long lanes = 0;
    for (int lane = 0; lane < Kernel.TILE; lane++) {
      if (scored[first + lane] > cut) {
        scores[lane] = scored[first + lane];
        lanes |= 1L << lane;
      }
    }
    return lanes;
  }
}
