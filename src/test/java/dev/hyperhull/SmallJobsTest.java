package dev.hyperhull;

import static dev.hyperhull.tuning.ParallelTuning.SMALL_JOB_NANOS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A group-by makes millions of small hulls, so each must be light. */
class SmallJobsTest {
  private static long leastAllocation(double[][] points) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int call = 0; call < 20; call++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      Hyperhull.vertices(points);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @ParameterizedTest
  @CsvSource({"10,2,2000", "100,3,20000", "1000,2,12000", "10,4,70000", "5,400,1200000"})
  void garbageFollowsTheInput(int rows, int columns, long limit) {
    long bytes = leastAllocation(Clouds.gaussian(1, rows, columns));
    assertTrue(bytes < limit, bytes + " bytes");
  }

  @Test
  void aSmallJobStaysOnItsCallerUnlessItIsSlow() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    try (ForkJoinPool pool = new ForkJoinPool(2);
        Workers workers = new Workers(Kernels.scalar(), 2, pool, () -> {}, Workers.SILENT)) {
      workers.sized(100).forEach("test", 50, task -> seen.add(Thread.currentThread()));
      assertEquals(Set.of(Thread.currentThread()), seen);
      workers.forEach(
          "test",
          3,
          task -> {
            for (long start = System.nanoTime();
                task == 0 && System.nanoTime() - start <= SMALL_JOB_NANOS; ) {
              Thread.onSpinWait();
            }
            seen.add(Thread.currentThread());
          });
      assertTrue(seen.size() > 1);
    }
  }

  @Test
  void aSmallPointSetTakesNoNativeMemory() {
    long before = PointStore.liveBytes();
    double[][] rows = Clouds.gaussian(2, 77, 5);
    try (PointSet points = PointSet.of(rows)) {
      assertEquals(before, PointStore.liveBytes());
      IntStream.range(0, rows.length).forEach(row -> assertArrayEquals(rows[row], points.row(row)));
    }
  }

  @Test
  void badSmallInputIsStillRefusedByRowAndColumn() {
    for (double bad :
        new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
      for (int cell = 0; cell < 15; cell++) {
        double[][] rows = Clouds.gaussian(3, 5, 3);
        rows[cell / 3][cell % 3] = bad;
        assertEquals(
            "row " + cell / 3 + ", column " + cell % 3 + " is " + bad,
            assertThrows(IllegalArgumentException.class, () -> Hyperhull.vertices(rows))
                .getMessage());
      }
    }
  }
}
