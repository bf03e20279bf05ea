package dev.hyperhull.search.distance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FineSweepTest {
  @Test
  @Guards("DistanceBounds.fineScoreError")
  void rowsOnThePlaneAreKeptAndOneARoundingUnderItIsNot() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      sweep(random.nextLong(1, 1L << 45), random.nextLong(1, 1L << 45));
    }
  }

  /** Rows along (p, -q), scored along (1/p, 1/q). */
  private static void sweep(long p, long q) {
    double[][] rows = new double[200][];
    Arrays.setAll(rows, i -> new double[] {p * (i - 100), q * (100 - i)});
    rows[0][0] = Math.nextDown(rows[0][0]);
    rows[199][0] = Math.nextUp(rows[199][0]);
    Cloud cloud = Stages.cloud(rows, 1e-12);
    RowIndex index = new RowIndex(cloud, RowLists.upTo(200), Stages.workers());
    Rational[] direction = {
      Rational.parse("1/" + p).scalb(-cloud.scale().exponent(0)),
      Rational.parse("1/" + q).scalb(-cloud.scale().exponent(1))
    };
    List<Integer> found =
        Arrays.stream(FineSweep.rivals(index, index.all(), direction, new double[2], 100))
            .mapToObj(index::row)
            .toList();
    assertEquals(199, found.getFirst());
    assertEquals(198, found.size());
    assertEquals(1, found.stream().mapToInt(row -> row).min().orElseThrow());
  }
}
