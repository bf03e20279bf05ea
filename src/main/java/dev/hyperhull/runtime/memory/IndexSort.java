package dev.hyperhull.runtime.memory;

import java.util.function.IntBinaryOperator;

/** A stable merge sort of indices, by an order that is too rich for a radix. */
public final class IndexSort {
  /** Runs of up to this length are sorted by insertion. */
  private static final int SHORT_RUN = 8;

  private IndexSort() {}

  /** Sorts the first {@code count} entries. */
  public static void sort(int[] indices, int count, IntBinaryOperator order) {
    sort(indices, count > SHORT_RUN ? new int[count] : indices, 0, count, order);
  }

  private static void sort(int[] indices, int[] spare, int from, int to, IntBinaryOperator order) {
    if (to - from <= SHORT_RUN) {
      for (int i = from + 1; i < to; i++) {
        int index = indices[i];
        int at = i;
        for (; at > from && order.applyAsInt(indices[at - 1], index) > 0; at--) {
          indices[at] = indices[at - 1];
        }
        indices[at] = index;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, spare, from, middle, order);
    sort(indices, spare, middle, to, order);
    if (order.applyAsInt(indices[middle - 1], indices[middle]) > 0) {
      System.arraycopy(indices, from, spare, from, middle - from);
      for (int left = from, right = middle, at = from; left < middle; at++) {
        indices[at] =
            right < to && order.applyAsInt(spare[left], indices[right]) > 0
                ? indices[right++]
                : spare[left++];
      }
    }
  }
}
