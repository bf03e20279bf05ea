package dev.hyperhull.cloud;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxisExtremesTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 5000})
  void eachBoundIsReachedFirstByItsRow(int columns) {
    Random random = new Random(columns);
    double[][] rows = Clouds.of(200, columns, () -> random.nextInt(-40, 40));
    try (Workers workers = Workers.of(Kernels.scalar(), 3)) {
      AxisExtremes extremes = AxisExtremes.of(Stages.points(rows), workers);
      for (int j = 0; j < columns; j++) {
        int high = 0;
        int low = 0;
        for (int row = 0; row < rows.length; row++) {
          high = rows[row][j] > rows[high][j] ? row : high;
          low = rows[row][j] < rows[low][j] ? row : low;
        }
        assertEquals(high, extremes.rows()[2 * j]);
        assertEquals(low, extremes.rows()[2 * j + 1]);
        assertEquals(rows[high][j], extremes.bounds().high()[j], 0);
        assertEquals(rows[low][j], extremes.bounds().low()[j], 0);
      }
    }
  }
}
