package dev.hyperhull.index;

import dev.hyperhull.memory.HeapPoints;
import dev.hyperhull.memory.Points;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.Workers;

/** Finds the first of equal rows with an open-addressed table of their hashes. */
public final class DistinctRows {
  /** An odd constant with no pattern in its bits: 2^64 over the golden ratio. */
  private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

  private DistinctRows() {}

  /** Folds a cell into a row's hash. Adding 0.0 turns -0.0 into 0.0. */
  public static long mix(long hash, double cell) {
    long mixed = (hash ^ Double.doubleToRawLongBits(cell + 0.0)) * SCRAMBLE;
    return mixed ^ (mixed >>> 29);
  }

  /** The rows that repeat no earlier one, ascending. */
  public static int[] of(Points points, Workers workers) {
    return firsts(originals(points, workers));
  }

  /** For every row, the first row that equals it. */
  public static int[] originals(Points points, Workers workers) {
    int[] hashes = new int[points.rows()];

    workers.forRuns(
        "hashing",
        hashes.length,
        points.columns(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            long hash = 0;
            for (int column = 0; column < points.columns(); column++) {
              hash = mix(hash, points.get(row, column));
            }
            hashes[row] = Long.hashCode(hash);
          }
        });
    return originals(points, RowLists.upTo(hashes.length), hashes, workers);
  }

  /** For every entry of {@code rows}, the index of the first entry with an equal row. */
  public static int[] originals(Points points, int[] rows, int[] hashes, Workers workers) {
    int[] table = new int[HeapPoints.cellCount(Math.max(rows.length, 1), 2)];
    int[] originals = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      if ((i & 0xFFF) == 0) {
        workers.checkpoint();
      }
      int slot = (int) ((Integer.toUnsignedLong(hashes[i]) * table.length) >>> Integer.SIZE);
      while (table[slot] != 0
          && !(hashes[table[slot] - 1] == hashes[i]
              && points.sameRow(rows[table[slot] - 1], rows[i]))) {
        slot = slot + 1 == table.length ? 0 : slot + 1;
      }
      if (table[slot] == 0) {
        table[slot] = i + 1;
      }
      originals[i] = table[slot] - 1;
    }
    return originals;
  }

  /** The indices that are their own original. */
  public static int[] firsts(int[] originals) {
    return RowLists.at(originals, index -> originals[index] == index);
  }
}
