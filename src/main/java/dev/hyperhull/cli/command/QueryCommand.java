package dev.hyperhull.cli.command;

import dev.hyperhull.cli.shell.Figures;

import static dev.hyperhull.tuning.JobTuning.ALWAYS_SEARCHED_CELLS;
import static dev.hyperhull.tuning.JobTuning.POINTS_PER_QUERY;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Units;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.HullSource;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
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
    Output.check(List.of(files.points, files.queries), output.file);
    HullOptions.Builder builder = engine.builder(terminal);
    try (HullSource points = files.openPoints(input, terminal);
        PointReader reader = files.openQueries(points, input, labels, terminal);
        Table first = Objects.requireNonNull(QueryFiles.nextChunk(reader));
        ProgressDisplay progress = new ProgressDisplay(terminal, builder)) {
      int[] order = files.match(points, first, terminal).order();
      boolean many =
          first.points().rows() >= QueryFiles.chunkRows(reader)
              || (long) first.points().rows() * POINTS_PER_QUERY >= points.rowsToSearch();
      try (Hull hull = points.hull(engine, builder, wantsVertices(points, many))) {
        progress.clear();
        noteConstantColumns(hull, points.names());
        QueryAnswers answers = new QueryAnswers(hull, files.units, order, nearest, weights);
        output.write(
            terminal,
            Output.text(
                out -> {
                  out.write(Labels.of(first, labels).header() + answers.header(points.names()));
                  answerAll(answers, first, reader, out);
                }));
        InputOptions.sayNotes(files.queries, reader, terminal);
        output.noteExtension("CSV", "csv", terminal);
        terminal.say(answers.summary() + "; " + points.describe());
      }
    }
    return ExitStatus.DONE;
  }

  /**
   * Weights should fall on vertices, and answers should be those of a saved hull. Only a few plain
   * queries against a large, wide file skip the search. At a chosen tolerance, distances should
   * still be to all rows.
   */
  private boolean wantsVertices(HullSource points, boolean manyQueries) {
    int columns = points.names().size();
    boolean quick =
        columns <= FEW_DIMENSIONS || points.rowsToSearch() * columns <= ALWAYS_SEARCHED_CELLS;
    return (weights || engine.goal.isFrontier() || manyQueries || quick)
        && engine.goal.tolerance == null;
  }

  private void noteConstantColumns(Hull hull, List<String> names) {
    int[] constant = files.units == Units.RANGE ? hull.constantColumns() : new int[0];
    if (constant.length > 0) {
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
        answers.write(Labels.of(chunk, labels), offset, out);
        offset += chunk.points().rows();
      }
    }
  }
}
