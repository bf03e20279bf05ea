package dev.hyperhull.cli.latency;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullQuery;
import dev.hyperhull.cli.measure.MeasurementFormat;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.HullSource;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hyperhull latency}. */
@Command(
    name = "latency",
    description = "Measures the latency of queries against the hull of POINTS, after a warm-up.",
    footer = {
      "",
      "Examples:",
      "  hyperhull latency points.csv queries.csv --query contains",
      "  hyperhull latency points.csv queries.csv --rate 20000 --threads 2 --hgrm run.hgrm --hlog"
          + " run.hlog"
    })
public final class LatencyCommand implements Callable<Integer> {
  private static final List<String> PERCENTILES = List.of("50", "90", "99", "99.9", "99.99");
  private static final double NANOS_PER_MICRO = 1000;

  /** The queries that can be timed. */
  enum Kind {
    PROJECT,
    CONTAINS
  }

  private final Terminal terminal;

  @Mixin QueryFiles files;

  @Option(
      names = "--query",
      paramLabel = "KIND",
      description = "project or contains. Default: project.")
  Kind kind = Kind.PROJECT;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description =
          "Start N queries a second over all threads, and time each from when it was due. Default:"
              + " a closed loop, on one thread unless --threads is given.")
  @Nullable Double rate;

  @Option(
      names = "--seconds",
      paramLabel = "SECONDS",
      description = "How long to measure. Default: 5.")
  double seconds = 5;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description = "Untimed queries come first for this long. Default: 3.")
  double warmup = 3;

  @Option(names = "--format", paramLabel = "KIND", description = "text or json.")
  @Nullable MeasurementFormat format;

  @Option(
      names = "--hgrm",
      paramLabel = "FILE",
      description = "Write HdrHistogram's percentile distribution, in microseconds.")
  @Nullable Path hgrm;

  @Option(
      names = "--hlog",
      paramLabel = "FILE",
      description = "Write HdrHistogram's interval log, in nanoseconds, one histogram a second.")
  @Nullable Path hlog;

  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public LatencyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Output.check(List.of(files.points, files.queries), output.file, hgrm, hlog);
    if (!(seconds > 0 && warmup >= 0 && (rate == null || rate > 0))) {
      throw new IllegalArgumentException(
          "--seconds and --rate must be positive, and --warmup not negative");
    }
    HullOptions.Builder builder = engine.builder(terminal);
    int threads = Objects.requireNonNullElse(engine.speed.threads, 1);
    List<Histogram> intervals = new ArrayList<>();
    try (HullSource points = files.openPoints(input, terminal);
        PointReader reader = files.openQueries(input, false, terminal);
        Table queries = reader.readAll()) {
      InputOptions.sayNotes(files.queries, reader, terminal);
      QueryFiles.Matched matched = files.match(points, queries, terminal);
      double[][] rows =
          IntStream.range(0, matched.source().rows())
              .filter(matched.source()::hasRow)
              .mapToObj(matched::row)
              .toArray(double[][]::new);
      Kernels.warmUp();
      try (Hull hull = points.hull(engine, builder, true)) {
        LoadDriver driver =
            new LoadDriver(() -> worker(hull.newQuery(), rows), rows.length, threads);
        driver.run(warmup, 0, interval -> {});
        driver.run(seconds, Objects.requireNonNullElse(rate, 0.0), intervals::add);
      }
    }
    Histogram total = new Histogram(3);
    intervals.forEach(total::add);
    writeFiles(total, intervals);
    output.write(terminal, Output.text(out -> out.write(describe(total, threads))));
    if (format == null) {
      output.noteExtension("text", "txt", terminal, "json");
    }
    return ExitStatus.DONE;
  }

  private IntConsumer worker(HullQuery query, double[][] rows) {
    return kind == Kind.CONTAINS
        ? index -> query.contains(rows[index])
        : index -> query.project(rows[index], files.units);
  }

  private void writeFiles(Histogram total, List<Histogram> intervals) throws IOException {
    if (hgrm != null) {
      Output.write(
          hgrm, terminal, printed(out -> total.outputPercentileDistribution(out, NANOS_PER_MICRO)));
    }
    if (hlog != null) {
      Output.write(
          hlog,
          terminal,
          printed(
              out -> {
                HistogramLogWriter log = new HistogramLogWriter(out);
                long start = intervals.getFirst().getStartTimeStamp();
                log.outputLogFormatVersion();
                log.outputStartTime(start);
                log.setBaseTime(start);
                log.outputBaseTime(start);
                log.outputLegend();
                intervals.forEach(log::outputIntervalHistogram);
              }));
    }
  }

  /** Prints to memory first, since a PrintStream would swallow a full disk. */
  private static Output.Content printed(Consumer<PrintStream> printer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    printer.accept(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    return bytes::writeTo;
  }

  private String describe(Histogram total, int threads) {
    Map<String, Double> micros = new LinkedHashMap<>();
    PERCENTILES.forEach(
        share ->
            micros.put(
                "p" + share,
                total.getValueAtPercentile(Double.parseDouble(share)) / NANOS_PER_MICRO));
    micros.put("max", total.getMaxValue() / NANOS_PER_MICRO);
    micros.put("mean", total.getMean() / NANOS_PER_MICRO);
    String name = kind.name().toLowerCase(Locale.ROOT);
    StringBuilder text = new StringBuilder();
    if (format == MeasurementFormat.JSON) {
      StringJoiner figures = new StringJoiner(",");
      micros.forEach((label, value) -> figures.add(Figures.format("\"%s\":%.3f", label, value)));
      return Figures.format(
          "{\"query\":\"%s\",\"threads\":%d,\"rate\":%s,\"count\":%d,\"microseconds\":{%s}}\n",
          name, threads, String.valueOf(rate), total.getTotalCount(), figures);
    }
    String load = rate == null ? "closed loop" : Figures.shortest(rate) + " a second";
    text.append(
        Figures.format(
            "%s, %s, %s, %d queries\n",
            name, load, Figures.count(threads, "thread", "threads"), total.getTotalCount()));
    micros.forEach((label, value) -> text.append(Figures.format("%-7s %12.1f us\n", label, value)));
    return text.toString();
  }
}
