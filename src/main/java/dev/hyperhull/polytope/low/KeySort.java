package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.INSERTION_SORTED;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.RADIX_BITS;

import dev.hyperhull.runtime.parallel.Workers;

/** Sorts keys that are not negative, by radix from the top, with digits that fit each bucket. */
public final class KeySort {
  private KeySort() {}

  /** The low bits that a key needs to hold an index below {@code count}. */
  public static int indexBits(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count);
  }

  /** Those bits, as a mask. */
  public static long indexMask(int count) {
    return (1L << indexBits(count)) - 1;
  }

  /** Returns the sorted keys, in this array or another. It is quickest if they use all 63 bits. */
  public static long[] sorted(long[] keys, Workers workers) {
    long[] spare = new long[keys.length];
    int tasks = Workers.tasks(keys.length, POINTS_PER_TASK);
    if (tasks <= 1) {
      sort(keys, spare, 0, keys.length);
      return keys;
    }
    int bits = Math.min(RADIX_BITS, indexBits(keys.length) - RADIX_BITS + 1);
    int shift = Long.SIZE - 1 - bits;
    int[][] cursors = new int[tasks][1 << bits];
    workers.forRanges(
        "sorting",
        keys.length,
        POINTS_PER_TASK,
        (from, to) -> count(keys, from, to, 0, shift, cursors[from / POINTS_PER_TASK]));
    int[] starts = new int[(1 << bits) + 1];
    for (int bucket = 0, at = 0; bucket < 1 << bits; bucket++) {
      for (int[] cursor : cursors) {
        int count = cursor[bucket];
        cursor[bucket] = at;
        at += count;
      }
      starts[bucket + 1] = at;
    }
    workers.forRanges(
        "sorting",
        keys.length,
        POINTS_PER_TASK,
        (from, to) -> scatter(keys, from, to, 0, shift, cursors[from / POINTS_PER_TASK], spare));
    workers.forRanges(
        "sorting",
        1 << bits,
        Math.ceilDiv(1 << bits, tasks),
        (from, to) -> {
          for (int bucket = from; bucket < to; bucket++) {
            sort(spare, keys, starts[bucket], starts[bucket + 1]);
          }
        });
    return spare;
  }

  /** Sorts a range in place, and overwrites the same range of {@code spare}. */
  private static void sort(long[] keys, long[] spare, int from, int to) {
    if (to - from > INSERTION_SORTED) {
      long least = Long.MAX_VALUE;
      long greatest = 0;
      for (int i = from; i < to; i++) {
        least = Math.min(least, keys[i]);
        greatest = Math.max(greatest, keys[i]);
      }
      int bits = Math.min(RADIX_BITS + 2, indexBits(to - from) + 1);
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
      int[] cursors = new int[(int) ((greatest - least) >>> shift) + 1];
      count(keys, from, to, least, shift, cursors);
      int fullest = toStarts(cursors, from);
      scatter(keys, from, to, least, shift, cursors, spare);
      for (int bucket = 0, at = from;
          fullest > INSERTION_SORTED && shift > 0 && bucket < cursors.length;
          at = cursors[bucket++]) {
        if (cursors[bucket] - at > INSERTION_SORTED) {
          sort(spare, keys, at, cursors[bucket]);
        }
      }
      insert(spare, keys, from, to);
    } else {
      insert(keys, keys, from, to);
    }
  }

  private static void count(long[] keys, int from, int to, long least, int shift, int[] counts) {
    for (int i = from; i < to; i++) {
      counts[(int) ((keys[i] - least) >>> shift)]++;
    }
  }

  /** Turns counts into starts, and returns the greatest count. */
  private static int toStarts(int[] counts, int first) {
    int fullest = 0;
    for (int bucket = 0, at = first; bucket < counts.length; bucket++) {
      int count = counts[bucket];
      fullest = Math.max(fullest, count);
      counts[bucket] = at;
      at += count;
    }
    return fullest;
  }

  private static void scatter(
      long[] keys, int from, int to, long least, int shift, int[] cursors, long[] out) {
    for (int i = from; i < to; i++) {
      long key = keys[i];
      out[cursors[(int) ((key - least) >>> shift)]++] = key;
    }
  }

  private static void insert(long[] keys, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      long key = keys[i];
      int at = i;
      for (; at > from && out[at - 1] > key; at--) {
        out[at] = out[at - 1];
      }
      out[at] = key;
    }
  }
}
