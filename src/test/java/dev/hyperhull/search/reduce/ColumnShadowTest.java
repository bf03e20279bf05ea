package dev.hyperhull.search.reduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.hyperhull.HullOptions;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.tuning.RouteTuning;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnShadowTest {
  private static final int COLUMNS = 3 * RouteTuning.SHADOW_COLUMNS;
  private static final int[] HIDDEN =
      RowLists.without(
          RowLists.upTo(COLUMNS), RowLists.spread(COLUMNS, RouteTuning.SHADOW_COLUMNS));

  private static Verdicts classify(double[][] rows) {
    return ShapeRoutesTest.sort(new ColumnShadow(), rows);
  }

  /** Row 1 repeats row 0. Rows 2 to 4 share a shadow, and 5 and 6 lie on an edge in it. */
  private static double[][] strained(int count) {
    double[][] rows = Clouds.gaussian(1, count, COLUMNS);
    rows[1] = rows[0].clone();
    rows[3] = rows[2].clone();
    rows[4] = rows[2].clone();
    rows[3][HIDDEN[0]] += 0.5;
    rows[4][HIDDEN[0]] -= 0.5;
    Arrays.setAll(rows[5], j -> (rows[7][j] + rows[8][j]) / 2);
    Arrays.setAll(rows[6], j -> (rows[9][j] + rows[10][j]) / 2);
    rows[6][HIDDEN[1]] += 1;
    return rows;
  }

  @Test
  void rowsThatTheShadowHidesOrMergesAreLeftUnsure() {
    Verdicts known = classify(strained(2048));
    assertArrayEquals(new int[] {2, 3, 4, 5, 6}, known.unsure());
    assertEquals(2048 - 6, known.vertices().length);
  }

  @Test
  void theWholeSearchThenDecidesThem() {
    double[][] rows = strained(RouteTuning.SHAPED_ROWS);
    ShapeRoutesTest.assertSameRows(rows, Route.COLUMN_SHADOW, false);
    assertEquals(rows.length - 3, Clouds.proved(rows, HullOptions.defaults()).vertexCount());
  }

  @Test
  void aSecondShadowProvesWhatTheFirstHides() {
    double[][] rows = Clouds.gaussian(2, 400, 2 * COLUMNS);
    for (int column : RowLists.spread(2 * COLUMNS, RouteTuning.SHADOW_COLUMNS)) {
      rows[5][column] = (rows[7][column] + rows[8][column]) / 2;
    }
    assertEquals(rows.length, classify(rows).vertices().length);
  }

  @Test
  void blendsAreNotWorthAShadow() {
    assertNull(classify(Clouds.blends(new Random(3), 600, COLUMNS, 120)));
  }
}
