package dev.hyperhull.runtime.memory;

import java.util.Arrays;

/** Maps between the rows that are held and their numbers in an input of which some were skipped. */
public record Numbering(int held, int[] skipped) {
  /** That of rows of which none was skipped. */
  public static Numbering all(int rows) {
    return new Numbering(rows, new int[0]);
  }

  /** The rows of the input, skipped ones included. */
  public int total() {
    return held + skipped.length;
  }

  /** The input's number for a row that is held. */
  public int number(int index) {
    int low = 0;
    int high = skipped.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (skipped[middle] - middle <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return index + low;
  }

  /** Where the row with this number is held; -1 if it was skipped or is out of range. */
  public int index(long number) {
    if (number < 0 || number >= total()) {
      return -1;
    }
    int found = Arrays.binarySearch(skipped, (int) number);
    return found >= 0 ? -1 : (int) number + found + 1;
  }
}
