package dev.hyperhull.numeric.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.testing.Exact;
import dev.hyperhull.tuning.KernelTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarmingKernelTest {
  /** One call of each operation, and all that they wrote. */
  private static String results(Kernel kernel) {
    Random random = new Random(1);
    float[] tile = Exact.narrow(random.doubles(3 * Kernel.TILE, -1, 1).toArray());
    double[] matrix = random.doubles(64).toArray();
    float[] scores = new float[Kernel.TILE];
    double[] out = new double[64];
    List<Object> results = new ArrayList<>();
    results.add(kernel.above(tile, 3, tile, 0, scores));
    results.add(kernel.argmax(tile, 3, tile, scores));
    for (GramBatch batch :
        List.of(new GramBatch(new float[][] {tile}), GramBatch.resumable(new float[][] {tile}))) {
      kernel.gram(tile, 0, 3, batch, 1, 0);
      results.add(batch.lanes[0]);
    }
    kernel.product(matrix, matrix, out, 4, 4, 16);
    kernel.combine(matrix, 16, 4, matrix, out, 16);
    kernel.addOuter(out, 16, 4, matrix, matrix, 16);
    return results + Arrays.toString(out);
  }

  @Test
  void itStartsOnPlainLoopsAndGivesTheirBitsWhileItSwitches() {
    WarmingKernel kernel = new WarmingKernel(0, 0);
    String expected = results(Kernels.scalar());
    assertEquals(0, kernel.bits());
    for (long end = System.nanoTime() + 2 * KernelTuning.PATIENCE_NANOS;
        System.nanoTime() < end;
        kernel.tick()) {
      assertEquals(expected, results(kernel));
    }
  }
}
