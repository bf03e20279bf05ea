package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull layers}. */
@Command(
    name = "layers",
    description =
        "Prints each row's convex layer, 1 for the outermost; 0 for a row that is deeper than"
            + " --depth or was skipped.",
    footer = {
      "",
      "Examples:",
      "  hyperhull layers points.csv",
      "  hyperhull layers branches.csv --minimize cost --maximize loans --depth 3"
    })
public final class LayersCommand implements Callable<Integer> {
  /** The characters that are written at once. */
  private static final int LINES_BUFFER = 1 << 13;

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(names = "--depth", paramLabel = "K", description = "Stop after K layers.")
  int depth = Integer.MAX_VALUE;

  @Option(
      names = "--exact",
      description = "No tolerance: the true layers of the numbers as they are written.")
  boolean exact;

  @Option(names = "--labels", description = "Print CSV with each row's number and other columns.")
  boolean labels;

  @Mixin Groups groups;
  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  public LayersCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder options = engine.builder(terminal).exact(exact);
    ReadOptions.Builder reading = groups.addTo(input.builder().exact(exact).keepCells(labels));
    try (Table table = InputOptions.read(file, reading, terminal)) {
      int[] layers;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, options)) {
        HullOptions resolved = engine.resolve(options, table);
        layers =
            groups.isAsked()
                ? peel(groups.of(table), resolved)
                : Hyperhull.layers(table.points(), depth, resolved);
      }
      output.write(terminal, Output.text(out -> write(layers, Labels.of(table, labels), out)));
      summarize(layers, Figures.coordinates(table));
    }
    return ExitStatus.DONE;
  }

  private int[] peel(Grouping grouping, HullOptions options) {
    int[] layers = new int[grouping.table.points().rows()];
    HullOptions each = grouping.each(options);
    grouping.map(
        options,
        rows -> {
          try (PointSet points = grouping.points(rows, exact)) {
            int[] found = Hyperhull.layers(points, depth, each);
            IntStream.range(0, rows.length).forEach(i -> layers[rows[i]] = found[i]);
            return found;
          }
        });
    return layers;
  }

  private void write(int[] layers, Labels shown, Writer out) throws IOException {
    StringBuilder lines = new StringBuilder(labels ? shown.header(List.of("layer")) : "");
    for (int row = 0; row < layers.length; row++) {
      (labels ? shown.begin(row, row, lines) : lines).append(layers[row]).append('\n');
      if (lines.length() > LINES_BUFFER) {
        out.append(lines);
        lines.setLength(0);
      }
    }
    out.append(lines);
  }

  private void summarize(int[] layers, String coordinates) {
    output.noteExtension("layers, one a line", "csv", terminal);
    int left = 0;
    int deepest = 0;
    for (int layer : layers) {
      left += layer == 0 ? 1 : 0;
      deepest = Math.max(deepest, layer);
    }
    terminal.say(
        Figures.count(deepest, "layer", "layers")
            + " in "
            + Figures.count(layers.length, "row", "rows")
            + (left == 0 ? "" : "; " + left + " are in none of them and show 0")
            + "; "
            + coordinates);
  }
}
