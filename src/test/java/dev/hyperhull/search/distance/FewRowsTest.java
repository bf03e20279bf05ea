package dev.hyperhull.search.distance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FewRowsTest {
  @Property(tries = 60, seed = "1")
  void rowsStandApartJustWhereExactDistancesSaySo(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows =
        Clouds.of(8 + random.nextInt(40), 2 + random.nextInt(4), () -> 0.1 * random.nextInt(7));
    Cloud cloud =
        Stages.cloud(rows, Math.pow(10, -1 - random.nextInt(9)), new int[random.nextInt(2)]);
    double limit = cloud.scale().threshold();
    RowIndex index = new RowIndex(cloud, RowLists.upTo(rows.length), Stages.workers());
    HullDistance exact = new HullDistance(index, Kernels.scalar(), () -> {});
    FewRows few = new FewRows(cloud, Kernels.scalar());
    for (int row : few.outermostFirst(rows.length)) {
      boolean apart = !exact.at(row).within(index.all(), limit);
      assertTrue(apart || !few.leadsRadially(row, limit));
      assertTrue(!apart || few.gap(row, limit) > limit);
      few.gap(row, limit);
      assertEquals(apart, few.standsApart(row, limit));
      if (apart) {
        few.promote(row);
      }
    }
  }

  @Test
  void onlyCornersCoverAndOnlyRowsInPlayAreRivals() {
    FewRows few =
        new FewRows(
            Stages.cloud(new double[][] {{0, 0}, {4, 4}, {1, 1}, {2, 2}}, 1e-9), Kernels.scalar());
    few.promote(0);
    assertTrue(few.gap(3, 1) > 1);
    assertFalse(few.standsApart(3, 1));
    few.retire(1);
    few.gap(3, 1);
    assertTrue(few.standsApart(3, 1));
    few.promote(3);
    assertTrue(few.gap(2, 1) < 1e-3);
  }
}
