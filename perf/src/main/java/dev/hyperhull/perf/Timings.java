package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.HdrHistogram.Histogram;

/**
 * Times what {@code hyperhull bench} does not: {@code first-load FILE}, {@code cancel FILE} and
 * {@code array FILE WARMUP [--exact]}. Prints seconds.
 */
public final class Timings {
  private static final int CANCELLATIONS = 40;
  private static final int LEAST_RUNS = 3;
  private static final long TIMED_NANOS = 1_500_000_000;
  private static final long MOST_NANOS = 25_000_000_000L;

  private Timings() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[1]);
    System.out.println(
        switch (arguments[0]) {
          case "first-load" -> firstLoad(file);
          case "cancel" -> cancel(file);
          default -> fromArray(file, Double.parseDouble(arguments[2]), arguments.length > 3);
        });
  }

  /**
   * The rows, the columns, the vertices and the median time from a caller's row-major array to the
   * answer.
   */
  private static String fromArray(Path file, double warmUp, boolean exact) throws IOException {
    double[] cells;
    int columns;
    try (Table table = PointReader.read(file, ReadOptions.defaults())) {
      columns = table.points().columns();
      cells = new double[table.points().rows() * columns];
      for (int row = 0; row < table.points().rows(); row++) {
        System.arraycopy(table.points().row(row), 0, cells, row * columns, columns);
      }
    }
    Kernels.warmUp();
    HullOptions options = HullOptions.builder().exact(exact).build();
    Histogram times = new Histogram(3);
    int vertices = 0;
    long start = System.nanoTime();
    // Spells are timed until one comes after the warm-up and has the compiler nearly idle.
    for (boolean settled = false; !settled; ) {
      times.reset();
      long spell = System.nanoTime();
      long compiling = compilerNanos();
      while (times.getTotalCount() < LEAST_RUNS || System.nanoTime() - spell < TIMED_NANOS) {
        long call = System.nanoTime();
        try (PointSet points = PointSet.ofRowMajor(cells, columns)) {
          vertices = Hyperhull.vertices(points, options).vertexCount();
        }
        times.recordValue(System.nanoTime() - call);
      }
      long now = System.nanoTime();
      boolean idle = 10 * (compilerNanos() - compiling) < now - spell;
      settled = now - start > warmUp * 1e9 && (idle || now - start > MOST_NANOS);
    }
    return cells.length / columns
        + " "
        + columns
        + " "
        + vertices
        + " "
        + times.getValueAtPercentile(50) / 1e9;
  }

  private static long compilerNanos() {
    return 1_000_000 * ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
  }

  private static String firstLoad(Path file) throws IOException {
    long start = System.nanoTime();
    PointReader.read(file, ReadOptions.defaults()).close();
    return Double.toString((System.nanoTime() - start) / 1e9);
  }

  /** The median and the longest delay past timeouts that are spread over a warm search. */
  private static String cancel(Path file) throws IOException {
    Kernels.warmUp();
    try (Table table = PointReader.read(file, ReadOptions.defaults())) {
      long whole = 0;
      for (int run = 0; run < 3; run++) {
        long start = System.nanoTime();
        Hyperhull.vertices(table.points(), HullOptions.defaults());
        whole = System.nanoTime() - start;
      }
      Histogram delays = new Histogram(3);
      for (int run = 0; run < CANCELLATIONS; run++) {
        long timeout = whole * run / CANCELLATIONS;
        long start = System.nanoTime();
        try {
          Hyperhull.vertices(
              table.points(), HullOptions.builder().timeout(Duration.ofNanos(timeout)).build());
        } catch (CancellationException expected) {
          delays.recordValue(System.nanoTime() - start - timeout);
        }
      }
      return delays.getValueAtPercentile(50) / 1e9 + " " + delays.getMaxValue() / 1e9;
    }
  }
}
