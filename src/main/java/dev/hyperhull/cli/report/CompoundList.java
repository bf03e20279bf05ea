package dev.hyperhull.cli.report;

import dev.hyperhull.PointSet;
import dev.hyperhull.analysis.score.Composition;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.text.NumberSpelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A file's compounds, with what it takes to name them.
 *
 * @param points those of the table that take part, and then any elements that were added
 * @param formulas by row; empty if the table has amounts instead
 */
public record CompoundList(String file, Table table, PointSet points, List<String> formulas)
    implements AutoCloseable {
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

  /** What a row is made of, by its formula, or by its amounts if there are no formulas. */
  public Composition composition(int row) {
    return formulas.isEmpty()
        ? Composition.of(Arrays.copyOf(points.row(row), points.columns() - 1))
        : Formula.parse(formulas.get(row));
  }

  /** A row's elements; none if it was skipped, or is one that a diagram refuses with its place. */
  public int[] elements(int row) {
    try {
      return points.hasRow(row) ? composition(row).elements() : new int[0];
    } catch (IllegalArgumentException _) {
      return new int[0];
    }
  }

  public IntStream rows() {
    return IntStream.range(0, points.rows()).filter(points::hasRow);
  }

  /** Some of the compounds, and then a row of energy 0 for each of some elements. */
  public CompoundList with(IntPredicate kept, int[] elements) {
    List<String> all = new ArrayList<>(formulas);
    try (PointSet.Builder rows = PointSet.builder(points.columns())) {
      for (int row = 0; row < points.rows(); row++) {
        PointSet.Builder _ =
            points.hasRow(row) && kept.test(row) ? rows.add(points.row(row)) : rows.skip();
      }
      for (int element : elements) {
        double[] row = new double[points.columns()];
        if (formulas.isEmpty()) {
          row[element] = 1;
        } else {
          all.add(Formula.ELEMENTS.get(element));
        }
        rows.add(row);
      }
      CompoundList list = new CompoundList(file, table, rows.build(), all);
      if (!points.equals(table.points())) {
        points.close();
      }
      return list;
    }
  }

  @Override
  public void close() {
    points.close();
    table.close();
  }
}
