package dev.hyperhull.cli;

import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.search.space.Rows;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two files of a command that queries a hull, and how their columns are matched. */
final class QueryFiles {
  @Parameters(
      index = "0",
      paramLabel = "POINTS",
      description = "The points of the hull, or just its vertices.")
  String points;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description = "The points to ask about. Columns match by name if both files have a header.")
  String queries;

  @Option(
      names = "--query-columns",
      paramLabel = "LIST",
      description = "The coordinates in QUERIES. Default: as --columns.")
  @Nullable String queryColumns;

  @Option(
      names = "--units",
      paramLabel = "KIND",
      description = "input, or range to divide each column by its range. Default: input.")
  Units units = Units.INPUT;

  /**
   * The queries with their columns in the order of the points.
   *
   * @param order for each column of the points, the column of the queries that matches it
   */
  record Matched(PointSet source, int[] order) {
    double[] row(int row) {
      double[] cells = source.row(row);
      double[] ordered = new double[order.length];
      Arrays.setAll(ordered, column -> cells[order[column]]);
      return ordered;
    }
  }

  Table readPoints(InputOptions input, Terminal terminal) throws IOException {
    if (points.equals(InputOptions.STDIN) && queries.equals(InputOptions.STDIN)) {
      throw new IllegalArgumentException("only one of POINTS and QUERIES can be stdin");
    }
    return InputOptions.read(points, input.builder(), terminal);
  }

  Table readQueries(InputOptions input, Terminal terminal) throws IOException {
    ReadOptions.Builder options = input.builder();
    return InputOptions.read(
        queries, queryColumns == null ? options : options.columns(queryColumns), terminal);
  }

  Matched match(Table hull, Table asked) throws IOException {
    List<String> wanted = hull.coordinateNames();
    List<String> present = asked.coordinateNames();
    String mismatch =
        InputOptions.name(queries)
            + ": its columns do not match those of "
            + InputOptions.name(points)
            + ": ";
    if (!hull.hasHeader() || !asked.hasHeader() || wanted.equals(present)) {
      if (wanted.size() != present.size()) {
        throw new IOException(
            mismatch + "it has " + present.size() + " coordinates and not " + wanted.size());
      }
      return new Matched(asked.points(), Rows.upTo(wanted.size()));
    }
    List<String> missing = wanted.stream().filter(name -> !present.contains(name)).toList();
    List<String> extra = present.stream().filter(name -> !wanted.contains(name)).toList();
    if (!missing.isEmpty() || !extra.isEmpty()) {
      throw new IOException(
          mismatch
              + ("missing " + missing + ", extra " + extra).replaceAll("\\p{Cc}", "?")
              + "; --columns chooses in both files");
    }
    if (wanted.size() != present.size() || Set.copyOf(wanted).size() < wanted.size()) {
      throw new IOException(mismatch + "a name comes twice");
    }
    return new Matched(asked.points(), wanted.stream().mapToInt(present::indexOf).toArray());
  }
}
