package dev.hyperhull.search.distance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Verdicts that may come from twice the precision, against those that come from integers. */
class FineSeparatorTest {
  private final WorkCounters fine = new WorkCounters();
  private final WorkCounters exact = new WorkCounters();

  private void compare(double[][] rows, int... minimize) {
    RowIndex index =
        new RowIndex(
            Stages.cloud(rows, 1e-12, minimize), RowLists.upTo(rows.length), Stages.workers());
    HullDistance quick = new HullDistance(index, Kernels.scalar(), () -> {});
    HullDistance witnessed = new HullDistance(index, Kernels.scalar(), () -> {});
    for (int row = 0; row < rows.length; row++) {
      assertEquals(
          witnessed.at(row).within(index.all(), 0),
          quick.at(row).covers(index.all(), 0),
          "row " + row);
    }
    quick.count(fine);
    witnessed.count(exact);
  }

  @Test
  void rowsThatRoundingLiftsOffAFaceNeedNoIntegers() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      compare(Clouds.blends(random, 70, 5 + seed % 4, 6), new int[seed % 2]);
    }
    assertTrue(
        3 * fine.exactRows.sum() < 2 * exact.exactRows.sum(),
        fine.exactRows + " of " + exact.exactRows);
  }

  @Test
  void rowsExactlyOnAFaceAreNeverSeparated() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      double[][] rows = Clouds.of(40, 5, () -> 3 * 5 * 7 * (double) random.nextLong(1L << 44));
      for (int i = 8; i < rows.length; i++) {
        double[] first = rows[random.nextInt(4)];
        double[] second = rows[4 + random.nextInt(4)];
        int parts = 3 + 2 * random.nextInt(3);
        int share = random.nextInt(1, parts);
        Arrays.setAll(rows[i], j -> first[j] / parts * share + second[j] / parts * (parts - share));
        rows[i][i % 5] += i % 4 == 0 ? 1 : 0;
      }
      compare(rows, new int[seed % 2]);
    }
    assertTrue(fine.exactRows.sum() > 0);
  }
}
