package dev.hyperhull.memory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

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
    double[] cells = IntStream.range(0, (count + 2) * width).asDoubleStream().toArray();
    float[] narrow = new float[cells.length];
    double[] expected = cells.clone();
    for (int at = 0; at < cells.length; at++) {
      narrow[at] = at;
      expected[at] = at < count * width ? order[at / width] * width + at % width : at;
    }
    RowOrder.apply(order, cells, width, () -> {});
    RowOrder.apply(order, narrow, width, () -> {});
    assertArrayEquals(expected, cells);
    IntStream.range(0, cells.length).forEach(at -> assertEquals(expected[at], narrow[at]));
  }
}
