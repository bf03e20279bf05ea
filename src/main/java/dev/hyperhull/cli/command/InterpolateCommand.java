package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.Interpolation;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.options.ColumnNames;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.InputException;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull interpolate}. */
@Command(
    name = "interpolate",
    description = "Prints, as CSV, values at each query, interpolated in its Delaunay simplex.",
    footer = {
      "",
      "Examples:",
      "  hyperhull interpolate wells.csv grid.csv --values depth",
      "  hyperhull interpolate runs.csv planned.csv --values yield,purity --outside nearest"
    })
public final class InterpolateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "POINTS",
      description = "The points, with their values; - is stdin.")
  String pointsFile;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description =
          "Where values are wanted. Columns match by name, in any case, if both files have names.")
  String queriesFile;

  @Option(
      names = "--values",
      paramLabel = "LIST",
      required = true,
      description = "The columns of POINTS to interpolate.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--outside",
      paramLabel = "KIND",
      description =
          "What a query outside the hull gets: empty, or nearest for the values at the hull's"
              + " nearest point. Default: empty.")
  Interpolation.Outside outside = Interpolation.Outside.EMPTY;

  @Option(names = "--weights", description = "Add the corners of the simplex, as row:weight pairs.")
  boolean weights;

  @Option(
      names = "--labels",
      description = "Print the other columns of QUERIES beside the row number.")
  boolean labels;

  @Mixin QueryFiles files;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  public InterpolateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    files.name(pointsFile, queriesFile);
    Output.check(List.of(pointsFile, queriesFile), output.file);
    HullOptions.Builder builder = speed.builder(terminal);
    String list = String.join(",", values);
    try (Table table = InputOptions.read(pointsFile, input.alsoColumns(list), terminal)) {
      int[] measured = table.pointColumns(list);
      int[] axes = RowLists.without(RowLists.upTo(table.points().columns()), measured);
      if (axes.length == 0) {
        throw new IOException(
            InputOptions.name(pointsFile) + ": it has no coordinate beside the values");
      }
      ColumnNames coordinates = new ColumnNames(pointsFile, names(table, axes), table.hasHeader());
      try (Table asked = readQueries(coordinates.names(), names(table, measured));
          PointSet points = new QueryFiles.Matched(table.points(), axes).points();
          PointSet queries = matched(asked, coordinates, names(table, measured))) {
        Interpolation found;
        try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
          found = Hyperhull.interpolate(points, queries, outside, builder.build());
        }
        print(found, table, measured, asked, builder.build().threads());
        terminal.say(
            summary(found, queries)
                + "; "
                + Figures.coordinates(
                    table.header(),
                    Arrays.stream(axes).map(j -> table.coordinateColumns()[j]).toArray()));
      }
    }
    return ExitStatus.DONE;
  }

  private static List<String> names(Table table, int[] columns) {
    return Arrays.stream(columns).mapToObj(table.coordinateNames()::get).toList();
  }

  /** A file of queries may have the values' columns too, filled or empty. They are labels there. */
  private Table readQueries(List<String> coordinates, List<String> measured) throws IOException {
    ReadOptions.Builder reading = files.reading(coordinates, input, terminal).keepCells(labels);
    if (Files.isRegularFile(Path.of(queriesFile)) && !measured.contains("")) {
      try (PointReader _ =
          InputOptions.open(queriesFile, reading.labels(String.join(",", measured)), terminal)) {
        // It has those columns.
      } catch (InputException _) {
        reading = files.reading(coordinates, input, terminal).keepCells(labels);
      }
    }
    return InputOptions.read(queriesFile, reading, terminal);
  }

  private PointSet matched(Table asked, ColumnNames coordinates, List<String> measured)
      throws IOException {
    List<String> present = asked.coordinateNames();
    int[] kept =
        RowLists.at(
            RowLists.upTo(present.size()),
            j -> present.get(j).isEmpty() || !measured.contains(present.get(j)));
    int[] order =
        ColumnNames.match(
            coordinates,
            new ColumnNames(queriesFile, names(asked, kept), asked.hasHeader()),
            terminal);
    return new QueryFiles.Matched(asked.points(), Arrays.stream(order).map(j -> kept[j]).toArray())
        .points();
  }

  private void print(Interpolation found, Table table, int[] measured, Table asked, int threads)
      throws IOException {
    PointSet points = table.points();
    double[][] results = new double[measured.length][points.rows()];
    for (int row = 0; row < points.rows(); row++) {
      double[] cells = points.hasRow(row) ? points.row(row) : new double[points.columns()];
      for (int k = 0; k < measured.length; k++) {
        results[k][row] = cells[measured[k]];
      }
    }
    Arrays.setAll(results, k -> found.values(results[k]));
    List<String> named =
        Arrays.stream(measured)
            .mapToObj(
                j ->
                    table.coordinateNames().get(j).isEmpty()
                        ? "value_" + (table.coordinateColumns()[j] + 1)
                        : table.coordinateNames().get(j))
            .toList();
    List<String> header = new ArrayList<>(List.of("inside"));
    header.addAll(
        Labels.beside(
            named, weights ? List.of("row", "inside", "weights") : List.of("row", "inside")));
    header.addAll(weights ? List.of("weights") : List.of());
    boolean[] inside = found.inside();
    ScoreText text =
        new ScoreText(
            Labels.of(asked, labels),
            header,
            asked.points()::hasRow,
            row -> {
              StringBuilder cells = new StringBuilder().append(inside[row]);
              for (double[] result : results) {
                cells
                    .append(',')
                    .append(Double.isNaN(result[row]) ? "" : Figures.shortest(result[row]));
              }
              return weights ? cells + "," + found.blend(row) : cells.toString();
            });
    output.write(terminal, Output.text(out -> text.write(threads, out)));
    output.noteExtension("CSV", "csv", terminal);
  }

  private static String summary(Interpolation found, PointSet queries) {
    boolean[] inside = found.inside();
    return IntStream.range(0, inside.length).filter(row -> inside[row]).count()
        + " of "
        + Figures.count(
            IntStream.range(0, inside.length).filter(queries::hasRow).count(), "query", "queries")
        + " inside"
        + (found.repeats() == 0
            ? ""
            : "; of equal points only the first gives its values, which passes over "
                + Figures.count(found.repeats(), "row", "rows"));
  }
}
