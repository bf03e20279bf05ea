package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.HdrHistogram.Histogram;

/**
 * Times what the command line does not: {@code load FILE}, {@code cancel FILE} and {@code surface
 * FILE}. Prints seconds.
 */
public final class Timings {
  private static final int LOADS = 5;
  private static final int CANCELLATIONS = 40;

  private static final long WARM_NANOS = 5_000_000_000L;
  private static final int ROUNDS = 11;

  private Timings() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[1]);
    System.out.println(
        switch (arguments[0]) {
          case "load" -> load(file);
          case "surface" -> surface(file);
          default -> cancel(file);
        });
  }

  /** The warm medians of the vertices, the surface and the volume, timed in turn. */
  private static String surface(Path file) throws IOException {
    Kernels.warmUp();
    try (Table table = PointReader.read(file, ReadOptions.defaults())) {
      List<BiConsumer<PointSet, HullOptions>> jobs =
          List.of(Hyperhull::vertices, Hyperhull::surface, Hyperhull::volume);
      List<Histogram> times = jobs.stream().map(_ -> new Histogram(3)).toList();
      long warm = System.nanoTime() + WARM_NANOS;
      for (int run = 0; times.getLast().getTotalCount() < ROUNDS; run++) {
        long start = System.nanoTime();
        jobs.get(run % jobs.size()).accept(table.points(), HullOptions.defaults());
        if (start - warm > 0) {
          times.get(run % jobs.size()).recordValue(System.nanoTime() - start);
        }
      }
      return String.join(
          " ", times.stream().map(t -> "" + t.getValueAtPercentile(50) / 1e9).toList());
    }
  }

  /** The first load and the median one. */
  private static String load(Path file) throws IOException {
    double[] seconds = new double[LOADS];
    for (int run = 0; run < LOADS; run++) {
      long start = System.nanoTime();
      PointReader.read(file, ReadOptions.defaults()).close();
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    return seconds[0] + " " + Arrays.stream(seconds).sorted().toArray()[LOADS / 2];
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
