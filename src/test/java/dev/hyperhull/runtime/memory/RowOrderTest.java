package dev.hyperhull.runtime.memory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowOrderTest {
  @Property(tries = 200, seed = "1")
  void eachRowGoesToItsPlaceAndLaterRowsStay(
      @ForAll long seed,
      @ForAll @IntRange(max = 200) int count,
      @ForAll @IntRange(max = 5) int width) {
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(shuffled, new Random(seed));
    int[] order = shuffled.stream().mapToInt(Integer::intValue).toArray();
    float[] cells = new float[(count + 2) * width];
    float[] expected = cells.clone();
    for (int at = 0; at < cells.length; at++) {
      cells[at] = at;
      expected[at] = at < count * width ? order[at / width] * width + at % width : at;
    }
    RowOrder.apply(order, cells, width, () -> {});

    assertArrayEquals(expected, cells);
  }
}
