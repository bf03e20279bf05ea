package dev.hyperhull.spark;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.hull.snapshot.RetainedRows;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import java.util.stream.StreamSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What is left of some partitions: the points that may be vertices of the whole, and their rows.
 * The rows travel with the points, so a task that is retried need not meet them in the same order.
 *
 * @param seen the rows that the last search started from
 */
record Survivors(RetainedRows kept, Map<Long, Row> rows, long seen) implements Serializable {
  /** A row's number is its partition's above this many bits of its place within that. */
  private static final int PLACE_BITS = 40;

  /**
   * A partition is searched in chunks of 16 MiB of coordinates, or as many as are kept if that is
   * more.
   */
  private static final int CHUNK_CELLS = 1 << 21;

  private static final int CHUNK_ROWS = 1 << 17;

  /** Workers for one task: Spark runs a task on each core, and says when one is killed. */
  static Workers taskWorkers() {
    TaskContext task = TaskContext.get();
    Runnable stopCheck =
        () -> {
          if (task != null && task.isInterrupted()) {
            throw new CancellationException("the task was killed");
          }
        };
    return new Workers(Kernels.auto(), 1, null, stopCheck, Workers.SILENT);
  }

  static VertexSearch search(Workers workers) {
    return VertexSearch.standard(workers, new WorkCounters());
  }

  /** Searches one partition at the scale of the whole dataset, or with no bounds at its own. */
  static Optional<Survivors> of(
      int partition,
      Iterator<Row> input,
      Coordinates coordinates,
      @Nullable BoundingBox bounds,
      Goal goal) {
    int columns = goal.worse().length;
    Map<Long, Row> rows = new HashMap<>();
    RetainedRows kept = null;
    long seen = 0;
    try (Workers workers = taskWorkers()) {
      while (input.hasNext()) {
        List<Row> chunk = new ArrayList<>();
        int size = Math.max(Math.clamp(CHUNK_CELLS / columns, 1, CHUNK_ROWS), rows.size());
        while (input.hasNext() && chunk.size() < size) {
          chunk.add(input.next().copy());
        }
        double[] cells = new double[HeapPoints.cellCount(chunk.size(), columns)];
        for (int i = 0; i < chunk.size(); i++) {
          double[] point = coordinates.read(chunk.get(i));
          coordinates.requireLength(point.length, columns);
          System.arraycopy(point, 0, cells, i * columns, columns);
        }
        Points batch = new HeapPoints(cells, columns);
        long first = ((long) partition << PLACE_BITS) + seen;
        RetainedRows.Step step =
            kept == null
                ? RetainedRows.first(batch, row -> first + row, bounds, goal, search(workers))
                : kept.add(batch, row -> first + row, goal, search(workers));
        kept = step.kept();
        Map<Long, Row> earlier = rows;
        rows =
            rowsOf(
                kept,
                number ->
                    number >= first
                        ? chunk.get((int) (number - first))
                        : Objects.requireNonNull(earlier.get(number)));
        seen += chunk.size();
      }
    }
    return kept == null ? Optional.empty() : Optional.of(new Survivors(kept, rows, seen));
  }

  private static Map<Long, Row> rowsOf(RetainedRows kept, LongFunction<Row> source) {
    Map<Long, Row> rows = new HashMap<>();
    for (long number : kept.numbers()) {
      rows.put(number, source.apply(number));
    }
    return rows;
  }

  /** All of them together, with nothing dropped. */
  static Survivors union(List<Survivors> parts) {
    if (parts.size() == 1) {
      return parts.getFirst();
    }
    Survivors left = union(parts.subList(0, parts.size() / 2));
    Survivors right = union(parts.subList(parts.size() / 2, parts.size()));
    Map<Long, Row> rows = new HashMap<>(left.rows);
    rows.putAll(right.rows);
    return new Survivors(left.kept.union(right.kept), rows, left.seen + right.seen);
  }

  /**
   * Searches again, unless so many survived the last search that one task would only be a
   * bottleneck.
   */
  Survivors thinned(Goal goal) {
    if (2L * rows.size() > seen) {
      return this;
    }
    try (Workers workers = taskWorkers()) {
      RetainedRows fewer = kept.reduce(goal, search(workers)).kept();
      // Survivors of survivors mostly survive again, so the share is still taken of all rows seen.
      return new Survivors(fewer, rowsOf(fewer, this::row), seen);
    }
  }

  static Survivors read(Iterable<byte[]> parts) {
    return union(
        StreamSupport.stream(parts.spliterator(), false)
            .map(part -> Bytes.read(part, Survivors.class))
            .toList());
  }

  /** The rows of some points that are kept. */
  List<Row> rowsAt(int[] points) {
    return Arrays.stream(points).mapToObj(index -> row(kept.numbers()[index])).toList();
  }

  Row row(long number) {
    return Objects.requireNonNull(rows.get(number));
  }
}
