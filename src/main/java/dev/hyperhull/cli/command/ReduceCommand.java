package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Polyhedra;
import dev.hyperhull.cli.options.PolyhedronFile;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.VertexFormat;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.polyhedra.CddFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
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
    PolyhedronFile read = PolyhedronFile.read(file, terminal);
    CddFile rows = read.rows();
    if (rows.rows().isEmpty()) {
      throw read.refusal("it has no rows");
    }
    if (format == (rows.inequalities() ? Format.EXT : Format.INE)) {
      throw read.refusal(
          rows.inequalities()
              ? "it holds inequalities, so its reduced file is --format ine"
              : "it holds points and rays, so its reduced file is --format ext");
    }
    int implied = rows.impliedRows().size();
    int[] found =
        read.run(
            rows.inequalities() ? Polyhedra::neededInequalities : Polyhedra::neededGenerators,
            builder,
            terminal);
    int[] needed = Arrays.stream(found).map(row -> row - implied).filter(row -> row >= 0).toArray();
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
}
