package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.MOST_CREDITS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlotClockTest {
  private final SlotClock clock = new SlotClock(3);

  private int[] next(int count) {
    return IntStream.range(0, count).map(_ -> clock.next()).toArray();
  }

  @Test
  void aSlotIsPassedOverOnceForEachCredit() {
    clock.credit(1);
    assertArrayEquals(new int[] {0, 2, 0, 1, 2}, next(5));
  }

  @Test
  void creditsAreCappedSoThatAnySlotMakesRoomInTheEnd() {
    IntStream.range(0, 1000).forEach(_ -> clock.credit(0));
    assertEquals(0, next(2 * MOST_CREDITS + 1)[2 * MOST_CREDITS]);
  }

  @Test
  void aClearedClockStartsAnew() {
    next(2);
    clock.credit(0);
    clock.clear(2);
    assertArrayEquals(new int[] {0, 1, 2}, next(3));
  }
}
