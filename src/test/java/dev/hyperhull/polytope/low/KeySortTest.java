package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySortTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 24, 25, 1000, 32_768, 32_769, 150_000})
  void sortsEvenClusteredAndEqualKeys(int count) {
    Random random = new Random(count);
    for (int kind = 0; kind < 4; kind++) {
      long[] keys = new long[count];
      for (int i = 0; i < count; i++) {
        long key = random.nextLong() >>> 1;
        keys[i] =
            kind == 0
                ? key
                : kind == 1 ? key >>> random.nextInt(63) : kind == 2 ? key % 3 << 61 : count - i;
      }
      long[] expected = Arrays.stream(keys).sorted().toArray();
      try (Workers workers = Workers.of(Kernels.scalar(), 3)) {
        assertArrayEquals(expected, KeySort.sorted(keys, workers));
      }
    }
  }

  @Test
  void neighboursOnHilbertsCurveAreNeighboursInTheSquare() {
    int side = 64;
    int shift = DirectionCurve.SIDE_BITS - 6;
    int[] cells = new int[side * side];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[
              (int)
                  (DirectionCurve.hilbert(cell / side << shift, cell % side << shift)
                      >> 2 * shift)] =
          cell;
    }
    for (int i = 1; i < cells.length; i++) {
      assertEquals(
          1,
          Math.abs(cells[i] / side - cells[i - 1] / side)
              + Math.abs(cells[i] % side - cells[i - 1] % side));
    }
  }
}
