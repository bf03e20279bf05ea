package dev.hyperhull.cli.command;

import dev.hyperhull.Efficiency;
import dev.hyperhull.HullOptions;
import dev.hyperhull.RowException;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull efficiency}. */
@Command(
    name = "efficiency",
    description = "Prints, as CSV, each row's efficiency and peers by data envelopment analysis.",
    footer = {
      "",
      "Examples:",
      "  hyperhull efficiency branches.csv --inputs staff,rent --outputs loans,deposits",
      "  hyperhull efficiency farms.csv --inputs 2-5 --outputs 6 --returns constant"
    })
public final class EfficiencyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "One unit in each row; - is stdin.")
  String file;

  @Option(
      names = "--inputs",
      paramLabel = "LIST",
      required = true,
      description = "What a unit uses.")
  List<String> inputs = new ArrayList<>();

  @Option(names = "--outputs", paramLabel = "LIST", required = true, description = "What it makes.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--returns",
      paramLabel = "KIND",
      description = "Returns to scale: variable or constant. Default: variable.")
  Efficiency.Returns returns = Efficiency.Returns.VARIABLE;

  @Option(
      names = "--orientation",
      paramLabel = "KIND",
      description = "input, to shrink the inputs, or output, to raise the outputs. Default: input.")
  Efficiency.Orientation orientation = Efficiency.Orientation.INPUT;

  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  public EfficiencyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file), output.file);
    HullOptions.Builder builder = speed.builder(terminal);
    String used = String.join(",", inputs);
    String made = String.join(",", outputs);
    try (Table table = InputOptions.read(file, input.withColumns(used + "," + made), terminal)) {
      Efficiency scores;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        scores =
            Efficiency.of(
                table.points(),
                table.pointColumns(used),
                table.pointColumns(made),
                returns,
                orientation,
                builder.build());
      } catch (RowException e) {
        throw new IOException(
            InputOptions.name(file) + ": " + table.place(e.row()) + ": " + e.problem(), e);
      }
      ScoreText text =
          new ScoreText(
              Labels.of(table, true),
              "efficiency,peers",
              row ->
                  ScoreText.number(scores.score(row))
                      + ","
                      + ScoreText.pairs(scores.peers(row), Long::toString));
      output.write(terminal, Output.text(out -> text.write(builder.build().threads(), out)));
      output.noteExtension("CSV", "csv", terminal);
      long efficient =
          IntStream.range(0, scores.rows()).filter(row -> scores.score(row) == 1).count();
      long none = IntStream.range(0, scores.rows()).filter(row -> scores.score(row) == 0).count();
      terminal.say(
          efficient
              + " of "
              + Figures.count(scores.rows(), "row", "rows")
              + " efficient"
              + (none == 0
                  ? ""
                  : "; " + none + " score 0, since what they make can be had for nothing")
              + "; "
              + Figures.coordinates(table));
    }
    return ExitStatus.DONE;
  }
}
