package dev.hyperhull.cli;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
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
final class LayersCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(names = "--depth", paramLabel = "K", description = "Stop after K layers.")
  int depth = Integer.MAX_VALUE;

  @Option(
      names = "--exact",
      description = "No tolerance: the true layers of the numbers as they are written.")
  boolean exact;

  @Mixin Output output;
  @Mixin EngineOptions engine;
  @Mixin InputOptions input;

  LayersCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder options = engine.builder(terminal).exact(exact);
    int[] layers;
    try (Table table = InputOptions.read(file, input.builder().exact(exact), terminal);
        ProgressDisplay _ = new ProgressDisplay(terminal, options)) {
      layers = Hyperhull.layers(table.points(), depth, engine.resolve(options, table));
    }
    output.write(
        terminal,
        Output.text(
            out -> {
              for (int layer : layers) {
                out.write(layer + "\n");
              }
            }));
    long left = Arrays.stream(layers).filter(layer -> layer == 0).count();
    terminal.say(
        Figures.count(Arrays.stream(layers).max().orElse(0), "layer", "layers")
            + " in "
            + Figures.count(layers.length, "row", "rows")
            + (left == 0 ? "" : "; " + left + " are in none of them and show 0"));
    return Main.DONE;
  }
}
