package dev.hyperhull.cli.command;

import dev.hyperhull.Blend;
import dev.hyperhull.HullOptions;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.RowException;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.CompoundList;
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
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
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
      "  hyperhull phases alloys.csv --amounts Al,Cu,Mg --energy formation --per-atom",
      "  hyperhull phases new.csv --formula formula --energy energy --reference known.csv"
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

  @Option(
      names = "--elements",
      paramLabel = "LIST",
      description = "Take only the compounds that have no other elements than these.")
  List<String> elements = new ArrayList<>();

  @Option(
      names = "--potentials",
      description = "Add the chemical potentials that prove the height, as element:energy pairs.")
  boolean potentials;

  @Mixin RivalOptions rivals;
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
    if (report != null && rivals.isAsked()) {
      throw new IllegalArgumentException(
          "--report draws a file's own diagram, so it goes with neither --reference nor"
              + " --leave-one-out");
    }
    Output.check(rivals.inputs(file), output.file, report);
    HullOptions.Builder builder = speed.builder(terminal);
    try (CompoundList own = read(file);
        CompoundList given = rivals.reference == null ? own : read(rivals.reference);
        CompoundList known =
            formation ? given.with(_ -> true, CompoundChecks.missingElements(own, given)) : given) {
      CompoundList asked = rivals.reference == null ? known : own;
      PhaseDiagram diagram;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        PhaseDiagram.Compounds compounds = parse(asked);
        diagram =
            rivals.reference != null
                ? compounds.against(parse(known), builder.build())
                : rivals.leaveOneOut
                    ? compounds.leaveOneOut(builder.build())
                    : compounds.score(builder.build());
      }
      warn(known, CompoundChecks.missingElements(asked, known));
      if (rivals.reference != null) {
        warn(asked, new int[0]);
      }
      print(new PhaseListing(diagram, asked, perAtom), known, builder.build().threads());
    }
    return ExitStatus.DONE;
  }

  private void warn(CompoundList list, int[] missing) {
    CompoundChecks.warnings(list, missing, perAtom)
        .forEach(warning -> terminal.say(list.file() + ": warning: " + warning));
  }

  private CompoundList read(String name) throws IOException {
    ReadOptions.Builder reading =
        formula == null
            ? input.withColumns(String.join(",", amounts) + "," + energy)
            : input.withColumns(energy).labels(formula);
    Table table = InputOptions.read(name, reading, terminal);
    try {
      CompoundList all =
          new CompoundList(InputOptions.name(name), table, table.points(), formulas(table));
      return elements.isEmpty() ? all : subsystem(all);
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private CompoundList subsystem(CompoundList all) throws IOException {
    String list = String.join(",", elements);
    BitSet chosen = formula == null ? RowLists.asSet(all.table().pointColumns(list)) : new BitSet();
    for (String symbol : formula == null ? new String[0] : list.split("[,-]", -1)) {
      if (!Formula.ELEMENTS.contains(symbol.strip())) {
        throw new IllegalArgumentException(
            "--elements does not know the element " + Refusal.quote(symbol));
      }
      chosen.set(Formula.ELEMENTS.indexOf(symbol.strip()));
    }
    IntPredicate within = row -> Arrays.stream(all.elements(row)).allMatch(chosen::get);
    if (all.rows().noneMatch(within)) {
      throw new IOException(
          all.file() + ": every compound has other elements than " + Refusal.quote(list));
    }
    return all.with(within, new int[0]);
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

  private PhaseDiagram.Compounds parse(CompoundList list) throws IOException {
    PhaseDiagram.Energy unit =
        perAtom ? PhaseDiagram.Energy.PER_ATOM : PhaseDiagram.Energy.PER_FORMULA;
    try {
      return formula == null
          ? PhaseDiagram.Compounds.ofAmounts(list.points(), unit)
          : PhaseDiagram.Compounds.ofFormulas(list.formulas(), list.points(), unit);
    } catch (RowException e) {
      String cell = formula == null ? "" : ", " + Refusal.quote(list.formulas().get(e.row()));
      throw new IOException(
          list.file() + ": " + list.table().place(e.row()) + cell + ": " + e.problem(), e);
    }
  }

  private void print(PhaseListing found, CompoundList known, int threads) throws IOException {
    CompoundList asked = found.compounds();
    if (report != null) {
      Output.write(report, terminal, Output.text(new PhaseReport(asked.file(), found)::writeTo));
    }
    List<String> header =
        new ArrayList<>(List.of("height", "stable", "decomposition", "decomposition_rows"));
    header.addAll(potentials ? List.of("potentials") : List.of());
    ScoreText text =
        new ScoreText(
            Labels.of(asked.table(), true),
            header,
            asked.points()::hasRow,
            row ->
                Double.isNaN(found.diagram().height(row))
                    ? ",".repeat(header.size() - 1)
                    : cells(found, known, row));
    output.write(terminal, Output.text(out -> text.write(threads, out)));
    output.noteExtension("CSV", "csv", terminal);
    terminal.say(found.summary() + "; " + Figures.coordinates(asked.table()));
  }

  /** An element that was added has no row, and goes by its name in both lists. */
  private String cells(PhaseListing found, CompoundList known, int row) {
    PhaseDiagram diagram = found.diagram();
    Blend phases = diagram.decomposition(row);
    int listed = known.table().points().rows();
    String cells =
        String.join(
            ",",
            ScoreText.number(diagram.height(row)),
            Boolean.toString(diagram.isStable(row)),
            SafeCsvWriter.cell(ScoreText.pairs(phases, phase -> known.name((int) phase))),
            SafeCsvWriter.cell(
                ScoreText.pairs(
                    phases,
                    phase -> phase < listed ? Long.toString(phase) : known.name((int) phase))));
    if (!potentials) {
      return cells;
    }
    double[] energies = diagram.potentials(row);
    return cells
        + ","
        + SafeCsvWriter.cell(
            Arrays.stream(found.compounds().elements(row))
                .mapToObj(
                    element ->
                        found.compounds().element(element)
                            + ":"
                            + ScoreText.number(energies[element]))
                .collect(Collectors.joining(" ")));
  }
}
