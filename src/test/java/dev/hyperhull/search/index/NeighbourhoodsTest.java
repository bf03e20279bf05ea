package dev.hyperhull.search.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  private static final int ROWS = 9001;
  private static final int CLUSTERS = 5;

  private static float[] flat(double[][] rows) {
    return Exact.narrow(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  @Test
  void oneBlobIsOneNeighbourhood() {
    float[] points = flat(Clouds.gaussian(1, ROWS, 8));
    assertEquals(1, Neighbourhoods.of(points, ROWS, 8, false, Stages.workers()).centres().length);
  }

  @Test
  void eachClusterGetsACentreAndWholeTiles() {
    float[] points = flat(Clouds.clusters(new Random(1), ROWS, 8, CLUSTERS));
    Neighbourhoods parts = Neighbourhoods.of(points, ROWS, 8, false, Stages.workers());
    int[] owners = parts.owners();
    assertEquals(CLUSTERS, parts.centres().length);
    assertTrue(IntStream.range(0, ROWS).allMatch(row -> owners[row] == owners[row % CLUSTERS]));

    int[] order = TileOrder.inShells(points, parts, 8, Stages.workers());
    assertArrayEquals(RowLists.upTo(ROWS), RowLists.sorted(order));
    assertTrue(
        IntStream.range(0, ROWS - CLUSTERS * Kernel.TILE)
            .allMatch(at -> owners[order[at]] == owners[order[at & -Kernel.TILE]]));
  }
}
