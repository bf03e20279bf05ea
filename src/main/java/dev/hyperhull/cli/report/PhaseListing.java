package dev.hyperhull.cli.report;

import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.analysis.score.Composition;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.text.NumberSpelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A file's phase diagram, with what it takes to print it.
 *
 * @param formulas by row; empty if the table has amounts instead
 */
public record PhaseListing(
    PhaseDiagram diagram, Table table, List<String> formulas, boolean perAtom) {
  /** A row's formula; or its first label that is text; or a formula made of its amounts. */
  public String name(int row) {
    if (!formulas.isEmpty()) {
      return formulas.get(row).replace(" ", "");
    }
    List<String> cells = table.cells(row);
    for (int column : Labels.of(table, true).columns()) {
      if (!cells.get(column).isBlank() && !NumberSpelling.isNumber(cells.get(column))) {
        return cells.get(column).strip();
      }
    }
    StringBuilder formula = new StringBuilder();
    double[] amounts = table.points().row(row);
    for (int element : composition(row).elements()) {
      formula
          .append(element(element))
          .append(amounts[element] == 1 ? "" : Figures.shortest(amounts[element]));
    }
    return formula.toString();
  }

  String element(int number) {
    if (!formulas.isEmpty()) {
      return Formula.ELEMENTS.get(number);
    }
    String name = table.header().get(table.coordinateColumns()[number]);
    return name.isEmpty() ? "(" + (table.coordinateColumns()[number] + 1) + ")" : name;
  }

  Composition composition(int row) {
    return formulas.isEmpty()
        ? Composition.of(Arrays.copyOf(table.points().row(row), table.points().columns() - 1))
        : Formula.parse(formulas.get(row));
  }

  double energyPerAtom(int row) {
    return table.points().row(row)[table.points().columns() - 1]
        / (perAtom ? 1 : composition(row).atoms());
  }

  IntStream rows() {
    return IntStream.range(0, diagram.rows()).filter(table.points()::hasRow);
  }

  public String summary() {
    return rows().filter(diagram::isStable).count()
        + " of "
        + Figures.count(rows().count(), "compound", "compounds")
        + " stable, with energies read per "
        + (perAtom ? "atom" : "formula");
  }
}
