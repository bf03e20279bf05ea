package dev.hyperhull.hull.live;

import static dev.hyperhull.tuning.LiveTuning.RANGE_BLOCK;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.HeapPoints;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of the live rows, as a tournament of blocks of slots. The outer rows would not tell
 * them, since a frontier covers those on its worse side.
 */
final class RangeTree {
  private final HeapPoints points;
  private final BitSet live;
  private final int columns;
  private final int blocks;

  /**
   * By node, the greatest cell of each column and then the greatest of its negation. Node 1 is the
   * root.
   */
  private final double[] peaks;

  private final double[] fresh;
  private final BitSet stale;
  private @Nullable BoundingBox bounds;

  /** Whether those bounds are known to hold still. */
  private boolean sound;

  RangeTree(HeapPoints points, BitSet live) {
    this.points = points;
    this.live = live;
    columns = points.columns();
    blocks = Math.max(2, Math.ceilDiv(points.rows(), RANGE_BLOCK));
    peaks = new double[HeapPoints.cellCount(4L * blocks, columns)];
    Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    fresh = new double[2 * columns];
    stale = new BitSet(2 * blocks);
  }

  /** Notes that all slots before this one have come. */
  void fill(int slots) {
    stale.set(blocks, blocks + Math.ceilDiv(slots, RANGE_BLOCK));
  }

  /**
   * Notes that a slot has come or gone. The tournament waits until a row passes a bound, or leaves
   * one.
   */
  void touch(int slot, boolean come) {
    stale.set(blocks + slot / RANGE_BLOCK);
    BoundingBox known = bounds;
    for (int column = 0; sound && known != null && column < columns; column++) {
      double cell = points.cells()[slot * columns + column];
      double low = known.low()[column];
      double high = known.high()[column];
      sound = come ? cell >= low && cell <= high : cell > low && cell < high;
    }
  }

  /** The same object for as long as the bounds stay. */
  BoundingBox bounds() {
    if (bounds != null && sound) {
      return bounds;
    }
    play();
    double[] low = new double[columns];
    Arrays.setAll(low, column -> -peaks[3 * columns + column]);
    double[] high = Arrays.copyOfRange(peaks, 2 * columns, 3 * columns);
    if (bounds == null
        || !Arrays.equals(low, bounds.low())
        || !Arrays.equals(high, bounds.high())) {
      bounds = new BoundingBox(low, high);
    }
    sound = true;
    return bounds;
  }

  /** Children have greater numbers than their parent, so each node is played once. */
  private void play() {
    for (int node = stale.length() - 1; node > 0; node = stale.previousSetBit(node - 1)) {
      if (node >= blocks) {
        measure(node - blocks);
      } else {
        for (int side = 0, at = 2 * node * fresh.length; side < fresh.length; side++, at++) {
          fresh[side] = Math.max(peaks[at], peaks[at + fresh.length]);
        }
      }
      int at = node * fresh.length;
      if (!Arrays.equals(fresh, 0, fresh.length, peaks, at, at + fresh.length)) {
        System.arraycopy(fresh, 0, peaks, at, fresh.length);
        stale.set(node / 2);
      }
    }
    stale.clear();
  }

  private void measure(int block) {
    Arrays.fill(fresh, Double.NEGATIVE_INFINITY);
    double[] cells = points.cells();
    for (int slot = block * RANGE_BLOCK; slot - block * RANGE_BLOCK < RANGE_BLOCK; slot++) {
      for (int column = 0, end = live.get(slot) ? columns : 0; column < end; column++) {
        fresh[column] = Math.max(fresh[column], cells[slot * columns + column]);
        fresh[columns + column] =
            Math.max(fresh[columns + column], -cells[slot * columns + column]);
      }
    }
  }
}
