package dev.hyperhull.cli.command;

import dev.hyperhull.cli.measure.CloudShape;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.array.NpyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull generate}. */
@Command(
    name = "generate",
    description = "Writes a seeded test cloud.",
    footer = {
      "",
      "Examples:",
      "  hyperhull generate ball -n 100000 -m 6 -o ball.npy",
      "  hyperhull generate mixtures -n 500 -m 20 --sources 6 | hyperhull vertices -"
    })
public final class GenerateCommand implements Callable<Integer> {
  /** The formats of a cloud. */
  enum Format {
    CSV,
    NPY
  }

  private static final int MAX_COLUMNS = 1_000_000;

  private final Terminal terminal;

  @Parameters(paramLabel = "SHAPE", description = "cube, ball, sphere, gaussian or mixtures.")
  CloudShape shape;

  @Option(
      names = {"-n", "--rows"},
      paramLabel = "N",
      description = "Default: 1000.")
  long rows = 1000;

  @Option(
      names = {"-m", "--dimension"},
      paramLabel = "M",
      description = "Default: 3.")
  int columns = 3;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 0.")
  long seed;

  @Option(
      names = "--sources",
      paramLabel = "K",
      description = "The pure rows of mixtures, which come first. Default: 10.")
  int sources = 10;

  @Option(
      names = "--parts",
      paramLabel = "K",
      description = "The sources in each blend. Default: 4.")
  int parts = 4;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description = "csv or npy. Default: npy if the output's name ends so, else csv.")
  @Nullable Format format;

  @Mixin Output output;

  public GenerateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(), output.file);
    if (rows < 1 || columns < 1 || columns > MAX_COLUMNS || sources < 1 || parts < 1) {
      throw new IllegalArgumentException(
          "rows, dimension, sources and parts must be at least 1, and the dimension at most "
              + MAX_COLUMNS);
    }
    Supplier<double[]> cloud = shape.rows(columns, seed, sources, parts);
    boolean binary =
        format == null ? String.valueOf(output.file).endsWith(".npy") : format == Format.NPY;
    output.write(
        terminal, binary ? out -> writeNpy(cloud, out) : Output.text(out -> writeCsv(cloud, out)));
    if (format == null && !binary) {
      output.noteExtension("CSV", "csv", terminal);
    }
    return ExitStatus.DONE;
  }

  private void writeNpy(Supplier<double[]> cloud, OutputStream out) throws IOException {
    NpyWriter array = new NpyWriter(out, rows, columns);
    for (long row = 0; row < rows; row++) {
      array.write(cloud.get());
    }
  }

  private void writeCsv(Supplier<double[]> cloud, Writer out) throws IOException {
    for (long row = 0; row < rows; row++) {
      double[] values = cloud.get();
      for (int column = 0; column < columns; column++) {
        out.write(Figures.shortest(values[column]));
        out.write(column + 1 < columns ? ',' : '\n');
      }
    }
  }
}
