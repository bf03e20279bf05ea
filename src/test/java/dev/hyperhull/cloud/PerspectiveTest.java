package dev.hyperhull.cloud;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PerspectiveTest {
  private static final int COLUMNS = 6;
  private final Random random = new Random(1);
  private final double[][] rows = Clouds.longTails(random, 600, COLUMNS);

  private static double[] row(Cloud cloud, int row) {
    double[] point = new double[COLUMNS];
    cloud.readRow(row, point, 0);
    return point;
  }

  private Perspective view(double tolerance) {
    return Perspective.of(new ColumnSample(Stages.cloud(rows, tolerance)), Stages.workers());
  }

  @Test
  void shortTailsAndWideTolerancesGetNoView() {
    assertTrue(Perspective.hasLongTails(new ColumnSample(Stages.cloud(rows, 1e-12))));
    assertFalse(
        Perspective.hasLongTails(
            new ColumnSample(Stages.cloud(Clouds.gaussian(1, 600, COLUMNS), 1e-12))));
    assertNull(view(0.01));
  }

  @Test
  void imagesLieInTheUnitBoxHoweverTheyAreRead() {
    Perspective view = view(1e-12);
    double[] cells = new double[rows.length];
    for (int column = 0; column < COLUMNS; column++) {
      view.readColumn(column, 5, rows.length - 5, cells, 2);
      for (int row = 5; row < rows.length; row++) {
        assertEquals(view.get(row, column), cells[row - 3], 0);
        assertTrue(cells[row - 3] >= 0 && cells[row - 3] < 1);
      }
    }
  }

  @Test
  void onlyEqualRowsAreTheSame() {
    rows[1] = rows[0].clone();
    rows[2] = rows[0].clone();
    rows[2][1] = Math.nextUp(rows[0][1]);
    assertTrue(view(1e-12).sameRow(0, 1));
    assertFalse(view(1e-12).sameRow(0, 2));
  }

  @Test
  @Guards("FrameBounds.perspectiveTolerance")
  void aRowThatMovesByTheToleranceMovesByLessInTheView() {
    double[][] steps = Clouds.sphere(1, 300, COLUMNS);
    Scale scale = Stages.cloud(rows, 1e-10).scale();
    for (int i = 0; i < steps.length; i++) {
      for (int j = 0; j < COLUMNS; j++) {
        rows[300 + i][j] = rows[i][j] + steps[i][j] / (scale.weights()[j] * scale.factor(j));
      }
    }
    Cloud seen = view(1e-10).cloud();
    for (int i = 0; i < steps.length; i++) {
      double[] first = row(seen, i);
      double[] second = row(seen, 300 + i);
      Arrays.setAll(first, j -> (first[j] - second[j]) * seen.scale().weights()[j]);
      assertTrue(Clouds.dot(first, first) < 1);
    }
  }

  @Test
  void aDirectionOfTheViewPicksTheSameRowInTheSource() {
    Cloud source = Stages.cloud(rows, 1e-12);
    Perspective view = view(1e-12);
    for (double[] direction : Clouds.sphere(2, 50, COLUMNS)) {
      int best = furthest(view.cloud(), direction);
      assertEquals(best, furthest(source, view.sourceDirection(best, direction)));
    }
  }

  private static int furthest(Cloud cloud, double[] direction) {
    return IntStream.range(0, cloud.rows())
        .reduce(
            (a, b) ->
                Clouds.dot(direction, row(cloud, b)) > Clouds.dot(direction, row(cloud, a)) ? b : a)
        .orElseThrow();
  }
}
