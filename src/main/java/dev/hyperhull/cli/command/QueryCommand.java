package dev.hyperhull.cli.command;

import static dev.hyperhull.tuning.JobTuning.ALWAYS_SEARCHED_CELLS;
import static dev.hyperhull.tuning.JobTuning.POINTS_PER_QUERY;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.LeaveOneOut;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.HullSource;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.options.UnitsOption;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
      "  hyperhull query training.csv new.csv --leave-one-out --drivers",
      "  hyperhull query training.csv new.csv --gauge",
      "  hyperhull query sources.csv samples.csv --nearest --weights",
      "  hyperhull query alloys.csv alloys.csv --minimize energy"
    })
public final class QueryCommand implements Callable<Integer> {

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "POINTS",
      description = "The points of the hull, or just its vertices, or a saved hull.")
  String pointsFile;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERIES",
      description =
          "The points to ask about. Columns match by name, in any case, if both files have names.")
  @Nullable String queriesFile;

  @Mixin QueryFiles files;
  @Mixin UnitsOption measure;
  @Mixin QueryColumns columns;
  @Mixin Groups groups;

  @Option(
      names = "--labels",
      description = "Print the other columns of QUERIES beside the row number.")
  boolean labels;

  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public QueryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (queriesFile == null && !columns.leaveOneOut) {
      throw new IllegalArgumentException(
          "give QUERIES, or --leave-one-out to ask about the POINTS themselves");
    }
    files.name(pointsFile, Objects.requireNonNullElse(queriesFile, ""));
    Output.check(
        queriesFile == null ? List.of(pointsFile) : List.of(pointsFile, queriesFile), output.file);
    HullOptions.Builder builder = engine.builder(terminal);
    ReadOptions.Builder reading =
        groups.addTo(input.builder().keepCells(labels && queriesFile == null));
    try (HullSource points = HullSource.open(pointsFile, reading, builder, terminal)) {
      QueryAnswers answers =
          queriesFile == null ? answerOwn(points, builder) : answerQueries(points, builder);
      output.noteExtension("CSV", "csv", terminal);
      terminal.say(answers.summary() + "; " + points.describe());
    }
    return ExitStatus.DONE;
  }

  private QueryAnswers answerOwn(HullSource points, HullOptions.Builder builder)
      throws IOException {
    QueryAnswers answers = prepare(points, builder, null, columns.wantsGauge());
    Table table = table(points);
    output.write(
        terminal,
        Output.text(
            out -> {
              out.write(shown(table).header(answers.header()));
              answers.write(shown(table), groups.columns(table), 0, out);
            }));
    return answers;
  }

  private QueryAnswers answerQueries(HullSource points, HullOptions.Builder builder)
      throws IOException {
    ReadOptions.Builder reading =
        groups.addTo(files.reading(points.names(), input, terminal).keepCells(labels));
    try (PointReader reader = InputOptions.open(files.queries, reading, terminal);
        Table first = Objects.requireNonNull(QueryFiles.nextChunk(reader))) {
      int[] order = files.match(points, first, terminal).order();
      boolean many =
          first.points().rows() >= QueryFiles.chunkRows(reader)
              || (long) first.points().rows() * POINTS_PER_QUERY >= points.rowsToSearch();
      QueryAnswers answers = prepare(points, builder, order, wantsVertices(points, many));
      output.write(
          terminal,
          Output.text(
              out -> {
                out.write(shown(first).header(answers.header()));
                answerAll(answers, first, reader, out);
              }));
      InputOptions.sayNotes(files.queries, reader, terminal);
      return answers;
    }
  }

  private Labels shown(Table table) throws IOException {
    return labels ? Labels.of(table, true) : new Labels(table, groups.columns(table));
  }

  private Table table(HullSource points) {
    if (points instanceof HullSource.Points file) {
      return file.table();
    }
    throw new IllegalArgumentException(
        InputOptions.name(pointsFile)
            + ": a saved hull lacks the inner rows and the labels that --leave-one-out and --by"
            + " need");
  }

  private QueryAnswers prepare(
      HullSource points, HullOptions.Builder builder, int @Nullable [] order, boolean search)
      throws IOException {
    Map<List<String>, QueryTarget> targets = new HashMap<>();
    try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
      if (groups.isAsked()) {
        Grouping grouping = groups.of(table(points));
        HullOptions options = engine.resolve(builder, grouping.table);
        grouping
            .map(
                options,
                rows ->
                    Map.entry(
                        grouping.key(rows[0]),
                        target(grouping, rows, grouping.each(options), search)))
            .forEach(entry -> targets.put(entry.getKey(), entry.getValue()));
      } else {
        Hull hull = points.hull(engine, builder, search);
        LeaveOneOut others =
            columns.leaveOneOut
                ? Hyperhull.leaveOneOut(table(points).points(), measure.units, hull.options())
                : null;
        // The index takes threads of its own, so it is built before the queries share them.
        targets.put(
            List.of(),
            new QueryTarget(
                order == null ? hull : hull.prepare(), others, columns.gaugeOf(hull), null));
      }
    }
    noteConstantColumns(targets.values(), points.names());
    return new QueryAnswers(
        targets, columns, points.names(), measure.units, order, builder.build().threads());
  }

  private QueryTarget target(Grouping grouping, int[] rows, HullOptions options, boolean search) {
    try (PointSet points = grouping.points(rows, false)) {
      Hull hull = search ? Hull.of(points, options) : Hull.ofAllRows(points, options);
      return new QueryTarget(
          hull,
          columns.leaveOneOut ? Hyperhull.leaveOneOut(points, measure.units, options) : null,
          columns.gaugeOf(hull),
          rows);
    }
  }

  /**
   * Weights should fall on vertices, and answers should be those of a saved hull. Only a few plain
   * queries against a large, wide file skip the search. At a chosen tolerance, distances should
   * still be to all rows.
   */
  private boolean wantsVertices(HullSource points, boolean manyQueries) {
    int width = points.names().size();
    boolean quick =
        width <= FEW_DIMENSIONS || points.rowsToSearch() * width <= ALWAYS_SEARCHED_CELLS;
    return (columns.weights
            || columns.wantsGauge()
            || engine.goal.isFrontier()
            || manyQueries
            || quick)
        && engine.goal.tolerance == null;
  }

  private void noteConstantColumns(Collection<QueryTarget> targets, List<String> names) {
    int[] constant =
        targets.stream()
            .flatMapToInt(target -> Arrays.stream(target.hull.constantColumns()))
            .distinct()
            .sorted()
            .toArray();
    if (measure.units == Units.RANGE && constant.length > 0) {
      terminal.say(
          "--units range leaves a constant column in its own units, since it has no range: "
              + Figures.columns(names, constant));
    }
  }

  private void answerAll(QueryAnswers answers, Table first, PointReader reader, Writer out)
      throws IOException {
    long offset = 0;
    for (Table next = first; next != null; next = QueryFiles.nextChunk(reader)) {
      try (Table chunk = next) {
        answers.write(shown(chunk), groups.columns(chunk), offset, out);
        offset += chunk.points().rows();
      }
    }
  }
}
