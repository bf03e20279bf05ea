package dev.hyperhull.cli.report;

import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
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
 * @param points those of the table, and then any elements that were added
 * @param formulas by row; empty if the table has amounts instead
 */
public record PhaseListing(
    PhaseDiagram diagram, Table table, PointSet points, List<String> formulas, boolean perAtom) {
  /** A row's formula; or its first label that is text; or a formula made of its amounts. */
  public String name(int row) {
    if (!formulas.isEmpty()) {
      return formulas.get(row).replace(" ", "");
    }
    boolean added = row >= table.points().rows();
    List<String> cells = added ? List.of() : table.cells(row);
    for (int column : Labels.of(table, !added).columns()) {
      if (!cells.get(column).isBlank() && !NumberSpelling.isNumber(cells.get(column))) {
        return cells.get(column).strip();
      }
    }
    StringBuilder formula = new StringBuilder();
    double[] amounts = points.row(row);
    for (int element : composition(row).elements()) {
      formula
          .append(element(element))
          .append(amounts[element] == 1 ? "" : Figures.shortest(amounts[element]));
    }
    return formula.toString();
  }

  public String element(int number) {
    if (!formulas.isEmpty()) {
      return Formula.ELEMENTS.get(number);
    }
    String name = table.header().get(table.coordinateColumns()[number]);
    return name.isEmpty() ? "(" + (table.coordinateColumns()[number] + 1) + ")" : name;
  }

  Composition composition(int row) {
    return composition(points, formulas, row);
  }

  /** What a row is made of, by its formula, or by its amounts if there are no formulas. */
  public static Composition composition(PointSet points, List<String> formulas, int row) {
    return formulas.isEmpty()
        ? Composition.of(Arrays.copyOf(points.row(row), points.columns() - 1))
        : Formula.parse(formulas.get(row));
  }

  double energyPerAtom(int row) {
    return points.row(row)[points.columns() - 1] / (perAtom ? 1 : composition(row).atoms());
  }

  public IntStream rows() {
    return IntStream.range(0, diagram.rows()).filter(points::hasRow);
  }

  public String summary() {
    int own = table.points().rows();
    int added = points.rows() - own;
    return rows().filter(row -> row < own && diagram.isStable(row)).count()
        + " of "
        + Figures.count(rows().count() - added, "compound", "compounds")
        + " stable, with energies read per "
        + (perAtom ? "atom" : "formula")
        + (added == 0 ? "" : " and " + Figures.count(added, "element", "elements") + " put at 0");
  }
}
