package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.PolyhedronFile;
import dev.hyperhull.cli.options.SurfaceOptions;
import dev.hyperhull.cli.report.FacetFormat;
import dev.hyperhull.cli.report.FacetListing;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Mixin Groups groups;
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
    if (groups.isAsked()
        && !List.of(FacetFormat.INDICES, FacetFormat.CSV, FacetFormat.JSON).contains(format)) {
      throw new IllegalArgumentException("--by prints indices, csv or json");
    }
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = surface.addTo(engine.builder(terminal));
    long start = System.nanoTime();
    try (Table table =
        PolyhedronFile.points(
            file,
            PolyhedronFile.cornersOf(file, builder, terminal),
            groups.addTo(input.builder().exact(surface.exact)),
            terminal)) {
      if (groups.isAsked()) {
        printGroups(groups.of(table), format, builder);
        return ExitStatus.DONE;
      }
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
      return new FacetListing(
          simplices ? whole.triangulated() : whole, simplices, options, table, null);
    }
  }

  private void printGroups(Grouping grouping, FacetFormat format, HullOptions.Builder builder)
      throws IOException {
    Table table = grouping.table;
    List<FacetListing> all;
    try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
      HullOptions options = engine.resolve(builder, table);
      HullOptions each = grouping.each(options);
      all =
          grouping.map(
              options,
              rows -> {
                try (PointSet points = grouping.points(rows, surface.exact)) {
                  HullSurface whole = Hyperhull.surface(points, each);
                  return new FacetListing(
                      triangulate ? whole.triangulated() : whole, triangulate, each, table, rows);
                }
              });
    }
    output.write(terminal, out -> writeGroups(grouping, all, format, out));
    terminal.say(
        Figures.count(
                all.stream().mapToLong(found -> found.surface().facetCount()).sum(),
                "facet",
                "facets")
            + " in "
            + Figures.count(all.size(), "group", "groups")
            + "; "
            + Figures.coordinates(table));
    surface.noteSimplified(
        all.stream().mapToDouble(found -> found.surface().tolerance()).max().orElse(0),
        builder,
        terminal);
  }

  private void writeGroups(
      Grouping grouping, List<FacetListing> all, FacetFormat format, OutputStream out)
      throws IOException {
    if (format == FacetFormat.JSON) {
      Output.text(
              text ->
                  grouping.writeJson(
                      group -> to -> FacetFormat.writeJsonFields(all.get(group), to), text))
          .writeTo(out);
    } else if (format == FacetFormat.CSV) {
      List<String> header =
          new ArrayList<>(Labels.beside(grouping.table.coordinateNames(), List.of("offset")));
      header.add("offset");
      IntFunction<Stream<String>> planes =
          group ->
              IntStream.range(0, all.get(group).surface().facetCount())
                  .mapToObj(facet -> Figures.joined(all.get(group).surface().equation(facet), ","));
      Output.text(text -> grouping.writeCsv(header, planes, text)).writeTo(out);
    } else {
      for (FacetListing found : all) {
        format.write(found, out, terminal);
      }
    }
  }
}
