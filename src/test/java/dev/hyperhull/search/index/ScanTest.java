package dev.hyperhull.search.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tree's scans against a look at every point. */
class ScanTest {
  private final Random random = new Random(1);
  private final Workers workers = Workers.of(Kernels.scalar(), 1);

  private float[] gaussian(int count) {
    float[] values = new float[count];
    IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextGaussian());
    return values;
  }

  private static double score(float[] unit, float[] points, int position) {
    return IntStream.range(0, unit.length)
        .mapToDouble(j -> (double) unit[j] * points[position * unit.length + j])
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"50, 3, 2", "700, 2, 5", "9001, 6, 64", "5000, 24, 63", "12000, 7, 20"})
  void aScanReportsTheSelectedPointsAboveItsFloor(int count, int dimension, int probes) {
    float[] unordered = gaussian(count * dimension);
    for (int i = 0; count > 10_000 && i < count; i++) {
      unordered[i * dimension + i % 3] += 40;
    }
    Neighbourhoods parts =
        count > 10_000
            ? Neighbourhoods.of(unordered, count, dimension, false, workers)
            : Neighbourhoods.single(count, dimension);
    int[] order = TileOrder.inShells(unordered, parts, dimension, workers);
    assertArrayEquals(RowLists.upTo(count), RowLists.sorted(order));
    float[] points = new float[unordered.length];
    for (int i = 0; i < count; i++) {
      System.arraycopy(unordered, order[i] * dimension, points, i * dimension, dimension);
    }
    TileTree tree = new TileTree(points, count, count, dimension, workers);
    tree.centreOn(parts.centresByTile(order), workers);
    PositionSet selection = PositionSet.all(tree);
    random.ints(count / 3, 0, count).forEach(selection::remove);
    Collector[] together = new Collector[probes];
    double[] floors = random.doubles(probes, 0, 3.5).toArray();
    for (int i = 0; i < probes; i++) {
      float[] unit = gaussian(dimension);
      float norm = TileTree.norm(unit, 0, dimension);
      IntStream.range(0, dimension).forEach(j -> unit[j] /= norm);
      together[i] = new Collector(tree, unit, floors[i]);
    }

    new SharedScan(tree, workers.kernel()).run(together, probes, selection);

    for (int i = 0; i < probes; i++) {
      Collector alone = new Collector(tree, together[i].direction, floors[i]);
      new TreeScan(tree, workers.kernel()).run(alone, selection);
      for (int position = 0; position < count; position++) {
        double lead = score(alone.direction, points, position) - floors[i];
        if (lead > 0 || lead < -1e-3) {
          boolean expected = lead > 0 && selection.contains(position);
          assertEquals(expected, together[i].told.get(position));
          assertEquals(expected, alone.told.get(position));
        }
      }
    }
  }

  @Test
  void manyLongRowsAreOrderedByFallingNorm() {
    int count = 70_000;
    float[] points = gaussian(count * 20);
    int[] order = TileOrder.of(points, count, 20, workers);
    assertArrayEquals(RowLists.upTo(count), RowLists.sorted(order));
    assertTrue(
        IntStream.range(1, count)
            .allMatch(
                i ->
                    TileTree.norm(points, order[i - 1] * 20, 20)
                        >= TileTree.norm(points, order[i] * 20, 20)));
  }

  @Test
  void shellsFallInNorm() {
    float[] points = gaussian(3000 * 5);
    double[] norms =
        Arrays.stream(TileOrder.inShells(points, Neighbourhoods.single(3000, 5), 5, workers))
            .mapToDouble(point -> TileTree.norm(points, point * 5, 5))
            .toArray();
    for (int cut : new int[] {256, 512, 1024}) {
      assertTrue(
          Arrays.stream(norms, 0, cut).min().orElseThrow()
              >= Arrays.stream(norms, cut, norms.length).max().orElseThrow());
    }
  }
}
