package dev.hyperhull.search.whiten;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelMatrixTest {
  @ParameterizedTest
  @CsvSource({
    "5, 0, true",
    "5, 3, false",
    "300, 256, true",
    "300, 257, true",
    "700, 699, true",
    "700, 601, false"
  })
  void aProductIsThatOfThePlainMatrix(int size, int rows, boolean triangular) {
    Random random = new Random(size + rows);
    int width = triangular ? rows : size - 1;
    double[] weights = random.ints(Kernel.pad(size), -9, 10).asDoubleStream().toArray();
    double[] sum = new double[weights.length];
    Arrays.fill(sum, 1);
    double[] expected = sum.clone();
    PanelMatrix matrix = new PanelMatrix(size, triangular);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < (triangular ? row + 1 : size); column++) {
        int cell = random.nextInt(-9, 10);
        matrix.set(row, column, cell);
        expected[column] += row < rows ? weights[row] * cell : 0;
      }
    }
    try (Workers workers = Workers.of(Kernels.scalar(), 3)) {
      matrix.combine(rows, weights, sum, width, workers);
    }
    for (int column = 0; column < width; column++) {
      assertEquals(expected[column], sum[column], 0);
    }
  }
}
