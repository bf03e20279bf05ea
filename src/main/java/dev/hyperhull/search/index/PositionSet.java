package dev.hyperhull.search.index;

import dev.hyperhull.numeric.kernel.Kernel;

/**
 * The positions of a {@link TileTree} that a scan considers.
 *
 * <p>Any worker may remove a position during scans, without a lock. Others see it go sooner or
 * later, or never if two removals in a tile race. That is harmless for a point that no longer
 * matters.
 */
public final class PositionSet {
  /** By level and tile, a bit for each lane that has a selected point in or under it. */
  final long[][] lanes;

  /** Selects nothing. */
  public PositionSet(TileTree tree) {
    lanes = new long[tree.tiles.length][];
    for (int level = 0; level < lanes.length; level++) {
      lanes[level] = new long[tree.tiles[level].length];
    }
  }

  /** Selects none of this many positions, which are in no tree. */
  PositionSet(int size) {
    lanes = new long[][] {new long[Math.ceilDiv(size, Kernel.TILE)]};
  }

  private PositionSet(long[][] lanes) {
    this.lanes = lanes;
  }

  public PositionSet copy() {
    long[][] copied = new long[lanes.length][];
    for (int level = 0; level < lanes.length; level++) {
      copied[level] = lanes[level].clone();
    }
    return new PositionSet(copied);
  }

  public static PositionSet all(TileTree tree) {
    PositionSet all = new PositionSet(tree);
    for (int position = 0; position < tree.size(); position++) {
      all.add(position);
    }
    return all;
  }

  public void add(int position) {
    int index = position;
    for (long[] level : lanes) {
      long before = level[index >>> TileTree.SHIFT];
      level[index >>> TileTree.SHIFT] = before | (1L << index);
      if (before != 0) {
        return;
      }
      index >>>= TileTree.SHIFT;
    }
  }

  public void remove(int position) {
    lanes[0][position >>> TileTree.SHIFT] &= ~(1L << position);
  }

  /** The selected positions of one tile, a bit for each. */
  public long lanesOf(int leaf) {
    return lanes[0][leaf];
  }

  public boolean contains(int position) {
    return (lanes[0][position >>> TileTree.SHIFT] & (1L << position)) != 0;
  }
}
