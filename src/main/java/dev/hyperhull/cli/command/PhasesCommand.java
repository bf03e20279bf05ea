package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.RowException;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.report.PhaseListing;
import dev.hyperhull.cli.report.PhaseReport;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.table.SafeCsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull phases}. */
@Command(
    name = "phases",
    description =
        "Prints, as CSV, each compound's energy above the hull per atom, and what it decomposes"
            + " into.",
    footer = {
      "",
      "Examples:",
      "  hyperhull phases oxides.csv --formula formula --energy energy --report oxides.html",
      "  hyperhull phases alloys.csv --amounts Al,Cu,Mg --energy formation --per-atom"
    })
public final class PhasesCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "One compound in each row; - is stdin.")
  String file;

  @Option(names = "--energy", paramLabel = "COLUMN", required = true, description = "The energies.")
  String energy = "";

  @Option(names = "--formula", paramLabel = "COLUMN", description = "Formulas, such as Fe2(SO4)3.")
  @Nullable String formula;

  @Option(
      names = "--amounts",
      paramLabel = "LIST",
      description = "Instead of formulas, one column for each element, with counts or shares.")
  List<String> amounts = new ArrayList<>();

  @Option(names = "--per-atom", description = "The energies are per atom, and not per formula.")
  boolean perAtom;

  @Option(
      names = "--formation",
      description = "The energies are formation energies, so an element that has no row is at 0.")
  boolean formation;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description =
          "Write a page with the stable phases, and the diagram for two or three elements.")
  @Nullable Path report;

  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  public PhasesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if ((formula == null) == amounts.isEmpty()) {
      throw new IllegalArgumentException(
          "give the compositions with either --formula or --amounts");
    }
    Output.check(List.of(file), output.file, report);
    HullOptions.Builder builder = speed.builder(terminal);
    ReadOptions.Builder reading =
        formula == null
            ? input.withColumns(String.join(",", amounts) + "," + energy)
            : input.withColumns(energy).labels(formula);
    try (Table table = InputOptions.read(file, reading, terminal)) {
      List<String> formulas = new ArrayList<>(formulas(table));
      int[] missing = formation ? CompoundChecks.missingElements(table.points(), formulas) : new int[0];
      Arrays.stream(missing)
          .filter(_ -> formula != null)
          .mapToObj(Formula.ELEMENTS::get)
          .forEach(formulas::add);
      try (PointSet points =
          missing.length == 0 ? table.points() : CompoundChecks.withElements(table.points(), missing)) {
        print(score(table, points, formulas, builder), builder);
      }
    }
    return ExitStatus.DONE;
  }

  private void print(PhaseListing found, HullOptions.Builder builder) throws IOException {
    Table table = found.table();
    PhaseDiagram diagram = found.diagram();
    for (String warning : CompoundChecks.warnings(found, table.coordinateNames().getLast())) {
      terminal.say(InputOptions.name(file) + ": warning: " + warning);
    }
    if (report != null) {
      Output.write(
          report, terminal, Output.text(new PhaseReport(InputOptions.name(file), found)::writeTo));
    }
    ScoreText text =
        new ScoreText(
            Labels.of(table, true),
            "height,stable,decomposition",
            row ->
                ScoreText.number(diagram.height(row))
                    + ("," + diagram.isStable(row) + ",")
                    + SafeCsvWriter.cell(
                        ScoreText.pairs(
                            diagram.decomposition(row), phase -> found.name((int) phase))));
    output.write(terminal, Output.text(out -> text.write(builder.build().threads(), out)));
    output.noteExtension("CSV", "csv", terminal);
    terminal.say(found.summary() + "; " + Figures.coordinates(table));
  }

  private List<String> formulas(Table table) throws IOException {
    int[] named = formula == null ? new int[0] : table.headerColumns(formula);
    if (table.pointColumns(energy).length > 1 || named.length > 1) {
      throw new IllegalArgumentException("--energy and --formula each take one column");
    }
    return IntStream.range(0, named.length * table.points().rows())
        .mapToObj(row -> table.cells(row).get(named[0]).strip())
        .toList();
  }

  private PhaseListing score(
      Table table, PointSet points, List<String> formulas, HullOptions.Builder builder)
      throws IOException {
    PhaseDiagram.Energy unit =
        perAtom ? PhaseDiagram.Energy.PER_ATOM : PhaseDiagram.Energy.PER_FORMULA;
    try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
      PhaseDiagram diagram =
          formula == null
              ? PhaseDiagram.ofAmounts(points, unit, builder.build())
              : PhaseDiagram.ofFormulas(formulas, points, unit, builder.build());
      return new PhaseListing(diagram, table, points, formulas, perAtom);
    } catch (RowException e) {
      String cell = formula == null ? "" : ", " + Refusal.quote(formulas.get(e.row()));
      throw new IOException(
          InputOptions.name(file) + ": " + table.place(e.row()) + cell + ": " + e.problem(), e);
    }
  }
}
