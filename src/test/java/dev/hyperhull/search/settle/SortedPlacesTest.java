package dev.hyperhull.search.settle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class SortedPlacesTest {
  @Test
  void findsTheNeighboursThatATreeSetDoes() {
    Random random = new Random(1);
    SortedPlaces places = new SortedPlaces();
    for (int end : new int[] {300_000, 2, 63, 64, 65, 4095, 4096, 5000}) {
      places.reset(end);
      TreeSet<Integer> expected = new TreeSet<>(List.of(0, end));
      for (int step = 0; step < 600; step++) {
        int number = random.nextInt(1, end);
        assertEquals(expected.lower(number), places.before(number));
        assertEquals(expected.higher(number), places.after(number));
        if (random.nextBoolean() && expected.ceiling(number) < end) {
          places.remove(expected.ceiling(number));
          expected.remove(expected.ceiling(number));
        } else {
          places.add(number);
          expected.add(number);
        }
      }
    }
  }
}
