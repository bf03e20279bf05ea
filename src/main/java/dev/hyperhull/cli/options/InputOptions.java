package dev.hyperhull.cli.options;

import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.InputFormat;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files are read, shared by every command that reads points. */
public final class InputOptions {

  @Option(
      names = "--columns",
      paramLabel = "LIST",
      description =
          "The coordinates: names, numbers from 1 and ranges (mass,3,5-8). Default: all columns of"
              + " numbers.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--one-hot",
      paramLabel = "LIST",
      description =
          "Columns of categories. Each gives one coordinate of 0 and 1 for each category.")
  List<String> oneHot = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an Excel workbook, by name or by number from 1.")
  @Nullable String sheet;

  @Option(
      names = "--skip-incomplete",
      description =
          "Drop rows with an empty, NaN, infinite or mistyped coordinate. The others keep their"
              + " numbers.")
  boolean skipIncomplete;

  @Option(
      names = "--input-format",
      paramLabel = "KIND",
      description =
          "auto, table, npy, npz, fvecs, ivecs, bvecs, parquet, json, word2vec, arff, obj, off,"
              + " ply, stl, qhull, ext, xlsx, geojson or wkt.")
  InputFormat format = InputFormat.AUTO;

  @Option(
      names = "--separator",
      paramLabel = "MARK",
      description = "comma, semicolon, tab, space (any run of blanks), or one character.")
  @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text without a byte-order mark.")
  @Nullable String encoding;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  @Nullable Boolean header;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Ignore the first N lines.")
  int skipLines;

  public ReadOptions.Builder builder() {
    ReadOptions.Builder builder =
        ReadOptions.builder().format(format).skipIncomplete(skipIncomplete).skipLines(skipLines);
    String chosen = ColumnLists.join(columns);
    if (chosen != null) {
      builder.columns(chosen);
    }
    String encoded = ColumnLists.join(oneHot);
    if (encoded != null) {
      builder.oneHot(encoded);
    }
    if (sheet != null) {
      builder.sheet(sheet);
    }
    if (separator != null) {
      builder.separator(mark(separator, "--separator"));
    }
    if (decimal != null) {
      builder.decimalMark(mark(decimal, "--decimal"));
    }
    if (encoding != null) {
      builder.charset(charset(encoding));
    }
    if (header != null) {
      builder.header(header);
    }
    return builder;
  }

  /** The options for a command that names its own coordinates, and prints the other cells. */
  public ReadOptions.Builder withColumns(String list) {
    if (!columns.isEmpty() || !oneHot.isEmpty()) {
      throw new IllegalArgumentException(
          "this command names its columns itself, so it takes no --columns or --one-hot");
    }
    return builder().columns(list).keepCells(true);
  }

  /** The options for a command that needs some more columns of numbers beside the coordinates. */
  public ReadOptions.Builder alsoColumns(String list) {
    String chosen = ColumnLists.join(columns);
    return chosen == null
        ? builder()
        : builder().columns(Objects.requireNonNull(ColumnLists.join(List.of(chosen, list))));
  }

  private static char mark(String word, String option) {
    return switch (word) {
      case "comma" -> ',';
      case "point" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (word.length() != 1) {
          throw new IllegalArgumentException(option + " does not know '" + word + "'");
        }
        yield word.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--encoding does not know '" + name + "'", e);
    }
  }

  public static String name(String file) {
    return file.equals(Terminal.STDIN) ? "stdin" : file;
  }

  public static PointReader open(String file, ReadOptions.Builder options, Terminal terminal)
      throws IOException {
    return file.equals(Terminal.STDIN)
        ? PointReader.open(terminal.in(), name(file), options.build())
        : PointReader.open(Path.of(file), options.build());
  }

  /** Reads a whole file, and prints the reader's notes. */
  public static Table read(String file, ReadOptions.Builder options, Terminal terminal)
      throws IOException {
    try (ProgressDisplay progress = new ProgressDisplay(terminal, options);
        PointReader reader = open(file, options, terminal)) {
      Table table = reader.readAll();
      progress.clear();
      sayNotes(file, reader, terminal);
      return table;
    }
  }

  public static void sayNotes(String file, PointReader reader, Terminal terminal) {
    for (String note : reader.notes()) {
      terminal.say(name(file) + ": " + note);
    }
  }
}
