package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.REPORT_BATCH;

import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import java.util.Arrays;

/**
 * One worker's scan of a {@link TileTree} for many probes at once. Fetching a tile costs several
 * times more than scoring it, so the probes that want a tile share one Gram product. A mispredicted
 * branch costs more still, so the points above a floor are only listed, and handed over in bulk.
 */
public final class SharedScan {
  /** One bit each of a long. */
  public static final int MOST_PROBES = Long.SIZE;

  /** A direction that takes the points above its floor in bulk. */
  public abstract static class Member extends DirectionProbe {
    protected Member(TileTree tree) {
      super(tree);
    }

    /**
     * Takes the positions from {@code from} to {@code to}, which may exceed the floor.
     *
     * @param more whether the scan would go on; then there are at least two positions
     */
    protected abstract void report(int[] positions, int from, int to, boolean more);
  }

  /** The most points in one report. */
  public static final int ROOM = REPORT_BATCH + Kernel.TILE;

  private final TileTree tree;
  private final Kernel kernel;
  private final float error;
  private final int dimension;

  /** By level and child of the node in hand, the probes that the child's box does not rule out. */
  private final long[][] interest;

  private final float[][] directions = new float[MOST_PROBES][];
  private final float[][] splits = new float[MOST_PROBES][];
  private final GramBatch points = new GramBatch(directions);
  private final GramBatch boxes = new GramBatch(splits);
  private final float[][] lifted = new float[MOST_PROBES][];
  private final GramBatch balls = new GramBatch(lifted);
  private final int[] scored = new int[MOST_PROBES];

  /** For each probe, {@code ROOM} places for the positions that it has not been told of. */
  private final int[] found = new int[MOST_PROBES * ROOM];

  private final int[] counts = new int[MOST_PROBES];
  private Member[] probes = new Member[0];

  /** The probes that have not ended their scan. */
  private long open;

  public SharedScan(TileTree tree, Kernel kernel) {
    this.tree = tree;
    this.kernel = kernel;
    error = tree.scoreError();
    dimension = tree.dimension;
    interest = new long[tree.tiles.length][Kernel.TILE];
  }

  /** Scans for the first {@code count} probes, in the order of the tiles. */
  public void run(Member[] all, int count, PositionSet selection) {
    probes = all;
    for (int i = 0; i < count; i++) {
      all[i].begin();
      directions[i] = all[i].direction;
      splits[i] = all[i].split;
      points.floors[i] = all[i].floor;
      boxes.floors[i] = all[i].floor;
      scored[i] = 0;
      if (tree.cutBalls != null) {
        lifted[i] =
            lifted[i] == null ? new float[CutBalls.COLUMNS_PER_AXIS * dimension] : lifted[i];
        CutBalls.lift(splits[i], lifted[i]);
      }
    }
    open = -1L >>> (MOST_PROBES - count);
    visit(selection, tree.tiles.length - 1, 0, open);
    for (int i = 0; i < count; i++) {
      all[i].tilesScored += scored[i];
      report(i, false);
    }
  }

  private void visit(PositionSet selection, int level, int index, long active) {
    long selected = selection.lanes[level][index];
    if (selected == 0 || active == 0) {
      return;
    }
    if (level == 0) {
      collect(index, selected, score(0, index, active, points));
      return;
    }
    long children = selected & bound(level, index, score(level, index, active, boxes));
    for (long rest = children; rest != 0 && open != 0; rest &= rest - 1) {
      int child = Long.numberOfTrailingZeros(rest);
      visit(selection, level - 1, (index << TileTree.SHIFT) + child, interest[level][child] & open);
    }
  }

  /** Scores a tile for the probes whose floor its norm exceeds; returns how many those are. */
  private int score(int level, int index, long active, GramBatch batch) {
    float norm = tree.norms[level][index];
    float slack = error * norm;
    int count = 0;
    for (long rest = active; rest != 0; rest &= rest - 1) {
      int which = Long.numberOfTrailingZeros(rest);
      int wants = Bits.isBelow(batch.floors[which], norm + slack);
      batch.chosen[count] = which;
      scored[which] += wants;
      count += wants;
    }
    kernel.gram(
        tree.tiles[level][index], 0, level == 0 ? dimension : 2 * dimension, batch, count, slack);
    return count;
  }

  /** Fills a level of {@code interest}; returns the children that some probe wants. */
  private long bound(int level, int index, int count) {
    long[] wanted = interest[level];
    Arrays.fill(wanted, 0);
    int left = 0;
    for (int i = 0; i < count; i++) {
      int which = boxes.chosen[i];
      wanted[which] = boxes.lanes[i];
      balls.chosen[left] = which;
      balls.floors[which] = boxes.floors[which];
      left += boxes.lanes[i] == 0 ? 0 : 1;
    }
    CutBalls cut = tree.cutBalls;
    if (cut != null) {
      kernel.gram(
          cut.tiles[level][index], 0, CutBalls.COLUMNS_PER_AXIS * dimension, balls, left, 0);
    }
    long children = 0;
    for (int i = 0; i < left; i++) {
      wanted[balls.chosen[i]] &= cut == null ? -1L : balls.lanes[i];
      children |= wanted[balls.chosen[i]];
    }
    if (children != 0) {
      Bits.transpose(wanted);
    }
    return children;
  }

  private void collect(int leaf, long selected, int count) {
    long entries = 0;
    for (int i = 0; i < count; i++) {
      long lanes = points.lanes[i] & selected;
      entries |= ((lanes | -lanes) >>> 63) << i;
    }
    for (; entries != 0; entries &= entries - 1) {
      int entry = Long.numberOfTrailingZeros(entries);
      int which = points.chosen[entry];
      int at = which * ROOM + counts[which];
      for (long rest = points.lanes[entry] & selected; rest != 0; rest &= rest - 1) {
        found[at++] = (leaf << TileTree.SHIFT) + Long.numberOfTrailingZeros(rest);
      }
      counts[which] = at - which * ROOM;
      if (counts[which] >= REPORT_BATCH) {
        report(which, true);
      }
    }
  }

  private void report(int which, boolean more) {
    Member probe = probes[which];
    probe.report(found, which * ROOM, which * ROOM + counts[which], more);
    counts[which] = 0;
    points.floors[which] = probe.floor;
    boxes.floors[which] = probe.floor;
    open &= probe.floor == Float.POSITIVE_INFINITY ? ~(1L << which) : -1L;
  }
}
