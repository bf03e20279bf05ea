package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VertexLeadsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void directionsThatAreFoundAgainProveWhatStoredOnesDo(int dimension) {
    double[][] outer = Clouds.sphere(dimension, 500, dimension);
    double[][] under =
        Arrays.stream(outer, 0, 40)
            .map(row -> Arrays.stream(row).map(cell -> cell * (1 - 1e-13)).toArray())
            .toArray(double[][]::new);
    double[][] rows = Clouds.concat(Clouds.concat(outer, under), Arrays.copyOfRange(outer, 40, 50));
    Shadow view = Shadow.of(Stages.cloud(rows, 1e-12));
    Workers workers = Stages.workers();
    Shortlist all = Shortlist.all(rows.length);
    Boundary hull = all.hull(view, workers);
    int[] vertices = RowLists.sorted(hull.vertices().rows());
    VertexLeads stored = new VertexLeads(view, hull, 1, rows.length, workers);
    VertexLeads again = new VertexLeads(view, hull, 1, 0, workers);

    int[] repeats = again.challenge(all, vertices, workers);

    assertArrayEquals(IntStream.range(540, 550).toArray(), RowLists.sorted(repeats));
    assertArrayEquals(repeats, stored.challenge(all, vertices, workers));
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      assertEquals(stored.isLeading(vertex), again.isLeading(vertex));
      assertEquals(hull.vertices().rows()[vertex] >= under.length, again.isLeading(vertex));
    }
    assertEquals(outer.length, vertices.length);
  }
}
