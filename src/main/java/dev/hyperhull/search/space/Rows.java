package dev.hyperhull.search.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.agrona.collections.Hashing;

/** Operations on lists of row numbers. */
public final class Rows {
  private Rows() {}

  public static int[] upTo(int count) {
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = i;
    }
    return rows;
  }

  public static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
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
    BitSet set = asSet(rows);
    int[] ascending = new int[set.cardinality()];
    for (int i = 0, row = -1; i < ascending.length; i++) {
      row = set.nextSetBit(row + 1);
      ascending[i] = row;
    }
    return ascending;
  }

  /** The rows that are not among {@code unwanted}, in their order. */
  public static int[] without(int[] rows, int[] unwanted) {
    BitSet set = asSet(unwanted);
    return at(rows, index -> !set.get(rows[index]));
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
}
