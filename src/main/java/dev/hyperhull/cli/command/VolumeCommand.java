package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullVolume;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Representation;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.PolyhedronFile;
import dev.hyperhull.cli.options.SurfaceOptions;
import dev.hyperhull.cli.report.VolumeListing;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull volume}. */
@Command(
    name = "volume",
    description = "Prints the hull's volume, which is its area in the plane.",
    footer = {
      "",
      "Examples:",
      "  hyperhull volume points.csv",
      "  hyperhull volume scan.ply --format json",
      "  hyperhull volume polytope.ext --exact"
    })
public final class VolumeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description = "number, or json, which adds the surface area and the centroid.")
  Format format = Format.NUMBER;

  @Mixin Groups groups;
  @Mixin Output output;
  @Mixin SurfaceOptions surface;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  enum Format {
    NUMBER,
    JSON
  }

  public VolumeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = surface.addTo(engine.builder(terminal));
    long start = System.nanoTime();
    Representation corners = PolyhedronFile.cornersOf(file, builder, terminal);
    try (Table table =
        PolyhedronFile.points(
            file, corners, groups.addTo(input.builder().exact(surface.exact)), terminal)) {
      if (groups.isAsked()) {
        printGroups(table, builder);
        return ExitStatus.DONE;
      }
      HullVolume volume;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        HullOptions options = engine.resolve(builder, table);
        volume =
            corners != null && takesAsItIs(corners, table)
                ? corners.volume()
                : Hyperhull.volume(table.points(), options);
      }
      VolumeListing found = new VolumeListing(volume, surface.exact);
      String text = format == Format.JSON ? "{" + found.jsonFields() + "}" : found.number();
      output.write(terminal, Output.text(out -> out.write(text + "\n")));
      if (format == Format.NUMBER) {
        output.noteExtension("one number", "txt", terminal, "json");
      }
      terminal.say(
          "the hull of "
              + Figures.count(table.points().rows(), "row", "rows")
              + " in "
              + Figures.count(table.points().columns(), "column", "columns")
              + ", affine dimension "
              + volume.affineDimension()
              + ", "
              + Math.round(Figures.secondsSince(start) * 1000)
              + " ms; "
              + Figures.coordinates(table));
      if (found.isFlat()) {
        terminal.say(found.flatNote());
      }
      noteMeaning(table, volume.tolerance(), builder);
    }
    return ExitStatus.DONE;
  }

  /** Whether no option changes the set, so that its known facets give its volume. */
  private boolean takesAsItIs(Representation corners, Table table) {
    return surface.isPlain()
        && engine.goal.tolerance == null
        && !engine.goal.isFrontier()
        && Arrays.equals(table.coordinateColumns(), RowLists.upTo(corners.columns() - 1));
  }

  private void printGroups(Table table, HullOptions.Builder builder) throws IOException {
    Grouping grouping = groups.of(table);
    List<VolumeListing> sizes;
    try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
      HullOptions options = engine.resolve(builder, table);
      HullOptions single = grouping.each(options);
      sizes =
          grouping.map(
              options,
              rows -> {
                try (PointSet points = grouping.points(rows, surface.exact)) {
                  return new VolumeListing(Hyperhull.volume(points, single), surface.exact);
                }
              });
    }
    boolean json = format == Format.JSON;
    List<String> texts =
        sizes.stream().map(size -> json ? size.jsonFields() : size.number()).toList();
    output.write(
        terminal,
        Output.text(
            json
                ? out -> grouping.writeJson(group -> text -> text.write(texts.get(group)), out)
                : out ->
                    grouping.writeCsv(
                        List.of("volume"), group -> Stream.of(texts.get(group)), out)));
    long flat = sizes.stream().filter(VolumeListing::isFlat).count();
    terminal.say(
        Figures.count(sizes.size(), "group", "groups")
            + (flat == 0 ? "" : ", of which " + flat + " flat, with the volume 0")
            + "; "
            + Figures.coordinates(table));
    noteMeaning(
        table,
        sizes.stream().mapToDouble(size -> size.size().tolerance()).max().orElse(0),
        builder);
  }

  private void noteMeaning(Table table, double tolerance, HullOptions.Builder builder) {
    surface.noteSimplified(tolerance, builder, terminal);
    if (Geography.axes(table.coordinateNames()).areBoth()) {
      terminal.say(
          "warning: from longitudes and latitudes an area is in square degrees, whose size changes"
              + " with the latitude; project the points first for square metres");
    }
  }
}
