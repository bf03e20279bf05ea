package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.PeakLoop;
import dev.hyperhull.tuning.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The arithmetic that one kernel does on one core, with its data in the cache.
 *
 * @param gflops billions of additions and multiplications a second
 * @param peak those of a loop that does nothing else, at the same width or for plain loops at the
 *     widest; NaN without vectors
 */
record KernelRate(String name, String width, double gflops, double peak) {
  private static final int DIRECTIONS = 128;

  /** The tiles of one call take about this much, a part of the L2 cache. */
  private static final int TILE_BYTES = 1 << 18;

  private static final long TURN_NANOS = 5_000_000;
  private static final int ROUNDS = 80;

  /** A call of a kernel, and the best rate that it has reached. */
  private static final class Load {
    final String name;
    final String width;
    final double operations;
    final Runnable call;

    /** A vector holds half as many float64 values. */
    double shareOfLanes = 1;

    double best;

    Load(String name, String width, double operations, Runnable call) {
      this.name = name;
      this.width = width;
      this.operations = operations;
      this.call = call;
    }

    void turn() {
      long start = System.nanoTime();
      long calls = 0;
      for (; System.nanoTime() - start < TURN_NANOS; calls++) {
        call.run();
      }
      best = Math.max(best, calls * operations / (System.nanoTime() - start));
    }
  }

  /**
   * Times some kernels, of which at most one has vectors, and the peak in turn. Noise only slows,
   * so the best turn counts.
   */
  static List<KernelRate> measure(List<String> widths, int block) {
    List<Load> loads = new ArrayList<>();
    for (String width : widths) {
      Kernel kernel =
          width.equals("scalar")
              ? Kernels.scalar()
              : Kernels.ofWidth(Integer.parseInt(width)).withBlock(block);
      loads.addAll(
          List.of(gram(kernel, width, 36), gram(kernel, width, 784), product(kernel, width)));
    }
    int bits =
        widths.stream()
            .filter(width -> !width.equals("scalar"))
            .mapToInt(Integer::parseInt)
            .min()
            .orElse(Kernels.nativeBits());
    Load peak =
        bits == 0 ? null : new Load("peak", "", PeakLoop.operations(bits), PeakLoop.of(bits));
    for (int round = 0; round < ROUNDS; round++) {
      Stream.concat(Stream.ofNullable(peak), loads.stream()).forEach(Load::turn);
    }
    double most = peak == null ? Double.NaN : peak.best;
    return loads.stream()
        .map(load -> new KernelRate(load.name, load.width, load.best, most * load.shareOfLanes))
        .toList();
  }

  private static Load gram(Kernel kernel, String width, int columns) {
    float[][] tiles =
        filled(
            Math.max(1, TILE_BYTES / (columns * Kernel.TILE * Float.BYTES)), columns * Kernel.TILE);
    float[][] directions = filled(DIRECTIONS, columns);
    GramBatch batch =
        columns > GramBatch.SPAN ? GramBatch.resumable(directions) : new GramBatch(directions);
    Arrays.setAll(batch.chosen, direction -> direction);
    return new Load(
        "Gram product, " + columns + " columns",
        width,
        2.0 * DIRECTIONS * columns * Kernel.TILE * tiles.length,
        () -> {
          for (float[] tile : tiles) {
            for (int from = 0; from < columns; from += GramBatch.SPAN) {
              kernel.gram(
                  tile, from, Math.min(columns, from + GramBatch.SPAN), batch, DIRECTIONS, 0);
            }
          }
        });
  }

  private static Load product(Kernel kernel, String width) {
    int columns = 64;
    int points = Setting.TILE_ROWS.usual();
    double[] cells = new Random(0).doubles((long) columns * points).toArray();
    double[] out = new double[cells.length];
    Load load =
        new Load(
            "whitening in float64, " + columns + " columns",
            width,
            2.0 * columns * cells.length,
            () -> kernel.product(cells, cells, out, columns, columns, points));
    load.shareOfLanes = 0.5;
    return load;
  }

  private static float[][] filled(int rows, int length) {
    Random random = new Random(length);
    float[][] values = new float[rows][length];
    for (float[] row : values) {
      IntStream.range(0, length).forEach(i -> row[i] = random.nextFloat() - 0.5f);
    }
    return values;
  }

  /** The better of two launches. */
  KernelRate best(KernelRate other) {
    return new KernelRate(name, width, Math.max(gflops, other.gflops), Math.max(peak, other.peak));
  }

  JsonObject json() {
    return new JsonObject()
        .put("name", name)
        .put("width", width)
        .put("gflops", gflops)
        .put("peak_gflops", peak)
        .put("share_of_peak", gflops / peak);
  }

  static KernelRate from(JsonObject stored) {
    return new KernelRate(
        stored.text("name"),
        stored.text("width"),
        stored.number("gflops"),
        stored.has("peak_gflops") ? stored.number("peak_gflops") : Double.NaN);
  }
}
