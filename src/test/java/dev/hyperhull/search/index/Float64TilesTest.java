package dev.hyperhull.search.index;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Float64TilesTest {
  private static final int COLUMNS = 5;

  @Test
  void halfOfALargeIndexIsKeptAndTheRestIsCopiedOnDemand() {
    int leaves = 4000;
    double[] coordinates = new Random(1).doubles((leaves * Kernel.TILE + 10) * 3).toArray();
    Float64Tiles tiles =
        new Float64Tiles(coordinates, leaves * Kernel.TILE + 10, new double[] {1, 2, 3});
    double[] spare = new double[3 * Kernel.TILE];
    int kept = 0;
    for (int leaf = leaves; leaf >= 0; leaf--) {
      double[] tile = tiles.get(leaf, 1L << 9 | 1L << 2, () -> spare);
      assertEquals(coordinates[(leaf * Kernel.TILE + 9) * 3 + 1] - 2, tile[Kernel.TILE + 9]);
      assertEquals(coordinates[(leaf * Kernel.TILE + 2) * 3] - 1, tile[2]);
      kept += tile == spare ? 0 : 1;
    }
    assertEquals(leaves / 2, kept);
  }

  /**
   * The rows sum to 0 but for a jitter, so float32 leaves all of them in doubt along the normal.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-16, 1e-14, 1e-9})
  void aScanAlongTheNormalOfAFaceLosesNoRival(double jitter) {
    Random random = new Random(2);
    double[][] rows = Clouds.of(700, COLUMNS, () -> random.nextDouble(-0.2, 0.2));
    for (double[] row : rows) {
      row[0] = jitter * random.nextGaussian() - (row[1] + row[2] + row[3] + row[4]);
    }
    Cloud cloud = Stages.cloud(rows, 1e-12);
    RowIndex index = new RowIndex(cloud, RowLists.upTo(rows.length), Stages.workers());
    double[] normal =
        IntStream.range(0, COLUMNS).mapToDouble(j -> 1 / cloud.scale().factor(j)).toArray();
    double[] origin = new double[COLUMNS];
    TopScores found = new TopScores(rows.length);
    for (int row = 0; row < 30; row++) {
      cloud.readRow(row, origin, 0);
      new RowScan(index, Kernels.scalar()).find(normal, origin, 0, -1, index.all(), found);
      BitSet listed = new BitSet();
      IntStream.range(0, found.size()).forEach(i -> listed.set(index.row(found.position(i))));
      Rational own = sum(rows[row]);
      for (int other = 0; other < rows.length; other++) {
        double ahead = sum(rows[other]).subtract(own).toDouble();
        assertTrue(listed.get(other) ? ahead > -1e-14 : ahead < 0, row + " and " + other);
      }
    }
  }

  private static Rational sum(double[] row) {
    Rational sum = Rational.of(0);
    for (double cell : row) {
      sum = sum.add(Rational.of(cell));
    }
    return sum;
  }
}
