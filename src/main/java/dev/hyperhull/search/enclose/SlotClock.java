package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.MOST_CREDITS;

import java.util.Arrays;

/**
 * Chooses the slot of a full list that makes room, by the clock algorithm of page replacement. A
 * hand goes round the slots. One that has been of use has credits, and pays one to be passed over.
 */
final class SlotClock {
  private final byte[] credits;
  private int hand;

  SlotClock(int slots) {
    credits = new byte[slots];
  }

  /** Notes that a slot has been of use. */
  void credit(int slot) {
    credits[slot] = (byte) Math.min(MOST_CREDITS, credits[slot] + 1);
  }

  /** Moves the hand back to the start, and takes the credits of the first slots away. */
  void clear(int used) {
    Arrays.fill(credits, 0, used, (byte) 0);
    hand = 0;
  }

  /** The next slot with no credit. Slots that were never used come in order. */
  int next() {
    while (true) {
      int slot = hand;
      hand = hand + 1 == credits.length ? 0 : hand + 1;
      if (credits[slot] == 0) {
        return slot;
      }
      credits[slot]--;
    }
  }
}
