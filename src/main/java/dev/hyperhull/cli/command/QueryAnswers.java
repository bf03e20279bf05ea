package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullProjection;
import dev.hyperhull.HullQuery;
import dev.hyperhull.LeaveOneOut;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.OrderedText;
import dev.hyperhull.hull.query.BatchLocator;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Answers chunks of queries on all threads, as lines of CSV in their order. */
final class QueryAnswers {
  private final Map<List<String>, QueryTarget> targets;
  private final QueryColumns columns;
  private final List<String> names;
  private final Units units;
  private final int threads;

  /**
   * For each column of the hull, the column of the queries that matches it; null if the points are
   * their own queries.
   */
  private final int @Nullable [] order;

  private final boolean heights;
  private final List<String> header = new ArrayList<>(List.of("inside", "distance"));
  private final LongAdder inside = new LongAdder();
  private final LongAdder answered = new LongAdder();
  private final LongAdder strays = new LongAdder();

  /** Takes the hull of each group. The key of a single one is empty. */
  QueryAnswers(
      Map<List<String>, QueryTarget> targets,
      QueryColumns columns,
      List<String> names,
      Units units,
      int @Nullable [] order,
      int threads) {
    this.targets = targets;
    this.columns = columns;
    this.names = names;
    this.units = units;
    this.order = order;
    this.threads = threads;
    HullOptions options = targets.values().iterator().next().hull.options();
    heights = order != null && options.minimize().length + options.maximize().length == 1;
    header.addAll(heights ? List.of("height", "decomposition") : List.of());
    header.addAll(order != null && columns.leaveOneOut ? List.of("share_closer") : List.of());
    header.addAll(columns.header(names));
  }

  List<String> header() {
    return header;
  }

  String summary() {
    return inside.sum()
        + " of "
        + (order == null
            ? Figures.count(answered.sum(), "row", "rows") + " inside the others"
            : Figures.count(answered.sum(), "query", "queries") + " inside")
        + (strays.sum() == 0
            ? ""
            : "; "
                + strays.sum()
                + " without a distance, since their group has no "
                + (order == null ? "other point" : "point"));
  }

  /** Answers a chunk whose first row has the given number, and whose groups are in some columns. */
  void write(Labels chunk, int[] groupColumns, long offset, Writer out) throws IOException {
    PointSet points = chunk.table().points();
    int grain = BatchLocator.grain(names.size(), points.rows(), threads);
    OrderedText.write(
        Workers.tasks(points.rows(), grain),
        threads,
        task -> {
          IntStream rows =
              IntStream.range(task * grain, (int) Math.min(points.rows(), (task + 1L) * grain));
          return answer(chunk, groupColumns, rows.filter(points::hasRow).toArray(), offset);
        },
        out);
  }

  private String answer(Labels chunk, int[] groupColumns, int[] rows, long offset) {
    Map<List<String>, IntArrayList> groups = new HashMap<>();
    StringBuilder[] lines = new StringBuilder[rows.length];
    for (int i = 0; i < rows.length; i++) {
      lines[i] = chunk.begin(offset + rows[i], rows[i], new StringBuilder());
      List<String> key =
          groupColumns.length == 0 ? List.of() : Grouping.key(chunk.table(), groupColumns, rows[i]);
      groups.computeIfAbsent(key, _ -> new IntArrayList()).addInt(i);
    }
    PointSet points = chunk.table().points();
    groups.forEach(
        (key, places) -> {
          QueryTarget target = targets.get(key);
          if (target == null) {
            places.forEachInt(i -> appendNone(lines[i]));
          } else if (order == null) {
            places.forEachInt(i -> appendOwn(target, rows[i], points.row(rows[i]), lines[i]));
          } else {
            QueryFiles.Matched matched = new QueryFiles.Matched(points, order);
            double[][] asked =
                places.stream().map(i -> matched.row(rows[i])).toArray(double[][]::new);
            target.with(query -> append(target, query, asked, i -> lines[places.getInt(i)]));
          }
        });
    answered.add(rows.length);
    return Arrays.stream(lines).map(line -> line.append('\n')).collect(Collectors.joining());
  }

  private void appendNone(StringBuilder line) {
    strays.increment();
    line.append(false).repeat(',', header.size() - 1);
  }

  private void appendDistance(double distance, StringBuilder line) {
    inside.add(distance == 0 ? 1 : 0);
    line.append(distance == 0).append(',').append(Figures.shortest(distance));
  }

  private void appendOwn(QueryTarget target, int row, double[] point, StringBuilder line) {
    LeaveOneOut others = Objects.requireNonNull(target.others);
    double distance = others.distance(target.place(row));
    if (Double.isNaN(distance)) {
      appendNone(line);
      return;
    }
    appendDistance(distance, line);
    columns.append(
        target,
        point,
        columns.wantsProjection(distance)
            ? others.projection(target.place(row)).orElseThrow()
            : null,
        names,
        line);
  }

  private void append(
      QueryTarget target, HullQuery query, double[][] points, IntFunction<StringBuilder> lines) {
    List<HullProjection> projections = query.projectEach(points, units);
    for (int i = 0; i < points.length; i++) {
      StringBuilder line = lines.apply(i);
      double distance = projections.get(i).distance();
      appendDistance(distance, line);
      if (heights) {
        line.append(
            query
                .height(points[i])
                .map(
                    known ->
                        ","
                            + Figures.shortest(known.height())
                            + ","
                            + target.pairs(known.decomposition()))
                .orElse(",,outside the range"));
      }
      if (target.others != null) {
        line.append(',').append(ScoreText.number(target.others.shareBelow(distance)));
      }
      columns.append(target, points[i], projections.get(i), names, line);
    }
  }
}
