package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullOverlap;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.options.FacetLimitOption;
import dev.hyperhull.cli.options.HullPair;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.PointTable;
import dev.hyperhull.cli.report.VolumeListing;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull overlap}. */
@Command(
    name = "overlap",
    description = "Prints the volume that two hulls share, or that each pair of groups does.",
    footer = {
      "",
      "Examples:",
      "  hyperhull overlap native.csv invasive.csv --format json",
      "  hyperhull overlap traits.csv --by community"
    })
public final class OverlapCommand implements Callable<Integer> {
  private static final List<String> SIZES =
      List.of("volume", "first_volume", "second_volume", "jaccard");

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "Points, a saved hull or inequalities; - is stdin.")
  String first;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "The same. Columns match by name, in any case, if both files have names.")
  @Nullable String second;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "number; json, which adds each hull's volume and the Jaccard index; or csv or npy for the"
              + " corners of the common part.")
  Format format = Format.NUMBER;

  @Mixin Groups groups;
  @Mixin FacetLimitOption limit;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  enum Format {
    NUMBER,
    JSON,
    CSV,
    NPY
  }

  public OverlapCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (groups.isAsked() == (second != null) || (groups.isAsked() && format == Format.NPY)) {
      throw new IllegalArgumentException(
          "give two files, or one file and --by, which prints csv or json");
    }
    Output.check(second == null ? List.of(first) : List.of(first, second), output.file);
    HullOptions.Builder builder = limit.addTo(speed.builder(terminal));
    if (second == null) {
      try (Table table = InputOptions.read(first, groups.addTo(input.builder()), terminal)) {
        printPairs(groups.of(table), builder);
      }
      return ExitStatus.DONE;
    }
    try (HullPair pair = HullPair.open(first, second, input, builder, terminal)) {
      HullOverlap found;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        found = Hyperhull.overlap(pair.first(), pair.second(), builder.build());
      }
      if (format == Format.CSV || format == Format.NPY) {
        output.write(
            terminal, PointTable.of(found.corners(), pair.one().names(), format == Format.NPY));
      } else {
        String text =
            format == Format.JSON ? "{" + jsonFields(found) + "}" : sizes(found, "").getFirst();
        output.write(terminal, Output.text(out -> out.write(text + "\n")));
      }
      int corners = found.corners().length;
      terminal.say(
          (corners == 0
                  ? "the hulls are apart"
                  : "the common part "
                      + (found.isSolid() ? "" : "is flat, and ")
                      + "has "
                      + Figures.count(corners, "corner", "corners"))
              + "; "
              + pair.one().describe());
    }
    return ExitStatus.DONE;
  }

  private static List<String> sizes(HullOverlap found, String none) {
    if (found.isSolid()
        && !(found.volume() >= Double.MIN_NORMAL && Double.isFinite(found.volume()))) {
      throw new IllegalArgumentException(
          "the shared volume is past the range of float64; scale the columns");
    }
    return DoubleStream.of(
            found.volume(), found.firstVolume(), found.secondVolume(), found.jaccard())
        .mapToObj(size -> Double.isFinite(size) ? VolumeListing.rounded(size) : none)
        .toList();
  }

  private static String jsonFields(HullOverlap found) {
    List<String> sizes = sizes(found, "null");
    return IntStream.range(0, SIZES.size())
        .mapToObj(i -> Figures.json(SIZES.get(i)) + ":" + sizes.get(i))
        .collect(Collectors.joining(","));
  }

  private void printPairs(Grouping grouping, HullOptions.Builder builder) throws IOException {
    List<String> lines = new ArrayList<>();
    boolean json = format == Format.JSON;
    HullOptions options = builder.build();
    List<HullSurface> hulls =
        grouping.map(
            options,
            rows -> {
              try (PointSet points = grouping.points(rows, false)) {
                return Hyperhull.surface(points, grouping.each(options));
              }
            });
    try (ProgressDisplay display = new ProgressDisplay(terminal, builder);
        Workers workers = Workers.of(Kernels.scalar(), options.threads())) {
      for (int group = 0; group < hulls.size(); group++) {
        display.onProgress("comparing groups", group, hulls.size());
        int one = group;
        String[] part = new String[hulls.size() - one - 1];
        workers.forEach(
            "comparing groups",
            part.length,
            i -> {
              int other = one + 1 + i;
              HullOverlap found = hulls.get(one).overlap(hulls.get(other));
              part[i] =
                  json
                      ? "{\"first\":"
                          + grouping.jsonKey(one)
                          + ",\"second\":"
                          + grouping.jsonKey(other)
                          + ","
                          + jsonFields(found)
                          + "}"
                      : grouping.csvKey(one)
                          + grouping.csvKey(other)
                          + String.join(",", sizes(found, ""))
                          + "\n";
            });
        lines.addAll(List.of(part));
      }
    }
    String text =
        json
            ? "[" + String.join(",\n", lines) + "]\n"
            : grouping.csvNames("first_", SIZES)
                + grouping.csvNames("second_", SIZES)
                + String.join(",", SIZES)
                + "\n"
                + String.join("", lines);
    output.write(terminal, Output.text(out -> out.write(text)));
    terminal.say(
        Figures.count(lines.size(), "pair", "pairs")
            + " of "
            + Figures.count(hulls.size(), "group", "groups")
            + "; "
            + Figures.coordinates(grouping.table));
  }
}
