package dev.hyperhull.runtime.parallel;

import static dev.hyperhull.tuning.KernelTuning.REHEARSAL_NANOS;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Runs a job on small clouds for a while, so that the JIT has compiled it before a caller needs it.
 */
public final class Rehearsal {
  /**
   * Rows and columns for each engine: facets, the quick stage with its filters, and many
   * dimensions.
   */
  private static final int[][] SIZES = {
    {5000, 2}, {3000, 5}, {5000, 3}, {1500, 7}, {1000, 4}, {600, 12}, {300, 32}
  };

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Rehearsal() {}

  /** Returns at once if it has run before, and early at an interrupt. */
  public static void runOnce(Consumer<double[][]> job) {
    SplittableRandom random = new SplittableRandom(1);
    long end = System.nanoTime() + (STARTED.getAndSet(true) ? 0 : REHEARSAL_NANOS);
    try {
      for (int run = 0; System.nanoTime() - end < 0; run++) {
        double[][] rows = new double[SIZES[run % SIZES.length][0]][SIZES[run % SIZES.length][1]];
        for (double[] row : rows) {
          Arrays.setAll(row, _ -> random.nextGaussian());
        }
        job.accept(rows);
      }
    } catch (CancellationException _) {
      // The interrupt stays set, for the caller to answer.
    }
  }
}
