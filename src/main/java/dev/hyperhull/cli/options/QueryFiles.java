package dev.hyperhull.cli.options;

import static dev.hyperhull.tuning.JobTuning.QUERY_CHUNK_CELLS;

import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two files of a command that queries a hull, and how their columns are matched. */
public final class QueryFiles {
  @Parameters(
      index = "0",
      paramLabel = "POINTS",
      description = "The points of the hull, or just its vertices, or a saved hull.")
  public String points;

  @Parameters(
      index = "1",
      paramLabel = "QUERIES",
      description =
          "The points to ask about. Columns match by name, in any case, if both files have names.")
  public String queries;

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

  @Option(
      names = "--units",
      paramLabel = "KIND",
      description =
          "input, or range to divide each column by its range; a constant column keeps its units."
              + " Default: input.")
  public Units units = Units.INPUT;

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

  public HullSource openPoints(InputOptions input, Terminal terminal) throws IOException {
    if (points.equals(Terminal.STDIN) && queries.equals(Terminal.STDIN)) {
      throw new IllegalArgumentException("only one of POINTS and QUERIES can be stdin");
    }
    return HullSource.open(points, input, terminal);
  }

  /** Opens QUERIES with the categories of the hull. */
  public PointReader openQueries(
      HullSource hull, InputOptions input, boolean keepCells, Terminal terminal)
      throws IOException {
    ReadOptions.Builder options = queryOptions(input).oneHotLike(hull.names()).keepCells(keepCells);
    if (querySkipLines == null && input.skipLines > 0) {
      checkSkippedLines(input, terminal);
    }
    return InputOptions.open(queries, options, terminal);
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
    String mismatch =
        InputOptions.name(queries)
            + ": its columns do not match those of "
            + InputOptions.name(points)
            + ": ";
    if (Arrays.stream(asked.rays()).anyMatch(sign -> sign != 0)) {
      terminal.say(InputOptions.name(queries) + ": its rays are no queries, and are passed over");
    }
    List<String> wanted = hull.names();
    List<String> present = asked.coordinateNames();
    // Case counts only where it tells two columns of one file apart.
    boolean folded = isDistinct(fold(wanted)) && isDistinct(fold(present));
    List<String> keys = folded ? fold(wanted) : wanted;
    List<String> askedKeys = folded ? fold(present) : present;
    boolean named = !String.join("", keys).isEmpty() && !String.join("", askedKeys).isEmpty();
    if (named
        && (keys.equals(askedKeys)
            || (isDistinct(keys)
                && keys.size() == askedKeys.size()
                && Set.copyOf(askedKeys).containsAll(keys)))) {
      return new Matched(
          asked.points(),
          keys.equals(askedKeys)
              ? RowLists.upTo(keys.size())
              : keys.stream().mapToInt(askedKeys::indexOf).toArray());
    }
    if (hasOwnNames(hull.hasHeader(), wanted)
        && hasOwnNames(asked.hasHeader(), present)
        && !keys.equals(askedKeys)) {
      List<String> missing =
          wanted.stream()
              .filter(name -> !askedKeys.contains(keys.get(wanted.indexOf(name))))
              .limit(20)
              .toList();
      List<String> extra =
          present.stream()
              .filter(name -> !keys.contains(askedKeys.get(present.indexOf(name))))
              .limit(20)
              .toList();
      throw new IOException(
          mismatch
              + (missing.isEmpty() && extra.isEmpty()
                  ? "a name comes twice"
                  : Refusal.printable("missing " + missing + ", extra " + extra)
                      + "; --columns chooses in both files"));
    }
    if (wanted.size() != present.size()) {
      throw new IOException(
          mismatch + "it has " + present.size() + " coordinates and not " + wanted.size());
    }
    terminal.say(
        InputOptions.name(queries)
            + ": its columns are matched by position, since "
            + (named ? "the names differ" : "a file has no names"));
    return new Matched(asked.points(), RowLists.upTo(wanted.size()));
  }

  /** Names from a comment, a mesh format or a vector's entries may differ and mean the same. */
  private static boolean hasOwnNames(boolean header, List<String> names) {
    return header && !names.stream().allMatch(name -> name.matches(".*\\[\\d+]"));
  }

  private static List<String> fold(List<String> names) {
    return names.stream().map(name -> Geography.canonical(name.toLowerCase(Locale.ROOT))).toList();
  }

  private static boolean isDistinct(List<String> names) {
    return Set.copyOf(names).size() == names.size();
  }
}
