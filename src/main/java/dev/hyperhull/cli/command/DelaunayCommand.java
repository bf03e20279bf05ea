package dev.hyperhull.cli.command;

import dev.hyperhull.Delaunay;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.cli.options.FacetLimitOption;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.DelaunayText;
import dev.hyperhull.cli.report.FacetFormat;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull delaunay}. */
@Command(
    name = "delaunay",
    description =
        "Prints the simplices of the Delaunay mesh, one a line, as the row numbers of their"
            + " corners.",
    footer = {
      "",
      "Examples:",
      "  hyperhull delaunay points.csv",
      "  hyperhull delaunay wells.csv --columns lon,lat --format geojson"
    })
public final class DelaunayCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "indices or json; for triangles obj, off, ply or stl, and in the plane wkt or geojson."
              + " Default: indices.")
  FacetFormat format = FacetFormat.INDICES;

  @Mixin FacetLimitOption limit;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  public DelaunayCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (format == FacetFormat.CSV || format == FacetFormat.NPY || format == FacetFormat.INE) {
      throw new IllegalArgumentException(
          "csv, npy and ine hold the planes of facets, which a mesh lacks; see --help");
    }
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = limit.addTo(speed.builder(terminal));
    try (Table table = InputOptions.read(file, input.builder(), terminal)) {
      Delaunay mesh;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        mesh = Hyperhull.delaunay(table.points(), builder.build());
      }
      DelaunayText text = new DelaunayText(mesh, table, format, builder.build().threads());
      output.write(terminal, Output.text(out -> text.writeTo(out, terminal)));
      if (format == FacetFormat.INDICES) {
        output.noteExtension(
            "simplices, one a line",
            "txt",
            terminal,
            "json",
            "obj",
            "off",
            "ply",
            "stl",
            "wkt",
            "geojson");
      }
      terminal.say(
          Figures.count(mesh.simplexCount(), "simplex", "simplices")
              + " on "
              + mesh.vertices().length
              + " of "
              + Figures.count(table.points().rows(), "row", "rows")
              + ", affine dimension "
              + mesh.affineDimension()
              + "; "
              + Figures.coordinates(table));
    }
    return ExitStatus.DONE;
  }
}
