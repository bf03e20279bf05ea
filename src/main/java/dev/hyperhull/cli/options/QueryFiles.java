package dev.hyperhull.cli.options;

import static dev.hyperhull.tuning.JobTuning.QUERY_CHUNK_CELLS;

import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Terminal;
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
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two files of a command that queries a hull, and how their columns are matched. */
public final class QueryFiles {
  public String points = "";
  public String queries = "";

  @Option(
      names = "--query-columns",
      paramLabel = "LIST",
      description = "The coordinates in QUERIES. Default: as --columns.")
  List<String> queryColumns = new ArrayList<>();

  @Option(
      names = "--query-skip-lines",
      paramLabel = "N",
      description = "Ignore the first N lines of QUERIES. Default: as --skip-lines.")
  @Nullable Integer querySkipLines;

  @Option(
      names = "--query-sheet",
      paramLabel = "NAME",
      description = "The sheet of QUERIES. Default: as --sheet.")
  @Nullable String querySheet;

  /**
   * The queries with their columns in the order of the points.
   *
   * @param order for each column of the points, the column of the queries that matches it
   */
  public record Matched(PointSet source, int[] order) {
    public double[] row(int row) {
      double[] cells = source.row(row);
      double[] ordered = new double[order.length];
      Arrays.setAll(ordered, column -> cells[order[column]]);
      return ordered;
    }

    private PointSet copy() {
      try (PointSet.Builder rows = PointSet.builder(order.length)) {
        for (int row = 0; row < source.rows(); row++) {
          PointSet.Builder _ = source.hasRow(row) ? rows.add(row(row)) : rows.skip();
        }
        return rows.build();
      }
    }

    /** The source if it has just these columns, and else a copy. Either may be closed. */
    public PointSet points() {
      return Arrays.equals(order, RowLists.upTo(source.columns())) ? source : copy();
    }
  }

  /** Takes the two files, of which one may be stdin. */
  public void name(String pointsFile, String queriesFile) {
    if (pointsFile.equals(Terminal.STDIN) && queriesFile.equals(Terminal.STDIN)) {
      throw new IllegalArgumentException("only one of POINTS and QUERIES can be stdin");
    }
    points = pointsFile;
    queries = queriesFile;
  }

  /** The same for another file of rows, which is read and matched as QUERIES is. */
  public QueryFiles withQueries(String file) {
    QueryFiles other = new QueryFiles();
    other.points = points;
    other.queries = file;
    other.queryColumns = queryColumns;
    other.querySkipLines = querySkipLines;
    other.querySheet = querySheet;
    return other;
  }

  /** The options that read QUERIES with the categories that these coordinates have. */
  public ReadOptions.Builder reading(
      List<String> coordinates, InputOptions input, Terminal terminal) throws IOException {
    if (querySkipLines == null && input.skipLines > 0) {
      checkSkippedLines(input, terminal);
    }
    return queryOptions(input).oneHotLike(coordinates);
  }

  private ReadOptions.Builder queryOptions(InputOptions input) {
    ReadOptions.Builder options =
        input.builder().skipLines(Objects.requireNonNullElse(querySkipLines, input.skipLines));
    if (querySheet != null) {
      options.sheet(querySheet);
    }
    String columns = ColumnLists.join(queryColumns);
    return columns == null ? options : options.columns(columns);
  }

  /** Lines that are a title in POINTS may be the header or the first rows in QUERIES. */
  private void checkSkippedLines(InputOptions input, Terminal terminal) throws IOException {
    String applies =
        InputOptions.name(queries) + ": --skip-lines " + input.skipLines + " applies to it too";
    if (!Files.isRegularFile(Path.of(queries))) {
      terminal.say(applies + "; --query-skip-lines gives it a count of its own");
      return;
    }
    long lost = linesLost(queries, queryOptions(input));
    if (lost > 0 && lost > linesLost(points, input.builder())) {
      throw new IOException(
          applies
              + ", and would drop its header or some of its rows; say how many of its lines to skip"
              + " with --query-skip-lines");
    }
  }

  /**
   * The rows and header that a file has only when no lines are skipped; 0 if it cannot be read so.
   */
  private static long linesLost(String file, ReadOptions.Builder options) {
    if (!Files.isRegularFile(Path.of(file))) {
      return 0;
    }
    long withSkip = linesUsed(file, options);
    return Math.max(0, linesUsed(file, options.skipLines(0)) - withSkip);
  }

  private static long linesUsed(String file, ReadOptions.Builder options) {
    try (PointReader reader = PointReader.open(Path.of(file), options.build())) {
      long lines = 0;
      for (Table next = nextChunk(reader); next != null; next = nextChunk(reader)) {
        try (Table chunk = next) {
          lines += chunk.points().rows() + (lines == 0 && chunk.hasHeader() ? 1L : 0);
        }
      }
      return lines;
    } catch (IOException unreadable) {
      return 0;
    }
  }

  /** The next rows of a file, in bounded memory; null at its end. */
  public static @Nullable Table nextChunk(PointReader reader) throws IOException {
    return reader.next(chunkRows(reader)).orElse(null);
  }

  /** The most points in a chunk. Each row also takes some room of its own. */
  public static int chunkRows(PointReader reader) {
    return Math.max(1, QUERY_CHUNK_CELLS / (reader.columns() + 2));
  }

  public Matched match(HullSource hull, Table asked, Terminal terminal) throws IOException {
    if (Arrays.stream(asked.rays()).anyMatch(sign -> sign != 0)) {
      terminal.say(InputOptions.name(queries) + ": its rays are no queries, and are passed over");
    }
    ColumnNames present = new ColumnNames(queries, asked.coordinateNames(), asked.hasHeader());
    return new Matched(
        asked.points(),
        ColumnNames.match(
            new ColumnNames(points, hull.names(), hull.hasHeader()), present, terminal));
  }
}
