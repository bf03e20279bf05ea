package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.agrona.collections.IntArrayList;

/**
 * A table's rows in groups with the same text in some columns, in the order of their first rows.
 */
final class Grouping {
  /** Tasks for each thread: enough to even out groups of unequal size. */
  private static final int TASKS_PER_THREAD = 64;

  final Table table;
  private final List<String> names;
  private final List<List<String>> keys;
  private final List<int[]> members;

  Grouping(Table table, int[] columns) {
    this.table = table;
    names =
        Arrays.stream(columns)
            .mapToObj(
                j -> table.header().get(j).isEmpty() ? "label_" + (j + 1) : table.header().get(j))
            .toList();
    Map<List<String>, IntArrayList> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.points().rows(); row++) {
      if (table.points().hasRow(row)) {
        List<String> cells = table.cells(row);
        String[] key = new String[columns.length];
        Arrays.setAll(key, i -> cells.get(columns[i]).strip());
        groups.computeIfAbsent(List.of(key), _ -> new IntArrayList()).addInt(row);
      }
    }
    keys = List.copyOf(groups.keySet());
    members = groups.values().stream().map(IntArrayList::toIntArray).toList();
  }

  /** The threads for one group's own job: all of them if there are too few groups to share. */
  int threadsEach(HullOptions options) {
    return members.size() < options.threads() ? options.threads() : 1;
  }

  /** Runs a job on each group's rows, side by side. An error names its group. */
  <T> List<T> map(HullOptions options, Function<int[], T> job) {
    List<T> results = new ArrayList<>(Collections.<T>nCopies(members.size(), run(0, job)));
    int threads = options.threads() / threadsEach(options);
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      workers.forRanges(
          "searching groups",
          members.size(),
          Math.ceilDiv(members.size(), TASKS_PER_THREAD * threads),
          (from, to) -> {
            for (int group = Math.max(1, from); group < to; group++) {
              results.set(group, run(group, job));
            }
          });
    }
    return results;
  }

  private <T> T run(int group, Function<int[], T> job) {
    try {
      return job.apply(members.get(group));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "group " + Refusal.quote(String.join(", ", keys.get(group))) + ": " + e.getMessage(), e);
    }
  }

  double[][] values(int[] rows) {
    return Arrays.stream(rows).mapToObj(table.points()::row).toArray(double[][]::new);
  }

  /** A copy of some rows, which the caller closes. */
  PointSet points(int[] rows, boolean exact) {
    if (!exact) {
      return PointSet.of(values(rows));
    }
    try (PointSet.Builder builder = PointSet.builder(table.points().columns())) {
      String[] cells = new String[table.points().columns()];
      for (int row : rows) {
        Arrays.setAll(cells, column -> table.points().fraction(row, column));
        builder.addExact(cells);
      }
      return builder.build();
    }
  }

  /** Writes each group's key and one more cell, which is no user's text. */
  void writeCsv(String name, IntFunction<String> cell, Writer out) throws IOException {
    out.write(csv(names) + name + "\n");
    for (int group = 0; group < keys.size(); group++) {
      out.write(csv(keys.get(group)) + cell.apply(group) + "\n");
    }
  }

  private static String csv(List<String> cells) {
    return cells.stream().map(cell -> SafeCsvWriter.cell(cell) + ",").collect(Collectors.joining());
  }

  /** Writes an array with an object for each group: its key, its size and some more members. */
  void writeJson(IntFunction<String> fields, Writer out) throws IOException {
    for (int group = 0; group < keys.size(); group++) {
      out.write(group == 0 ? "[{\"group\":{" : ",\n{\"group\":{");
      for (int i = 0; i < names.size(); i++) {
        out.write(
            (i == 0 ? "" : ",")
                + Figures.json(names.get(i))
                + ":"
                + Figures.json(keys.get(group).get(i)));
      }
      out.write("},\"rows\":" + members.get(group).length + "," + fields.apply(group) + "}");
    }
    out.write("]\n");
  }
}
