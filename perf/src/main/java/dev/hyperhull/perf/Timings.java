package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.HdrHistogram.Histogram;

/**
 * Times what {@code hyperhull bench} does not: {@code first-load FILE} and {@code cancel FILE}.
 * Prints seconds.
 */
public final class Timings {
  private static final int CANCELLATIONS = 40;

  private Timings() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[1]);
    System.out.println(arguments[0].equals("first-load") ? firstLoad(file) : cancel(file));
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
