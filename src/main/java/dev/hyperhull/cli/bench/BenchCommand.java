package dev.hyperhull.cli.bench;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.measure.MeasurementFormat;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull bench}. */
@Command(
    name = "bench",
    description =
        "Times the search from points as loaded to the answer, warm. Every run does all the work"
            + " again.",
    footer = {
      "",
      "Examples:",
      "  hyperhull bench points.npy",
      "  hyperhull bench points.npy --threads 1 --runs 20 --format json"
    })
public final class BenchCommand implements Callable<Integer> {
  private static final int LEAST_RUNS = 5;
  private static final int MOST_RUNS = 200;
  private static final int MOST_WARMUP_RUNS = 2000;
  private static final double MEASURE_SECONDS = 2;

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(names = "--format", paramLabel = "KIND", description = "text or json.")
  @Nullable MeasurementFormat format;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The timed runs. Default: 5, or as many as fit in 2 seconds.")
  @Nullable Integer runs;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description = "Untimed runs come first for this long. Default: 5.")
  double warmup = 5;

  @Option(names = "--exact", description = "Time the exact search.")
  boolean exact;

  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public BenchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    if (runs != null && runs < 1) {
      throw new IllegalArgumentException("--runs must be at least 1");
    }
    HullOptions.Builder builder = engine.builder(terminal).exact(exact);
    try (Table table = InputOptions.read(file, input.builder().exact(exact), terminal)) {
      HullOptions options = engine.resolve(builder, table);
      PointSet points = table.points();
      if (options.kernel() == KernelWidth.AUTO) {
        Kernels.warmUp();
      }
      long start = System.nanoTime();
      HullResult result = Hyperhull.vertices(points, options);
      for (int run = 1; Figures.secondsSince(start) < warmup && run < MOST_WARMUP_RUNS; run++) {
        result = Hyperhull.vertices(points, options);
      }
      String report = describe(points, options, result, measure(points, options, result));
      output.write(terminal, Output.text(out -> out.write(report)));
    }
    if (format == null) {
      output.noteExtension("text", "txt", terminal, "json");
    }
    return ExitStatus.DONE;
  }

  private double[] measure(PointSet points, HullOptions options, HullResult expected) {
    List<Double> seconds = new ArrayList<>();
    long begin = System.nanoTime();
    while (runs != null
        ? seconds.size() < runs
        : seconds.size() < LEAST_RUNS
            || (seconds.size() < MOST_RUNS && Figures.secondsSince(begin) < MEASURE_SECONDS)) {
      long start = System.nanoTime();
      HullResult result = Hyperhull.vertices(points, options);
      seconds.add(Figures.secondsSince(start));
      if (!Arrays.equals(result.vertices(), expected.vertices())) {
        throw new IllegalStateException("two runs gave different vertices");
      }
    }
    return seconds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }

  private String describe(
      PointSet points, HullOptions options, HullResult result, double[] seconds) {
    double median = Figures.median(seconds);
    double slowest = seconds[seconds.length - 1];
    String kernel =
        options.kernel() == KernelWidth.AUTO
            ? Kernels.describe()
            : options.kernel() + ", as chosen";
    if (format != MeasurementFormat.JSON) {
      return Figures.format(
          """
          %d vertices of %d rows in %d columns
          median %.6f s (%.6f to %.6f) over %d runs, %.0f rows a second
          threads: %d
          kernel: %s
          work: %s
          """,
          result.vertexCount(),
          points.rows(),
          points.columns(),
          median,
          seconds[0],
          slowest,
          seconds.length,
          points.rows() / median,
          options.threads(),
          kernel,
          result.counters());
    }
    StringJoiner counters = new StringJoiner(",", "{", "}");
    result.counters().forEach((name, count) -> counters.add("\"" + name + "\":" + count));
    return Figures.format(
        "{\"rows\":%d,\"columns\":%d,\"vertices\":%d,\"median_seconds\":%s,\"min_seconds\":%s,\"max_seconds\":%s,\"runs\":%d,\"rows_per_second\":%.0f,\"threads\":%d,\"kernel\":\"%s\",\"solver\":\"%s\",\"counters\":%s}\n",
        points.rows(),
        points.columns(),
        result.vertexCount(),
        median,
        seconds[0],
        slowest,
        seconds.length,
        points.rows() / median,
        options.threads(),
        kernel,
        options.solver(),
        counters);
  }
}
