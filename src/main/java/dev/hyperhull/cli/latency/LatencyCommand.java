package dev.hyperhull.cli.latency;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullQuery;
import dev.hyperhull.LiveHull;
import dev.hyperhull.PointSet;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.measure.OptionValues;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.cli.measure.Widths;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.HullSource;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.options.UnitsOption;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.Table;
import dev.hyperhull.tuning.Setting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull latency}. */
@Command(
    name = "latency",
    description = "Measures the latency of queries against the hull of POINTS, after a warm-up.",
    footer = {
      "",
      "Examples:",
      "  hyperhull latency points.csv queries.csv --query contains",
      "  hyperhull latency points.csv queries.csv --rate 20000 --threads 2 --hgrm run.hgrm",
      "  hyperhull latency points.csv queries.csv --rate 1000,10000,50000 --report page.html",
      "  hyperhull latency points.csv queries.csv --max-p99 200us --grow new.csv --grow-rate 100",
      "  hyperhull latency points.csv queries.csv --query contains --grow new.csv --window"
    })
public final class LatencyCommand implements Callable<Integer> {
  private static final double SECONDS = 5;
  private static final double SEARCH_SECONDS = 2;

  /** More would not fit the counts and the clock. */
  private static final double MOST_QUERIES = 1e18;

  private static final double MOST_SECONDS = 1e9;
  private static final int LARGEST_BATCH = 1 << 16;

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "POINTS",
      description = "The points of the hull, or just its vertices, or a saved hull.")
  String pointsFile;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description =
          "The points to ask about. Columns match by name, in any case, if both files have names.")
  String queriesFile;

  @Mixin QueryFiles files;
  @Mixin UnitsOption measure;

  @Option(
      names = "--query",
      paramLabel = "KIND",
      description = "project, contains, maximize or height. Default: project.")
  QueryKind kind = QueryKind.PROJECT;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Ask project or contains about N points in each query. Default: 1.")
  int batch = 1;

  @Option(
      names = "--rate",
      paramLabel = "LIST",
      description =
          "Start this many queries a second over all threads, and time each from when it was due."
              + " Default: a closed loop, on one thread unless --threads is given.")
  @Nullable String rates;

  @Option(
      names = "--max-p99",
      paramLabel = "TIME",
      description =
          "Search for the highest rate at which 99 queries in 100 end within TIME, such as 200us.")
  @Nullable String maxP99;

  @Option(
      names = "--grow",
      paramLabel = "FILE",
      description = "Meanwhile a writer adds the rows of FILE to the hull, one at a time.")
  @Nullable String grow;

  @Option(
      names = "--grow-rate",
      paramLabel = "N",
      description = "The rows that it adds a second. Default: as many as it can.")
  @Nullable Double growRate;

  @Option(
      names = "--window",
      description =
          "Keep POINTS in a live hull, from which each row of --grow pushes out the oldest.")
  boolean window;

  @Option(
      names = "--seconds",
      paramLabel = "SECONDS",
      description = "How long to measure each rate. Default: 5, or 2 with --max-p99.")
  @Nullable Double seconds;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description = "Untimed queries come first for this long. Default: 3.")
  double warmup = 3;

  @Mixin ResultOptions result;
  @Mixin HistogramFiles histograms;
  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public LatencyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The rows of a file that hold a point, with their numbers. */
  private record Rows(int[] numbers, double[][] points) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    files.name(pointsFile, queriesFile);
    List<String> inputs =
        Stream.concat(Stream.of(files.points, files.queries), Stream.ofNullable(grow)).toList();
    Output.check(inputs, output.file, histograms.hgrm, histograms.hlog, result.report);
    List<Double> loads =
        rates == null ? List.of() : OptionValues.list("--rate", rates, Double::valueOf);
    Double limit = maxP99 == null ? null : OptionValues.nanos("--max-p99", maxP99);
    double length = Objects.requireNonNullElse(seconds, limit == null ? SECONDS : SEARCH_SECONDS);
    check(inputs, loads, length);
    HullOptions.Builder builder = engine.builder(terminal);
    int threads = Objects.requireNonNullElse(engine.speed.threads, 1);
    LatencyFindings findings;
    try (HullSource points = HullSource.open(pointsFile, input.builder(), terminal)) {
      Rows queries = read(files, points);
      double[][] additions =
          grow == null ? new double[0][] : read(files.withQueries(grow), points).points;
      String kernel = Widths.compile(builder.build().kernel(), 0);
      try (Hull hull = points.hull(engine, builder, !window);
          ProgressDisplay progress = new ProgressDisplay(terminal)) {
        kind.check(hull.options(), batch);
        double[][][] calls = calls(queries.points);
        // The writer is one thread, as each reader is.
        HullOptions options = hull.options().toBuilder().threads(1).build();
        Served served =
            window
                ? new SlidingWindow(
                    firstRows(points),
                    additions,
                    options,
                    (live, call) -> ask(live, calls[call][0], queries.numbers[call]))
                : new GrowingHull(
                    hull.withOptions(options),
                    (query, call) -> ask(query, calls[call], queries.numbers[call]),
                    additions);
        Service service =
            new Service(served, calls.length, threads, Objects.requireNonNullElse(growRate, 0.0));
        findings =
            new LatencyFindings(
                inputs.stream().map(InputOptions::name).toList(),
                kernel,
                kind,
                batch,
                threads,
                measure(service, loads, limit, length, progress),
                limit);
      }
    }
    histograms.write(findings, terminal);
    result.publish(findings, output, terminal);
    return ExitStatus.DONE;
  }

  private void check(List<String> inputs, List<Double> loads, double length) {
    List<Double> all = Stream.concat(loads.stream(), Stream.ofNullable(growRate)).toList();
    if (!(length > 0 && warmup >= 0 && all.stream().allMatch(rate -> rate > 0))) {
      throw new IllegalArgumentException(
          "--seconds, --rate and --grow-rate must be positive, and --warmup not negative");
    }
    if (length + warmup > MOST_SECONDS
        || all.stream().anyMatch(rate -> rate * (length + warmup) > MOST_QUERIES)) {
      throw new IllegalArgumentException("a run can count at most 1e18 queries in 1e9 seconds");
    }
    Setting.within("--batch", batch, 1, LARGEST_BATCH);
    if (growRate != null && grow == null) {
      throw new IllegalArgumentException("--grow-rate needs the rows of --grow");
    }
    if (window && (grow == null || batch > 1)) {
      throw new IllegalArgumentException("--window needs the rows of --grow, and takes no --batch");
    }
    if (Collections.frequency(inputs, Terminal.STDIN) > 1 && Terminal.STDIN.equals(grow)) {
      throw new IllegalArgumentException("only one of POINTS, QUERIES and --grow can be stdin");
    }
    if (histograms.hgrm != null && loads.size() > 1 && maxP99 == null) {
      throw new IllegalArgumentException("--hgrm holds one rate; --hlog takes several");
    }
  }

  private Rows read(QueryFiles from, HullSource points) throws IOException {
    try (PointReader reader =
            InputOptions.open(
                from.queries, from.reading(points.names(), input, terminal), terminal);
        Table table = reader.readAll()) {
      InputOptions.sayNotes(from.queries, reader, terminal);
      QueryFiles.Matched matched = from.match(points, table, terminal);
      int[] numbers =
          IntStream.range(0, matched.source().rows()).filter(matched.source()::hasRow).toArray();
      return new Rows(
          numbers, Arrays.stream(numbers).mapToObj(matched::row).toArray(double[][]::new));
    }
  }

  /** The points of each call. The last batch is filled from the first rows. */
  private double[][][] calls(double[][] points) {
    double[][][] calls = new double[Math.ceilDiv(points.length, batch)][batch][];
    for (int call = 0; call < calls.length; call++) {
      long first = (long) call * batch;
      Arrays.setAll(calls[call], i -> points[(int) ((first + i) % points.length)]);
    }
    return calls;
  }

  private void ask(HullQuery query, double[][] points, int row) {
    try {
      kind.ask(query, points, measure.units);
    } catch (IllegalArgumentException e) {
      throw named(e, row);
    }
  }

  private void ask(LiveHull hull, double[] point, int row) {
    try {
      kind.ask(hull, point, measure.units);
    } catch (IllegalArgumentException e) {
      throw named(e, row);
    }
  }

  private IllegalArgumentException named(IllegalArgumentException refusal, int row) {
    return new IllegalArgumentException(
        InputOptions.name(files.queries) + ", row " + row + ": " + refusal.getMessage(), refusal);
  }

  private static double[][] firstRows(HullSource source) {
    if (!(source instanceof HullSource.Points(Table table))) {
      throw new IllegalArgumentException(
          "--window needs a file of points, since a saved hull lacks the inner rows");
    }
    PointSet points = table.points();
    return IntStream.range(0, points.rows())
        .filter(points::hasRow)
        .mapToObj(points::row)
        .toArray(double[][]::new);
  }

  private List<Trial> measure(
      Service service,
      List<Double> loads,
      @Nullable Double limit,
      double length,
      ProgressListener progress)
      throws InterruptedException {
    boolean closedLoop = loads.isEmpty() && limit == null;
    // What loading and the search have left is not the garbage of the queries.
    System.gc();
    double most = service.run(warmup / 2, 0).queries().achievedRate();
    // Waiting for a due time is code of its own, which the JIT must see too.
    service.run(warmup / 2, closedLoop ? 0 : most / 2);
    List<Trial> trials = new ArrayList<>();
    for (double rate : closedLoop ? List.of(0.0) : loads) {
      progress.onProgress("timing", trials.size(), Math.max(1, loads.size()));
      trials.add(service.run(length, rate));
    }
    if (limit != null) {
      trials.addAll(RateSearch.run(rate -> service.run(length, rate), limit, progress));
    }
    return trials;
  }
}
