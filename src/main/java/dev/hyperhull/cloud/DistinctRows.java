package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Finds the first of equal rows with an open-addressed table of their hashes. */
public final class DistinctRows {
  /** An odd constant with no pattern in its bits: 2^64 over the golden ratio. */
  public static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

  private static final int BLOCK = 512;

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
        "hashing", hashes.length, points.columns(), (from, to) -> hash(points, from, to, hashes));
    return originals(points, RowLists.upTo(hashes.length), hashes, workers);
  }

  /** A column at a time, which is how the cells are stored, and lets the rows' chains overlap. */
  private static void hash(Points points, int from, int to, int[] hashes) {
    double[] cells = new double[Math.min(BLOCK, to - from)];
    long[] mixed = new long[cells.length];
    for (int first = from; first < to; first += BLOCK) {
      int count = Math.min(BLOCK, to - first);
      Arrays.fill(mixed, 0);
      for (int column = 0; column < points.columns(); column++) {
        points.readColumn(column, first, count, cells, 0);
        for (int i = 0; i < count; i++) {
          mixed[i] = mix(mixed[i], cells[i]);
        }
      }
      for (int i = 0; i < count; i++) {
        hashes[first + i] = Long.hashCode(mixed[i]);
      }
    }
  }

  /** For every entry of {@code rows}, the index of the first entry with an equal row. */
  public static int[] originals(Points points, int[] rows, int[] hashes, Workers workers) {
    AtomicIntegerArray table =
        new AtomicIntegerArray(HeapPoints.cellCount(Math.max(rows.length, 1), 2));
    int[] originals = new int[rows.length];
    workers.forRuns(
        "hashing",
        rows.length,
        points.columns(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            originals[i] = enter(table, i, points, rows, hashes);
          }
        });
    workers.forRuns(
        "hashing",
        rows.length,
        1,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            originals[i] = table.getPlain(originals[i]) - 1;
          }
        });
    return originals;
  }

  /**
   * Finds or claims the slot of an entry's row, and leaves the least such entry in it, plus 1. A
   * slot never passes to a different row, so the order in which threads come does not matter.
   */
  private static int enter(
      AtomicIntegerArray table, int entry, Points points, int[] rows, int[] hashes) {
    int slot = (int) ((Integer.toUnsignedLong(hashes[entry]) * table.length()) >>> Integer.SIZE);
    while (true) {
      int held = table.get(slot);
      if (held != 0
          && !(hashes[held - 1] == hashes[entry] && points.sameRow(rows[held - 1], rows[entry]))) {
        slot = slot + 1 == table.length() ? 0 : slot + 1;
      } else if ((held != 0 && held <= entry) || table.compareAndSet(slot, held, entry + 1)) {
        return slot;
      }
    }
  }

  /** The indices that are their own original. Counting first spares a list as long as all rows. */
  public static int[] firsts(int[] originals) {
    int count = 0;
    for (int i = 0; i < originals.length; i++) {
      count += originals[i] == i ? 1 : 0;
    }
    int[] firsts = new int[count];
    for (int i = 0, at = 0; at < count; i++) {
      firsts[at] = i;
      at += originals[i] == i ? 1 : 0;
    }
    return firsts;
  }
}
