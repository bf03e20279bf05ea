package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Polyhedra;
import dev.hyperhull.Representation;
import dev.hyperhull.cli.options.FacetLimitOption;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.PolyhedronFile;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.PointTable;
import dev.hyperhull.cli.shell.CddText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.polyhedra.CddFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull convert}. */
@Command(
    name = "convert",
    description = "Turns inequalities into points and rays, or the reverse, exactly.",
    footer = {
      "",
      "Examples:",
      "  hyperhull convert constraints.ine -o corners.ext",
      "  hyperhull convert corners.ext",
      "  hyperhull convert planes.npy --format csv"
    })
public final class ConvertCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A file of cdd or lrs, or a table of planes as 'facets' writes them; - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "ext or ine, whichever FILE is not; or csv or npy for the corners or the planes in"
              + " float64.")
  @Nullable Format format;

  @Option(
      names = "--exact",
      description = "Keep corners apart that only the rounding of a table's planes has split.")
  boolean exact;

  @Mixin FacetLimitOption limit;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  enum Format {
    EXT,
    INE,
    CSV,
    NPY
  }

  public ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = limit.addTo(speed.builder(terminal));
    if (PolyhedronFile.isOne(file, terminal)) {
      PolyhedronFile read = PolyhedronFile.read(file, terminal);
      boolean generators = read.rows().inequalities();
      checkFormat(generators);
      if (!generators && read.rows().rows().isEmpty()) {
        printEmpty(read);
        return ExitStatus.DONE;
      }
      Representation found =
          read.run(generators ? Polyhedra::generators : Polyhedra::inequalities, builder, terminal);
      print(
          found,
          generators,
          Collections.nCopies(found.columns() - (generators ? 1 : 0), ""),
          false,
          builder.build());
      return ExitStatus.DONE;
    }
    checkFormat(true);
    try (Table table = InputOptions.read(file, input.builder().exact(true), terminal);
        PointSet rows = inequalities(table.points())) {
      terminal.say(
          InputOptions.name(file)
              + ": each row is taken as a normal and then an offset, with normal · x + offset at"
              + " most 0 inside");
      Representation found;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        found = Polyhedra.generators(rows, new int[0], builder.build());
      }
      print(
          found,
          true,
          table.coordinateNames().subList(0, rows.columns() - 1),
          !exact,
          builder.build());
    }
    return ExitStatus.DONE;
  }

  /** No inequalities at all would describe the whole space. */
  private void printEmpty(PolyhedronFile read) throws IOException {
    if (format == Format.CSV || format == Format.NPY) {
      throw read.refusal("it has no rows, and an empty set has no planes");
    }
    int columns = read.rows().columns();
    String text =
        CddFile.opening(true, new int[0], 1, columns, "rational")
            + "-1"
            + " 0".repeat(columns - 1)
            + "\nend\n";
    output.write(terminal, Output.text(out -> out.write(text)));
    terminal.say("the set is empty, so its one inequality never holds");
  }

  private void checkFormat(boolean generators) throws IOException {
    if (format == (generators ? Format.INE : Format.EXT)) {
      throw new IOException(
          InputOptions.name(file)
              + (generators
                  ? ": it holds inequalities, so its result is --format ext"
                  : ": it holds points and rays, so its result is --format ine"));
    }
  }

  private PointSet inequalities(PointSet planes) throws IOException {
    int width = planes.columns();
    if (width < 2) {
      throw new IOException(
          InputOptions.name(file)
              + ": a plane needs a normal and an offset, and it has one column");
    }
    try (PointSet.Builder rows = PointSet.builder(width)) {
      IntStream.range(0, planes.rows())
          .filter(planes::hasRow)
          .forEach(
              row ->
                  rows.addExact(
                      IntStream.range(0, width)
                          .mapToObj(
                              k ->
                                  ("-" + planes.fraction(row, (k + width - 1) % width))
                                      .replace("--", ""))
                          .toArray(String[]::new)));
      return rows.build();
    }
  }

  private void print(
      Representation found,
      boolean generators,
      List<String> names,
      boolean merge,
      HullOptions options)
      throws IOException {
    if (format == Format.CSV || format == Format.NPY) {
      double[][] rows = generators ? corners(found, merge, options) : planes(found);
      output.write(terminal, PointTable.of(rows, names, format == Format.NPY));
    } else {
      output.write(
          terminal, Output.text(out -> CddText.write(found, generators, options.threads(), out)));
      output.noteExtension("a file of cdd", generators ? "ext" : "ine", terminal, "csv", "npy");
    }
    int others = found.rows() - found.pointCount() - found.linearity();
    terminal.say(
        !generators
            ? Figures.count(others, "inequality", "inequalities")
                + " and "
                + Figures.count(found.linearity(), "equation", "equations")
            : found.rows() == 0
                ? "the set is empty: no point satisfies all of its rows"
                : Figures.count(found.pointCount(), "point", "points")
                    + ", "
                    + Figures.count(others, "ray", "rays")
                    + " and "
                    + Figures.count(found.linearity(), "line", "lines"));
  }

  private double[][] corners(Representation found, boolean merge, HullOptions options)
      throws IOException {
    if (found.pointCount() < found.rows()) {
      throw new IOException(
          InputOptions.name(file)
              + ": the set has no end, so its corners do not describe it; --format ext has its rays"
              + " too");
    }
    double[][] all =
        Arrays.stream(rounded(found))
            .map(row -> Arrays.copyOfRange(row, 1, row.length))
            .toArray(double[][]::new);
    if (!merge || all.length == 0) {
      return all;
    }
    try (PointSet points = PointSet.of(all)) {
      long[] kept = Hyperhull.vertices(points, options).vertices();
      if (kept.length < all.length) {
        terminal.say(
            "only "
                + kept.length
                + " corners are printed, since the others are within 1e-12 of the ranges from their"
                + " hull; --exact keeps all");
      }
      return Arrays.stream(kept).mapToObj(row -> all[(int) row]).toArray(double[][]::new);
    }
  }

  /** An equation gives two planes. */
  private double[][] planes(Representation found) throws IOException {
    double[][] rows = rounded(found);
    double[][] planes = new double[found.linearity() + rows.length][found.columns()];
    for (int i = 0; i < planes.length; i++) {
      double[] row = rows[i % rows.length];
      int sign = i < rows.length ? -1 : 1;
      Arrays.setAll(planes[i], k -> sign * row[(k + 1) % row.length] + 0.0);
    }
    return planes;
  }

  private double[][] rounded(Representation found) throws IOException {
    double[][] rows = found.toArray();
    if (!Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new IOException(
          InputOptions.name(file)
              + ": its result is past the range of float64; leave out --format for fractions");
    }
    return rows;
  }
}
