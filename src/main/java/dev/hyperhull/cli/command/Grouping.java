package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;

/**
 * A table's rows in groups with the same text in some columns, in the order of their first rows.
 */
final class Grouping {
  /** Tasks for each thread: enough to even out groups of unequal size. */
  private static final int TASKS_PER_THREAD = 64;

  final Table table;
  private final int[] columns;
  private final Map<List<String>, IntArrayList> groups = new LinkedHashMap<>();
  private final List<String> names;
  private final List<List<String>> keys;
  private final List<int[]> members;

  Grouping(Table table, int[] columns) {
    this.table = table;
    this.columns = columns;
    names =
        Arrays.stream(columns)
            .mapToObj(
                j -> table.header().get(j).isEmpty() ? "label_" + (j + 1) : table.header().get(j))
            .toList();
    for (int row = 0; row < table.points().rows(); row++) {
      if (table.points().hasRow(row)) {
        groups.computeIfAbsent(key(row), _ -> new IntArrayList()).addInt(row);
      }
    }
    keys = List.copyOf(groups.keySet());
    members = groups.values().stream().map(IntArrayList::toIntArray).toList();
  }

  /** The text that a row has in the grouping's columns. */
  List<String> key(int row) {
    return key(table, columns, row);
  }

  static List<String> key(Table table, int[] columns, int row) {
    List<String> cells = table.cells(row);
    return Arrays.stream(columns).mapToObj(column -> cells.get(column).strip()).toList();
  }

  /** The rows of a group; none if there is no such group. */
  int[] rows(List<String> key) {
    IntArrayList rows = groups.get(key);
    return rows == null ? new int[0] : rows.toIntArray();
  }

  /** The options for one group's own job. */
  HullOptions each(HullOptions options) {
    return options.toBuilder().threads(threadsEach(options)).build();
  }

  /** The threads for one group's own job: all of them if there are too few groups to share. */
  private int threadsEach(HullOptions options) {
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

  /** Writes lines for each group: its key, and some more cells, which are no user's text. */
  void writeCsv(List<String> header, IntFunction<Stream<String>> lines, Writer out)
      throws IOException {
    String all = csv(Labels.beside(names, header)) + csv(header);
    out.write(all.substring(0, all.length() - 1) + "\n");
    for (int group = 0; group < keys.size(); group++) {
      String key = csvKey(group);
      for (String line : lines.apply(group).toList()) {
        out.write(key + line + "\n");
      }
    }
  }

  /** A group's key as cells, each with a comma after it. */
  String csvKey(int group) {
    return csv(keys.get(group));
  }

  /** The same for the names of the key's columns, with a prefix, beside some columns of ours. */
  String csvNames(String prefix, List<String> ours) {
    return csv(Labels.beside(names.stream().map(name -> prefix + name).toList(), ours));
  }

  String jsonKey(int group) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> Figures.json(names.get(i)) + ":" + Figures.json(keys.get(group).get(i)))
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static String csv(List<String> cells) {
    return cells.stream().map(cell -> SafeCsvWriter.cell(cell) + ",").collect(Collectors.joining());
  }

  /** Writes an array with an object for each group: its key, its size and some more members. */
  void writeJson(IntFunction<Output.Text> fields, Writer out) throws IOException {
    for (int group = 0; group < keys.size(); group++) {
      out.write(
          (group == 0 ? "[" : ",\n")
              + "{\"group\":"
              + jsonKey(group)
              + ",\"rows\":"
              + members.get(group).length
              + ",");
      fields.apply(group).writeTo(out);
      out.write("}");
    }
    out.write("]\n");
  }
}
