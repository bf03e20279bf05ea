package dev.hyperhull.cli.report;

import dev.hyperhull.io.Table;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The columns of a table that are printed beside a row's number, as text in CSV. */
public record Labels(Table table, int[] columns) {
  /** All columns that are not coordinates, if they are wanted. The table must have its cells. */
  public static Labels of(Table table, boolean wanted) {
    int[] all = RowLists.upTo(wanted ? table.header().size() : 0);
    return new Labels(table, RowLists.without(all, table.coordinateColumns()));
  }

  /** The header's cells for the row number and the labels, with a comma after each. */
  public String header() {
    List<String> names = table.header();
    return Arrays.stream(columns)
        .mapToObj(
            column -> names.get(column).isEmpty() ? "label_" + (column + 1) : names.get(column))
        .map(name -> SafeCsvWriter.cell(name) + ",")
        .collect(Collectors.joining("", "row,", ""));
  }

  /** Appends a row's number and its labels, with a comma after each. */
  public StringBuilder begin(long number, int row, StringBuilder line) {
    line.append(number).append(',');
    if (columns.length > 0) {
      List<String> cells = table.cells(row);
      for (int column : columns) {
        line.append(SafeCsvWriter.cell(cells.get(column))).append(',');
      }
    }
    return line;
  }
}
