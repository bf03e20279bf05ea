package dev.hyperhull.search.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DistinctRowsTest {
  @Test
  void threadsAgreeOnTheFirstOfEqualRowsEvenWhereHashesCollide() {
    Random random = new Random(1);
    double[][] rows = Clouds.of(200_000, 3, () -> random.nextInt(8));
    Map<List<Double>, Integer> firsts = new HashMap<>();
    int[] expected = new int[rows.length];
    Arrays.setAll(
        expected, i -> firsts.computeIfAbsent(Arrays.stream(rows[i]).boxed().toList(), _ -> i));
    // These hashes all point to the table's last slot, so the probes wrap around.
    int[] poor = Arrays.stream(rows).mapToInt(row -> -1 - (int) row[0]).toArray();
    try (Workers workers = Workers.of(Kernels.scalar(), 4)) {
      assertArrayEquals(expected, DistinctRows.originals(Stages.points(rows), workers));
      assertArrayEquals(
          expected,
          DistinctRows.originals(Stages.points(rows), RowLists.upTo(rows.length), poor, workers));
    }
  }
}
