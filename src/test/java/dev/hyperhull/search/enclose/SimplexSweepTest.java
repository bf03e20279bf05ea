package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimplexSweepTest {
  private static final int COLUMNS = 4;

  /**
   * The corners of a simplex, then rows over its floor. Every third lies near it, on either side.
   */
  private static double[][] simplex(double tolerance) {
    Random random = new Random(1);
    double[][] rows = Clouds.of(3000, COLUMNS, () -> random.nextDouble(0.05, 0.2));
    for (int corner = 0; corner <= COLUMNS; corner++) {
      int axis = corner;
      Arrays.setAll(rows[corner], j -> j == axis ? 1 : 0);
    }
    for (int row = 6; row < rows.length; row += 3) {
      rows[row][0] =
          tolerance * Math.pow(10, random.nextDouble(-2, 2)) * (row % 300 == 0 ? -0.001 : 1);
    }
    return rows;
  }

  private static Verdicts classify(Cloud cloud, boolean sweeps, WorkCounters work) {
    return Stages.classify(cloud, sweeps ? Set.of(Route.SIMPLEX_SWEEPS) : Set.of(), work);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-8, 1e-12})
  void itSavesPivotsAndTakesOnlyDeepRows(double tolerance) {
    double[][] rows = simplex(tolerance);
    Cloud cloud = Stages.cloud(rows, tolerance);
    WorkCounters with = new WorkCounters();
    WorkCounters without = new WorkCounters();
    Verdicts swept = classify(cloud, true, with);
    assertArrayEquals(
        RowLists.sorted(classify(cloud, false, without).vertices()),
        RowLists.sorted(swept.vertices()));
    int[] inside =
        RowLists.without(
            RowLists.upTo(rows.length), RowLists.concat(swept.vertices(), swept.unsure()));
    assertTrue(inside.length >= 1990);
    assertTrue(Arrays.stream(inside).allMatch(row -> rows[row][0] > 0.8 * tolerance));
    assertTrue(with.pivots.sum() < without.pivots.sum());
  }
}
