package dev.hyperhull.runtime.memory;

import java.util.BitSet;

/** Reorders the rows of a row-major array in place, where a copy would double its memory. */
public final class RowOrder {
  /** One in this many moves looks whether the job is to stop. */
  private static final int CHECK_EVERY = 4096;

  private RowOrder() {}

  /** Moves row {@code order[i]} to place i. The order lists each of the first rows once. */
  public static void apply(int[] order, float[] cells, int width, Runnable checkpoint) {
    float[] spare = new float[width];
    BitSet filled = new BitSet(order.length);
    for (int start = 0; start < order.length; start = filled.nextClearBit(start)) {
      System.arraycopy(cells, start * width, spare, 0, width);
      int place = start;
      for (; order[place] != start; place = order[place]) {
        System.arraycopy(cells, order[place] * width, cells, place * width, width);
        filled.set(place);
        if (place % CHECK_EVERY == 0) {
          checkpoint.run();
        }
      }
      System.arraycopy(spare, 0, cells, place * width, width);
      filled.set(place);
    }
  }
}
