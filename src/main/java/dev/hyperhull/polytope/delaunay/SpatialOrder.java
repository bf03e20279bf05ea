package dev.hyperhull.polytope.delaunay;

import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.polytope.low.KeySort;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Orders points along Morton's curve, so that each is near the one before. The curve runs through
 * the quantiles of each axis, so a far point does not crowd the others into one cell.
 */
public final class SpatialOrder {
  /** The pieces into which the quantiles cut an axis. */
  private static final int PIECES = 64;

  private static final int SAMPLE = 16 * PIECES;

  /** Each round has 2 to this power times as many points as the one before. */
  private static final int GROWTH_BITS = 3;

  private static final int ROUND_BITS = 3;
  private static final int MOST_AXIS_BITS = 20;

  private final HeapPoints points;
  private final int[] rows;
  private final int axes;
  private final int bits;
  private final double[][] quantiles;

  /** By byte, its bits with room between them for those of the other axes. */
  private final long[] spread = new long[256];

  private SpatialOrder(HeapPoints points, int[] rows) {
    this.points = points;
    this.rows = rows;
    int room = Long.SIZE - 1 - ROUND_BITS - KeySort.indexBits(rows.length);
    axes = Math.min(points.columns(), room);
    bits = Math.min(MOST_AXIS_BITS, room / axes);
    int[] sample = RowLists.spread(rows, SAMPLE);
    quantiles = new double[axes][PIECES + 1];
    for (int axis = 0; axis < axes; axis++) {
      double[] cells = new double[sample.length];
      points.readColumn(axis, sample, 0, sample.length, cells, 0);
      Arrays.sort(cells);
      Arrays.setAll(quantiles[axis], piece -> cells[piece * (cells.length - 1) / PIECES] / 2);
    }
    for (int value = 1; value < spread.length; value++) {
      spread[value] = spread[value >> 1] << axes | (value & 1);
    }
  }

  /** The rows along the curve. */
  public static int[] of(HeapPoints points, int[] rows, Workers workers) {
    return new SpatialOrder(points, rows).sorted(false, workers);
  }

  /**
   * The rows in rounds that grow, each a seeded sample along the curve. No shape then makes the
   * work of a mesh much more than its size (Amenta, Choi and Rote, 2003).
   */
  static int[] inRounds(HeapPoints points, int[] rows, Workers workers) {
    return new SpatialOrder(points, rows).sorted(true, workers);
  }

  private int[] sorted(boolean inRounds, Workers workers) {
    long[] keys = new long[rows.length];
    workers.forRuns(
        "sorting",
        rows.length,
        8 * axes,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            long round = inRounds ? round(i) : 0;
            long place = round << (axes * bits) | place(rows[i]);
            keys[i] = place << (Long.SIZE - 1 - ROUND_BITS - axes * bits) | i;
          }
        });
    long[] sorted = KeySort.sorted(keys, workers);
    int[] order = new int[rows.length];
    long mask = KeySort.indexMask(rows.length);
    for (int i = 0; i < order.length; i++) {
      order[i] = rows[(int) (sorted[i] & mask)];
    }
    return order;
  }

  private static int round(int index) {
    long hash = DistinctRows.mix(DistinctRows.mix(0, index + 1), 1) * DistinctRows.SCRAMBLE;
    return Math.max(0, (1 << ROUND_BITS) - 1 - Long.numberOfLeadingZeros(hash) / GROWTH_BITS);
  }

  private long place(int row) {
    long place = 0;
    for (int axis = 0; axis < axes; axis++) {
      double[] cuts = quantiles[axis];
      double half = points.get(row, axis) / 2;
      int piece = 0;
      for (int width = PIECES / 2; width > 0; width /= 2) {
        piece += half >= cuts[piece + width] ? width : 0;
      }
      double share = (half - cuts[piece]) / (cuts[piece + 1] - cuts[piece] + Double.MIN_VALUE);
      long cell = Math.clamp((long) ((piece + share) / PIECES * (1 << bits)), 0, (1 << bits) - 1);
      for (int low = 0; low < bits; low += Byte.SIZE) {
        place |= spread[(int) (cell >> low & 0xFF)] << (low * axes + axis);
      }
    }
    return place;
  }
}
