package dev.hyperhull.cli.command;

import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;

import dev.hyperhull.Hull;
import dev.hyperhull.HullProjection;
import dev.hyperhull.HullQuery;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.cli.options.QueryFiles;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.hull.query.BatchLocator;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** Answers chunks of queries on all threads, as lines of CSV in their order. */
final class QueryAnswers {
  private final Hull hull;
  private final Units units;
  private final int[] order;
  private final boolean nearest;
  private final boolean weights;
  private final boolean heights;
  private final Queue<HullQuery> idle = new ConcurrentLinkedQueue<>();
  private final LongAdder inside = new LongAdder();
  private final LongAdder answered = new LongAdder();

  /** Takes, for each column of the hull, the column of the queries that matches it. */
  QueryAnswers(Hull hull, Units units, int[] order, boolean nearest, boolean weights) {
    this.hull = hull;
    this.units = units;
    this.order = order;
    this.nearest = nearest;
    this.weights = weights;
    heights = hull.options().minimize().length + hull.options().maximize().length == 1;
    // The first workspace builds the index, which takes threads of its own.
    idle.add(hull.newQuery());
  }

  /** The header's line from the end of the labels on. */
  String header(List<String> names) {
    StringBuilder header = new StringBuilder("inside,distance");
    header.append(heights ? ",height,decomposition" : "");
    for (int column = 0; nearest && column < names.size(); column++) {
      String name = names.get(column).isEmpty() ? Integer.toString(column + 1) : names.get(column);
      header.append(',').append(SafeCsvWriter.cell("nearest_" + name));
    }
    return header.append(weights ? ",weights\n" : "\n").toString();
  }

  String summary() {
    return inside.sum() + " of " + Figures.count(answered.sum(), "query", "queries") + " inside";
  }

  /** Answers a chunk whose first row has the given number. */
  void write(Labels chunk, long offset, Writer out) throws IOException {
    PointSet points = chunk.table().points();
    int threads = hull.options().threads();
    int grain = BatchLocator.grain(hull.columns(), points.rows(), threads);
    int tasks = Workers.tasks(points.rows(), grain);
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      for (int start = 0; start < tasks; start += TASKS_PER_ROUND) {
        int first = start;
        String[] lines = new String[Math.min(TASKS_PER_ROUND, tasks - start)];
        workers.forEach(
            "querying",
            lines.length,
            idle,
            hull::newQuery,
            (query, task) -> {
              int from = (first + task) * grain;
              IntStream rows = IntStream.range(from, Math.min(points.rows(), from + grain));
              lines[task] = answer(query, chunk, rows.filter(points::hasRow).toArray(), offset);
            });
        for (String text : lines) {
          out.write(text);
        }
      }
    }
  }

  private String answer(HullQuery query, Labels chunk, int[] rows, long offset) {
    QueryFiles.Matched matched = new QueryFiles.Matched(chunk.table().points(), order);
    double[][] points = Arrays.stream(rows).mapToObj(matched::row).toArray(double[][]::new);
    List<HullProjection> projections = query.projectEach(points, units);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      HullProjection projection = projections.get(i);
      inside.add(projection.inside() ? 1 : 0);
      chunk.begin(offset + rows[i], rows[i], text).append(projection.inside());
      text.append(',').append(Figures.shortest(projection.distance()));
      if (heights) {
        text.append(
            query
                .height(points[i])
                .map(known -> "," + Figures.shortest(known.height()) + "," + known.decomposition())
                .orElse(",,outside the range"));
      }
      text.append(nearest ? "," + Figures.joined(projection.nearest(), ",") : "");
      text.append(weights ? "," + projection.blend() : "").append('\n');
    }
    answered.add(rows.length);
    return text.toString();
  }
}
