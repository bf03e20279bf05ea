package dev.hyperhull.search.settle;

import java.util.Arrays;

/**
 * A set of numbers from 0 to some end, which always holds those two. It finds a number's nearest
 * members in a few steps, however far they are: each bit of a level stands for a word of the one
 * below.
 */
final class SortedPlaces {
  /** Six levels of 64 span any int. */
  private final long[][] levels = new long[6][1];

  private int height;

  /** Leaves just 0 and the end in the set. */
  void reset(int end) {
    height = 0;
    for (int last = end; height == 0 || last > 0; height++) {
      last >>>= 6;
      if (levels[height].length <= last) {
        levels[height] = new long[2 * last];
      }
      Arrays.fill(levels[height], 0, last + 1, 0);
    }
    add(0);
    add(end);
  }

  void add(int number) {
    for (int level = 0, at = number; level < height; level++, at >>>= 6) {
      levels[level][at >>> 6] |= 1L << at;
    }
  }

  void remove(int number) {
    for (int level = 0, at = number; (levels[level][at >>> 6] &= ~(1L << at)) == 0; level++) {
      at >>>= 6;
    }
  }

  /** The greatest member below a number that is above 0. */
  int before(int number) {
    int level = 0;
    int at = number;
    while ((levels[level][at >>> 6] & ~(-1L << at)) == 0) {
      level++;
      at >>>= 6;
    }
    at = (at | 63) - Long.numberOfLeadingZeros(levels[level][at >>> 6] & ~(-1L << at));
    while (--level >= 0) {
      at = (at << 6) + 63 - Long.numberOfLeadingZeros(levels[level][at]);
    }
    return at;
  }

  /** The least member above a number that is below the end. */
  int after(int number) {
    int level = 0;
    int at = number;
    while ((levels[level][at >>> 6] & (-2L << at)) == 0) {
      level++;
      at >>>= 6;
    }
    at = (at & -64) + Long.numberOfTrailingZeros(levels[level][at >>> 6] & (-2L << at));
    while (--level >= 0) {
      at = (at << 6) + Long.numberOfTrailingZeros(levels[level][at]);
    }
    return at;
  }
}
