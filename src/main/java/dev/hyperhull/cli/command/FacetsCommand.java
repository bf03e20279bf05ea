package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SurfaceOptions;
import dev.hyperhull.cli.report.FacetFormat;
import dev.hyperhull.cli.report.FacetListing;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull facets}. */
@Command(
    name = "facets",
    description = "Prints the hull's facets, one a line, as the row numbers of their vertices.",
    footer = {
      "",
      "Examples:",
      "  hyperhull facets points.csv",
      "  hyperhull facets points.npy --format npy -o equations.npy",
      "  hyperhull facets scan.ply --format stl -o hull.stl",
      "  hyperhull facets sites.csv --columns lon,lat --format geojson"
    })
public final class FacetsCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "indices, json or ine; csv or npy for the planes; obj, off, ply or stl in space; wkt or"
              + " geojson in the plane. Default: indices.")
  @Nullable FacetFormat chosenFormat;

  @Option(names = "--triangulate", description = "Cut the facets into simplices.")
  boolean triangulate;

  @Mixin Output output;
  @Mixin SurfaceOptions surface;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public FacetsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    FacetFormat format = Objects.requireNonNullElse(chosenFormat, FacetFormat.INDICES);
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = surface.addTo(engine.builder(terminal));
    long start = System.nanoTime();
    try (Table table = InputOptions.read(file, input.builder().exact(surface.exact), terminal)) {
      format.checkColumns(table.points().columns());
      FacetListing found = search(table, builder, triangulate || format == FacetFormat.STL);
      output.write(terminal, out -> format.write(found, out, terminal));
      if (chosenFormat == null) {
        output.noteExtension("facets, one a line", "txt", terminal, FacetFormat.extensions());
      }
      terminal.say(
          found.summary()
              + ", "
              + Math.round(Figures.secondsSince(start) * 1000)
              + " ms; "
              + Figures.coordinates(table));
      surface.noteSimplified(found.surface().tolerance(), builder, terminal);
    }
    return ExitStatus.DONE;
  }

  private FacetListing search(Table table, HullOptions.Builder builder, boolean simplices)
      throws IOException {
    try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
      HullOptions options = engine.resolve(builder, table);
      HullSurface whole = Hyperhull.surface(table.points(), options);
      return new FacetListing(simplices ? whole.triangulated() : whole, simplices, options, table);
    }
  }
}
