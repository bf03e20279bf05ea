package dev.hyperhull.cli.report;

import dev.hyperhull.io.Table;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a table that are printed beside a row's number, as text in CSV. */
public record Labels(Table table, int[] columns) {
  /** All columns that are not coordinates, if they are wanted. The table must have its cells. */
  public static Labels of(Table table, boolean wanted) {
    int[] all = RowLists.upTo(wanted ? table.header().size() : 0);
    return new Labels(table, RowLists.without(all, table.coordinateColumns()));
  }

  /** The header's line: the row number, the labels, and then some columns of ours. */
  public String header(List<String> ours) {
    List<String> names = table.header();
    List<String> theirs =
        Arrays.stream(columns)
            .mapToObj(
                column -> names.get(column).isEmpty() ? "label_" + (column + 1) : names.get(column))
            .toList();
    List<String> taken = Stream.concat(Stream.of("row"), ours.stream()).toList();
    return Stream.of(List.of("row"), beside(theirs, taken), ours)
        .flatMap(List::stream)
        .map(SafeCsvWriter::cell)
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** The user's names, where one that would double a name of ours gets {@code input_} before it. */
  public static List<String> beside(List<String> theirs, List<String> ours) {
    Set<String> taken = new HashSet<>(ours);
    taken.addAll(theirs);
    List<String> names = new ArrayList<>();
    for (String name : theirs) {
      String free = name;
      while (ours.contains(name) && !taken.add(free)) {
        free = "input_".concat(free);
      }
      names.add(free);
    }
    return names;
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
