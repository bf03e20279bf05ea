package dev.hyperhull.cli.command;

import dev.hyperhull.Blend;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSeparation;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.cli.options.HullPair;
import dev.hyperhull.cli.options.HullSource;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.options.UnitsOption;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.search.route.Goal;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull distance}. */
@Command(
    name = "distance",
    description = "Prints the distance between two hulls, which is 0 if they meet.",
    footer = {
      "",
      "Examples:",
      "  hyperhull distance healthy.csv ill.csv --units range",
      "  hyperhull distance arm.ply table.hull --format json"
    })
public final class DistanceCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "A", description = "Points, or a saved hull; - is stdin.")
  String first;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "The same. Columns match by name, in any case, if both files have names.")
  String second;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "number, or json, which adds the nearest points, and a plane between them or a common"
              + " point.")
  VolumeCommand.Format format = VolumeCommand.Format.NUMBER;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "How near two hulls must come to meet, as a share of each column's range. Default:"
              + " 1e-12.")
  double tolerance = Goal.DEFAULT_TOLERANCE;

  @Mixin UnitsOption measure;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  public DistanceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(first, second), output.file);
    HullOptions.Builder builder = speed.builder(terminal).tolerance(tolerance);
    try (HullPair pair = HullPair.open(first, second, input, builder, terminal)) {
      HullSeparation found;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        found = Hyperhull.distance(pair.first(), pair.second(), measure.units, builder.build());
      }
      String text =
          format == VolumeCommand.Format.JSON
              ? json(found, pair)
              : ScoreText.number(found.distance());
      output.write(terminal, Output.text(out -> out.write(text + "\n")));
      if (format == VolumeCommand.Format.NUMBER) {
        output.noteExtension("one number", "txt", terminal, "json");
      }
      terminal.say(
          (found.distance() == 0 ? "the hulls meet; " : "the hulls are apart; ")
              + pair.one().describe());
    }
    return ExitStatus.DONE;
  }

  private static String json(HullSeparation found, HullPair pair) {
    return "{\"distance\":"
        + Figures.json(found.distance())
        + ",\n\"first\":"
        + json(found.first(), found.firstBlend(), pair.one())
        + ",\n\"second\":"
        + json(found.second(), found.secondBlend(), pair.other())
        + (found.distance() == 0
            ? ",\n\"common_point\":" + Figures.json(found.first())
            : ",\n\"plane\":{\"normal\":"
                + Figures.json(found.normal())
                + ",\"offset\":"
                + Figures.json(found.offset())
                + "}")
        + "}";
  }

  private static String json(double[] point, Blend blend, HullSource source) {
    long[] kept = source instanceof HullSource.Saved hull ? hull.saved().keptRows() : null;
    IntStream places = IntStream.range(0, blend.size());
    return "{\"point\":"
        + Figures.json(point)
        + places
            .mapToObj(i -> Long.toString(kept == null ? blend.row(i) : kept[(int) blend.row(i)]))
            .collect(Collectors.joining(",", ",\"rows\":[", "]"))
        + ",\"weights\":"
        + Figures.json(IntStream.range(0, blend.size()).mapToDouble(blend::weight).toArray())
        + "}";
  }
}
