package dev.hyperhull.runtime.memory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.agrona.collections.Hashing;

/** Operations on lists of row numbers. */
public final class RowLists {
  private RowLists() {}

  public static int[] upTo(int count) {
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = i;
    }
    return rows;
  }

  public static int[] concat(int[]... parts) {
    int count = 0;
    for (int[] part : parts) {
      count += part.length;
    }
    int[] all = new int[count];
    int at = 0;
    for (int[] part : parts) {
      System.arraycopy(part, 0, all, at, part.length);
      at += part.length;
    }
    return all;
  }

  /** The rows of a set, ascending. */
  public static int[] of(BitSet set) {
    int[] rows = new int[set.cardinality()];
    for (int i = 0, row = -1; i < rows.length; i++) {
      row = set.nextSetBit(row + 1);
      rows[i] = row;
    }
    return rows;
  }

  public static BitSet asSet(int[] rows) {
    BitSet set = new BitSet();
    for (int row : rows) {
      set.set(row);
    }
    return set;
  }

  /** The rows in ascending order, each once. */
  public static int[] sorted(int[] rows) {
    int greatest = 0;
    for (int row : rows) {
      greatest = Math.max(greatest, row);
    }
    long[] words = new long[greatest / Long.SIZE + 1];
    for (int row : rows) {
      words[row >>> 6] |= 1L << row;
    }
    int[] ascending = new int[rows.length];
    int count = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        ascending[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return count == rows.length ? ascending : Arrays.copyOf(ascending, count);
  }

  /** The rows that are not among {@code unwanted}, in their order. */
  public static int[] without(int[] rows, int[] unwanted) {
    BitSet set = asSet(unwanted);
    return at(rows, index -> !set.get(rows[index]));
  }

  /**
   * In a range of ascending rows, the indices of those that are not among some of them, which
   * ascend too.
   */
  public static int[] others(int[] rows, int from, int to, int[] some) {
    int next = rank(some, rows[from]);
    int end = rank(some, rows[to - 1] + 1);
    int[] others = new int[to - from - (end - next)];
    for (int at = from, count = 0; count < others.length; at++) {
      if (next < end && rows[at] == some[next]) {
        next++;
      } else {
        others[count++] = at;
      }
    }
    return others;
  }

  /** How many of the ascending rows are less than this one. */
  private static int rank(int[] rows, int row) {
    int found = Arrays.binarySearch(rows, row);
    return found < 0 ? ~found : found;
  }

  /** The entries whose index passes the test, in their order. */
  public static int[] at(int[] rows, IntPredicate test) {
    int[] kept = new int[rows.length];
    int count = 0;
    for (int index = 0; index < rows.length; index++) {
      if (test.test(index)) {
        kept[count++] = rows[index];
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /**
   * About {@code count} of {@code total} rows, one from each equal stretch, the same every time.
   */
  public static int[] spread(int total, int count) {
    if (count >= total) {
      return upTo(total);
    }
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      int from = (int) ((long) i * total / count);
      int to = (int) ((i + 1L) * total / count);
      rows[i] = from + Math.floorMod(Hashing.hash(i), to - from);
    }
    return rows;
  }

  /** At most this many of some rows, evenly spread over them. */
  public static int[] spread(int[] rows, int count) {
    return Arrays.stream(spread(rows.length, count)).map(i -> rows[i]).toArray();
  }

  /** The numbers under {@code count}, by a size that is not negative, the greatest first. */
  public static int[] byFalling(int count, IntToDoubleFunction size) {
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] = (long) -Float.floatToRawIntBits((float) size.applyAsDouble(i)) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) keys[i];
    }
    return order;
  }

  /** Puts a part of a list in a random order. */
  public static void shuffle(int[] list, int from, int to, SplittableRandom random) {
    for (int i = from + 1; i < to; i++) {
      int other = random.nextInt(from, i + 1);
      int entry = list[i];
      list[i] = list[other];
      list[other] = entry;
    }
  }

  /** The rows of one point set as ints, which they always fit. */
  public static int[] narrow(long[] rows) {
    int[] narrow = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      narrow[i] = Math.toIntExact(rows[i]);
    }
    return narrow;
  }
}
