package dev.hyperhull.cli.command;

import static dev.hyperhull.tuning.JobTuning.POINTS_PER_QUERY;
import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;
import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.Hull;
import dev.hyperhull.HullHeight;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullProjection;
import dev.hyperhull.HullQuery;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.kernel.Kernels;
import dev.hyperhull.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hyperhull query}. */
@Command(
    name = "query",
    description = {
      "Prints, as CSV, whether each query is inside the hull of POINTS, and how far outside.",
      "With one column to --minimize or --maximize it adds each query's height above that frontier,"
          + " and the rows that it decomposes into."
    },
    footer = {
      "",
      "Examples:",
      "  hyperhull query training.csv new.csv --units range",
      "  hyperhull query sources.csv samples.csv --nearest --weights",
      "  hyperhull query alloys.csv alloys.csv --minimize energy"
    })
public final class QueryCommand implements Callable<Integer> {

  private final Terminal terminal;

  @Mixin QueryFiles files;

  @Option(
      names = "--nearest",
      description = "Add the hull's nearest point, one column for each coordinate.")
  boolean nearest;

  @Option(
      names = "--weights",
      description = "Add the rows that blend to the nearest point, as row:weight pairs.")
  boolean weights;

  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  private final LongAdder inside = new LongAdder();
  private final LongAdder answered = new LongAdder();
  private boolean heights;

  public QueryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(files.points, files.queries), output.file);
    HullOptions.Builder builder = engine.builder(terminal);
    try (Table points = files.readPoints(input, terminal);
        Table queries = files.readQueries(input, terminal);
        ProgressDisplay progress = new ProgressDisplay(terminal, builder)) {
      QueryFiles.Matched matched = files.match(points, queries, terminal);
      HullOptions options = engine.resolve(builder, points);
      heights = options.minimize().length + options.maximize().length == 1;
      // Weights should fall on vertices; at a coarse tolerance, distances should still be to all
      // rows.
      boolean many = (long) queries.points().rows() * POINTS_PER_QUERY >= points.points().rows();
      boolean reduce = (weights || heights || many) && engine.tolerance == null;
      try (Hull hull =
          reduce ? Hull.of(points.points(), options) : Hull.ofAllRows(points.points(), options)) {
        progress.clear();
        output.write(
            terminal, Output.text(out -> answer(hull, options, header(points), matched, out)));
      }
      output.noteExtension("CSV", "csv", terminal);
      terminal.say(
          inside.sum()
              + " of "
              + Figures.count(answered.sum(), "query", "queries")
              + " inside; "
              + Figures.coordinates(points));
    }
    return ExitStatus.DONE;
  }

  private List<String> header(Table points) {
    List<String> header = new ArrayList<>(List.of("row", "inside", "distance"));
    if (heights) {
      header.addAll(List.of("height", "decomposition"));
    }
    List<String> names = points.coordinateNames();
    for (int column = 0; nearest && column < names.size(); column++) {
      header.add(
          "nearest_"
              + (names.get(column).isEmpty() ? Integer.toString(column + 1) : names.get(column)));
    }
    if (weights) {
      header.add("weights");
    }
    return header;
  }

  private void answer(
      Hull hull, HullOptions options, List<String> header, QueryFiles.Matched queries, Writer out)
      throws IOException {
    new SafeCsvWriter(out, ',').write(header, new BitSet());
    int rows = queries.source().rows();
    int tasks = Workers.tasks(rows, QUERIES_PER_TASK);
    Queue<HullQuery> idle = new ConcurrentLinkedQueue<>();
    // The first workspace builds the index, which takes threads of its own.
    idle.add(hull.newQuery());
    try (Workers workers = Workers.of(Kernels.scalar(), options.threads())) {
      for (int start = 0; start < tasks; start += TASKS_PER_ROUND) {
        int first = start;
        String[] lines = new String[Math.min(TASKS_PER_ROUND, tasks - start)];
        workers.forEach(
            "querying",
            lines.length,
            idle,
            hull::newQuery,
            (query, task) -> {
              StringBuilder text = new StringBuilder();
              int from = (first + task) * QUERIES_PER_TASK;
              for (int row = from; row < Math.min(rows, from + QUERIES_PER_TASK); row++) {
                if (queries.source().hasRow(row)) {
                  append(query, queries.row(row), text.append(row));
                }
              }
              lines[task] = text.toString();
            });
        for (String chunk : lines) {
          out.write(chunk);
        }
      }
    }
  }

  private void append(HullQuery query, double[] point, StringBuilder line) {
    Optional<HullHeight> height = heights ? query.height(point) : Optional.empty();
    HullProjection projection = query.project(point, files.units);
    answered.increment();
    inside.add(projection.inside() ? 1 : 0);
    line.append(',')
        .append(projection.inside())
        .append(',')
        .append(Figures.shortest(projection.distance()));
    if (heights) {
      line.append(
          height
              .map(known -> "," + Figures.shortest(known.height()) + "," + known.decomposition())
              .orElse(",,outside the range"));
    }
    for (int column = 0; nearest && column < point.length; column++) {
      line.append(',').append(Figures.shortest(projection.nearest(column)));
    }
    line.append(weights ? "," + projection.blend() : "").append('\n');
  }
}
