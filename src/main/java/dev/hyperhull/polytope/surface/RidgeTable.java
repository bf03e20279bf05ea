package dev.hyperhull.polytope.surface;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.agrona.BitUtil;

/**
 * Pairs up ridges, which are sets of vertices that each come twice. A ridge's key is the sum of its
 * vertices' random numbers. Two copies of a ridge always have one key, so a key that comes exactly
 * twice is a true pair, and a clash shows as a third. For use by one thread.
 */
final class RidgeTable {
  /** What {@link #partner} returns for the first of a pair, and for a third. */
  static final int FIRST = -1;

  static final int THIRD = -2;

  private static final int EMPTY = 0;
  private static final int PAIRED = -1;

  private final SplittableRandom random = new SplittableRandom(0);
  private final long[] numbers;

  /** A key, and then the first holder of it plus one, for each place. */
  private long[] places = {};

  private int mask;

  RidgeTable(int vertices) {
    numbers = new long[vertices];
    redraw();
  }

  /** Gives the vertices new numbers, after a clash. */
  void redraw() {
    Arrays.setAll(numbers, vertex -> random.nextLong());
  }

  long number(int vertex) {
    return numbers[vertex];
  }

  /** Empties the table, and makes room for this many halves of pairs. */
  void reset(int halves) {
    int size = BitUtil.findNextPositivePowerOfTwo(halves + halves / 2 + 1);
    if (places.length < 2 * size) {
      places = new long[2 * size];
    } else {
      Arrays.fill(places, 0, 2 * size, EMPTY);
    }
    mask = size - 1;
  }

  /** Notes that a holder, numbered from 0, has a ridge; returns the other that has it. */
  int partner(long key, int holder) {
    int place = (int) key & mask;
    while (places[2 * place + 1] != EMPTY && places[2 * place] != key) {
      place = (place + 1) & mask;
    }
    int earlier = (int) places[2 * place + 1];
    places[2 * place] = key;
    places[2 * place + 1] = earlier == EMPTY ? holder + 1 : PAIRED;
    return earlier - 1;
  }
}
