package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.Polyhedra;
import dev.hyperhull.RowException;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.VertexFormat;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.polyhedra.CddFile;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.TextDecoder;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.Tokens;
import dev.hyperhull.numeric.exact.Rational;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull reduce}. */
@Command(
    name = "reduce",
    description = "Prints the rows of a cdd or lrs file that are needed, counted from 0.",
    footer = {
      "",
      "Examples:",
      "  hyperhull reduce constraints.ine",
      "  hyperhull reduce constraints.ine --format ine -o fewer.ine"
    })
public final class ReduceCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "Inequalities (.ine), or points and rays (.ext); - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description = "indices; or ine or ext, whichever FILE is, for the reduced file.")
  Format format = Format.INDICES;

  @Option(names = "--exact", description = "Changes nothing: the work is always exact.")
  boolean exact;

  @Mixin Output output;
  @Mixin SpeedOptions speed;

  enum Format {
    INDICES,
    INE,
    EXT
  }

  public ReduceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = speed.builder(terminal);
    CddFile rows = read();
    if (format == (rows.inequalities() ? Format.EXT : Format.INE)) {
      throw refusal(
          rows.inequalities()
              ? "it holds inequalities, so its reduced file is --format ine"
              : "it holds points and rays, so its reduced file is --format ext");
    }
    int[] needed = needed(rows, builder);
    output.write(
        terminal,
        Output.text(
            format == Format.INDICES
                ? out ->
                    VertexFormat.writeLines(Arrays.stream(needed).asLongStream().toArray(), out)
                : out -> rows.write(needed, out)));
    if (format == Format.INDICES) {
      output.noteExtension("row numbers, one a line", "txt", terminal, "ine", "ext");
    }
    terminal.say(
        needed.length
            + " of "
            + Figures.count(rows.rows().size(), "row", "rows")
            + " needed, as "
            + (rows.inequalities() ? "inequalities" : "points and rays"));
    return ExitStatus.DONE;
  }

  private IOException refusal(String problem) {
    return new IOException(InputOptions.name(file) + ": " + problem);
  }

  private CddFile read() throws IOException {
    if (Files.isDirectory(Path.of(file))) {
      throw refusal("it is a folder");
    }
    try (InputStream raw =
            file.equals(Terminal.STDIN) ? terminal.in() : Files.newInputStream(Path.of(file));
        InputStream in =
            new BufferedInputStream(file.endsWith(".gz") ? new GZIPInputStream(raw) : raw)) {
      CddFile rows =
          CddFile.read(
              new Tokens(new TextInput(TextDecoder.reader(in, null, new ArrayList<>()), 0)));
      if (rows.rows().isEmpty()) {
        throw new Refusal("it has no rows");
      }
      return rows;
    } catch (Refusal | ZipException | EOFException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** Rows that an option implies come first, so that they stand for any that repeat them. */
  private int[] needed(CddFile rows, HullOptions.Builder builder) throws IOException {
    List<String[]> implied = rows.impliedRows();
    int[] linearity = Arrays.stream(rows.linearity()).map(row -> row + implied.size()).toArray();
    try (PointSet.Builder cells = PointSet.builder(rows.rows().getFirst().length)) {
      implied.forEach(cells::addExact);
      rows.rows().forEach(row -> cells.addExact(fitted(row)));
      try (PointSet points = cells.build();
          ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        int[] needed =
            rows.inequalities()
                ? Polyhedra.neededInequalities(points, linearity, builder.build())
                : Polyhedra.neededGenerators(points, linearity, builder.build());
        return Arrays.stream(needed)
            .map(row -> row - implied.size())
            .filter(row -> row >= 0)
            .toArray();
      }
    } catch (RowException e) {
      throw refusal(rows.places().get(e.row() - implied.size()) + ": " + e.problem());
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** A row means the same at any scale, so one that is past float64 is scaled down. */
  private static String[] fitted(String[] row) {
    if (Arrays.stream(row)
        .allMatch(cell -> cell.length() < 300 && cell.indexOf('e') < 0 && cell.indexOf('E') < 0)) {
      return row;
    }
    List<Rational> cells = Arrays.stream(row).map(Rational::parse).toList();
    int exponent =
        cells.stream().filter(x -> x.signum() != 0).mapToInt(Rational::exponent).max().orElse(0);
    return exponent < Double.MAX_EXPONENT
        ? row
        : cells.stream()
            .map(cell -> cell.scalb(Double.MAX_EXPONENT - 1 - exponent).toString())
            .toArray(String[]::new);
  }
}
