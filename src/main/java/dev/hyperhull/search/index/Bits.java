package dev.hyperhull.search.index;

/** Bit tricks that keep unpredictable branches out of the scans. */
final class Bits {
  private Bits() {}

  /** 1 if {@code a < b}, else 0. Neither may be NaN, nor both the same infinity. */
  static int isBelow(float a, float b) {
    return Float.floatToRawIntBits(a - b) >>> 31;
  }

  /** Moves bit i to bit {@code i ^ start}, so that the low bits are those near {@code start}. */
  static long exchange(long bits, int start) {
    long result = bits;
    long mask = 0xFFFFFFFFL;
    for (int span = 32; span > 0; span >>>= 1, mask ^= mask << span) {
      long swapped = ((result & mask) << span) | ((result >>> span) & mask);
      result = (start & span) == 0 ? result : swapped;
    }
    return result;
  }

  /** Transposes 64 words as a matrix of bits, by swapping ever smaller blocks. */
  static void transpose(long[] words) {
    long mask = 0xFFFFFFFFL;
    for (int span = 32; span > 0; span >>>= 1, mask ^= mask << span) {
      for (int i = 0; i < Long.SIZE; i = (i + span + 1) & ~span) {
        long difference = ((words[i] >>> span) ^ words[i + span]) & mask;
        words[i] ^= difference << span;
        words[i + span] ^= difference;
      }
    }
  }
}
