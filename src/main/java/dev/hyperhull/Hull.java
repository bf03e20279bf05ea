package dev.hyperhull;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.job.Answer;
import dev.hyperhull.job.Goal;
import dev.hyperhull.job.RetainedRows;
import dev.hyperhull.job.VertexSearch;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.parallel.WorkCounters;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.query.QueryIndex;
import dev.hyperhull.scale.Cloud;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, thread-safe convex hull that answers queries and can grow into a new one.
 *
 * {@snippet :
 * try (PointSet points = PointSet.of(rows); Hull hull = Hull.of(points, HullOptions.defaults())) {
 *   boolean inside = hull.contains(candidate);
 *   double distance = hull.project(candidate, Units.INPUT).distance();
 * }
 * }
 *
 * <p>A hull copies the rows that it needs to the heap, so its point set may be closed at once.
 * {@link #add} and {@link #merge} leave it as it is: readers keep a consistent snapshot until they
 * take the new one. Its options apply to every later call, and a timeout to each call anew. For the
 * lowest latency, give each thread a {@link #newQuery workspace}.
 */
public final class Hull implements AutoCloseable {

  private final HullOptions options;
  private final Goal goal;
  private final RetainedRows kept;
  private final long rows;
  private final Queue<HullQuery> idle = new ConcurrentLinkedQueue<>();
  private final Object lock = new Object();
  private final @Nullable Answer answer;
  private volatile @Nullable HullResult result;
  private volatile @Nullable QueryIndex index;
  private volatile boolean closed;

  private Hull(
      HullOptions options,
      RetainedRows kept,
      @Nullable Answer answer,
      long rows,
      WorkCounters work) {
    this.options = options;
    this.kept = kept;
    this.answer = answer;
    this.rows = rows;
    goal = options.goal(kept.points().columns());
    result =
        answer == null ? null : new HullResult(answer, row -> kept.numbers()[row], false, work);
  }

  /**
   * Finds the vertices and keeps them.
   *
   * @throws IllegalArgumentException for exact options: queries and growth work at a tolerance
   */
  public static Hull of(PointSet points, HullOptions options) {
    Goal goal = inexact(options).goal(points.columns());
    return grow(
        options,
        points.rows(),
        options.workers(points),
        search ->
            RetainedRows.first(points.points(), points.numbering()::number, null, goal, search));
  }

  /**
   * Keeps every row without looking for vertices. That is the quicker way to a few queries, or to
   * any number of them when the rows are the vertices that an earlier run wrote out.
   */
  public static Hull ofAllRows(PointSet points, HullOptions options) {
    try (Workers workers = inexact(options).workers(points)) {
      long[] numbers = new long[points.numbering().held()];
      Arrays.setAll(numbers, points.numbering()::number);
      return new Hull(
          options,
          RetainedRows.all(points.points(), numbers, workers),
          null,
          points.rows(),
          new WorkCounters());
    }
  }

  private static HullOptions inexact(HullOptions options) {
    if (options.exact()) {
      throw new IllegalArgumentException(
          "a Hull works at a tolerance; for exact vertices use Hyperhull.vertices");
    }
    return options;
  }

  private static Hull grow(
      HullOptions options,
      long rows,
      Workers workers,
      Function<VertexSearch, RetainedRows.Step> step) {
    WorkCounters work = new WorkCounters();
    try (workers) {
      RetainedRows.Step next = step.apply(options.search(workers, work, false));
      return new Hull(options, next.kept(), next.answer(), rows, work);
    }
  }

  /**
   * Returns the hull of these rows and the batch, whose rows are numbered from {@link #rows} on.
   */
  public Hull add(PointSet batch) {
    requireColumns(batch.columns());
    return grow(
        options,
        rows + batch.rows(),
        workers(batch.rows()),
        search ->
            kept.add(batch.points(), row -> rows + batch.numbering().number(row), goal, search));
  }

  /**
   * Returns the hull of both, with these options. The other's rows are numbered from {@link #rows}
   * on.
   *
   * @throws IllegalArgumentException if their columns, or those minimized and maximized, differ
   */
  public Hull merge(Hull other) {
    other.requireOpen();
    requireColumns(other.columns());
    if (!Arrays.equals(goal.worse(), other.goal.worse())) {
      throw new IllegalArgumentException("the hulls minimize or maximize different columns");
    }
    return grow(
        options,
        rows + other.rows,
        workers(other.numbers().length),
        search -> kept.union(other.kept.shifted(rows)).reduce(goal, search));
  }

  /** Returns the number of rows that went into the hull. */
  public long rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return goal.worse().length;
  }

  /** Returns the row numbers of the vertices, ascending. */
  public long[] vertices() {
    return result().vertices();
  }

  /**
   * Returns the vertices with their details; a hull {@link #ofAllRows} searches on the first call.
   */
  public HullResult result() {
    requireOpen();
    HullResult known = result;
    if (known == null) {
      WorkCounters work = new WorkCounters();
      try (Workers workers = workers(0)) {
        known =
            new HullResult(
                kept.search(goal, options.search(workers, work, false)),
                row -> kept.numbers()[row],
                false,
                work);
      }
      result = known;
    }
    return known;
  }

  /**
   * Returns the numbers of the rows that the hull holds: all that are or may yet become vertices.
   */
  public long[] keptRows() {
    requireOpen();
    return kept.numbers().clone();
  }

  /**
   * Returns a copy of a {@linkplain #keptRows kept} row, such as a vertex or a row that a query
   * names.
   *
   * @throws IllegalArgumentException for a row that was dropped
   */
  public double[] row(long row) {
    requireOpen();
    int held = Arrays.binarySearch(kept.numbers(), row);
    if (held < 0) {
      throw new IllegalArgumentException("row " + row + " is not kept by this hull");
    }
    double[] values = new double[columns()];
    kept.points().readRow(held, values, 0);
    return values;
  }

  /** Returns a workspace for one thread's queries, which then allocate nothing. */
  public HullQuery newQuery() {
    return new HullQuery(this, null);
  }

  /**
   * Returns a workspace that records the nanoseconds of each query; workspaces may share a
   * recorder.
   */
  public HullQuery newQuery(Recorder latencyNanos) {
    return new HullQuery(this, Objects.requireNonNull(latencyNanos));
  }

  /** Returns whether the point is within the tolerance of the hull, boundary included. */
  public boolean contains(double[] point) {
    return borrow(query -> query.contains(point));
  }

  /** Tests many points on the options' threads. A skipped row gives false. */
  public boolean[] contains(PointSet points) {
    boolean[] inside = new boolean[points.rows()];
    forEachRow(points, (query, row) -> inside[row] = query.contains(points.row(row)));
    return inside;
  }

  /** Returns the nearest point of the hull, its distance and weights, and a separating plane. */
  public HullProjection project(double[] point, Units units) {
    return borrow(query -> query.project(point, units).copy());
  }

  /** Projects many points on the options' threads, in order. Skipped rows are left out. */
  public List<HullProjection> project(PointSet points, Units units) {
    @Nullable HullProjection[] all = new HullProjection[points.rows()];
    forEachRow(points, (query, row) -> all[row] = query.project(points.row(row), units).copy());
    return Arrays.stream(all).filter(Objects::nonNull).map(Objects::requireNonNull).toList();
  }

  /** Returns the row number of a vertex that maximises the sum of weights times columns. */
  public long maximize(double[] weights) {
    return borrow(query -> query.maximize(weights));
  }

  /** Maximises many scores, one a row, on the options' threads. A skipped row gives -1. */
  public long[] maximize(PointSet weights) {
    long[] winners = new long[weights.rows()];
    Arrays.fill(winners, -1);
    forEachRow(weights, (query, row) -> winners[row] = query.maximize(weights.row(row)));
    return winners;
  }

  /** Returns the point's height above a frontier with one column: see {@link HullQuery#height}. */
  public Optional<HullHeight> height(double[] point) {
    return borrow(query -> query.height(point));
  }

  private <T> T borrow(Function<HullQuery, T> call) {
    HullQuery reused = idle.poll();
    HullQuery query = reused == null ? newQuery() : reused;
    T value = call.apply(query);
    idle.add(query);
    return value;
  }

  private void forEachRow(PointSet points, Workers.Task<HullQuery> call) {
    requireColumns(points.columns());
    index();
    try (Workers workers = options.workers(this::requireOpen)) {
      workers.forItems(
          "querying",
          points.rows(),
          QUERIES_PER_TASK,
          () -> new HullQuery(this, null, workers::checkpoint),
          (query, row) -> {
            if (points.hasRow(row)) {
              call.run(query, row);
            }
          });
    }
  }

  /** Built for the first query, so that a hull that only grows does not pay for it. */
  QueryIndex index() {
    requireOpen();
    synchronized (lock) {
      QueryIndex built = index;
      if (built == null) {
        try (Workers workers = workers(0)) {
          built =
              answer == null
                  ? QueryIndex.ofAllRows(
                      new Cloud(kept.points(), goal.scale(kept.bounds())), workers)
                  : QueryIndex.ofVertices(answer.cloud(), answer.vertices(), workers);
        }
        index = built;
      }
      return built;
    }
  }

  /** Workers for a job on the rows that are kept, and some more. */
  private Workers workers(long moreRows) {
    return options.workers(this::requireOpen).sized((numbers().length + moreRows) * columns());
  }

  long[] numbers() {
    return kept.numbers();
  }

  int[] worse() {
    return goal.worse();
  }

  Kernel kernel() {
    return options.kernel().kernel();
  }

  private void requireColumns(int columns) {
    requireOpen();
    if (columns != columns()) {
      throw new IllegalArgumentException("the hull has " + columns() + " columns, not " + columns);
    }
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the hull is closed");
    }
  }

  /**
   * Ends the hull's use: running and later calls throw {@link IllegalStateException}. It holds no
   * native memory, so a snapshot that readers may still have can simply be left to the collector.
   */
  @Override
  public void close() {
    closed = true;
    idle.clear();
  }
}
