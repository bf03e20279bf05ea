package dev.hyperhull;

import dev.hyperhull.HullQuery.Batches;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.hull.query.PointLocator;
import dev.hyperhull.hull.query.QueryIndex;
import dev.hyperhull.hull.snapshot.NumberedHull;
import dev.hyperhull.hull.snapshot.RetainedRows;
import dev.hyperhull.hull.snapshot.SavedHull;
import dev.hyperhull.hull.snapshot.Snapshot;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.file.AtomicFile;
import dev.hyperhull.runtime.parallel.Stop;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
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
  private final NumberedHull hull;
  private final Snapshot state;
  private final HullOptions options;
  private final Stop stop;

  /** The options that it was built with, whose {@code cancelWhen} is that of its heirs. */
  private final HullOptions lasting;

  private final WorkCounters work;

  /** The workspaces of all hulls that have its index. */
  private final Queue<HullQuery> idle;

  private volatile @Nullable HullResult result;
  private volatile boolean closed;

  private Hull(
      NumberedHull hull, HullOptions options, Stop stop, @Nullable Hull parent, WorkCounters work) {
    this.hull = hull;
    this.options = options;
    this.stop = stop;
    this.work = work;
    state = hull.snapshot();
    lasting = parent == null ? options : parent.lasting;
    boolean shares = parent != null && parent.state.index().equals(state.index());
    idle = parent != null && shares ? parent.idle : new ConcurrentLinkedQueue<>();
  }

  static Hull of(NumberedHull hull, HullOptions options, @Nullable Hull parent) {
    return new Hull(hull, options, options.stop(), parent, new WorkCounters());
  }

  /**
   * Finds the vertices and keeps them.
   *
   * @throws IllegalArgumentException for exact options: queries and growth work at a tolerance
   */
  public static Hull of(PointSet points, HullOptions options) {
    Goal goal = inexact(options).goal(points.columns());
    WorkCounters work = new WorkCounters();
    try (Workers workers = options.workers(points)) {
      VertexSearch search = options.search(workers, work, false);
      RetainedRows.Step step =
          RetainedRows.first(points.points(), points.numbering()::number, null, goal, search);
      NumberedHull hull =
          new NumberedHull(Snapshot.of(goal, step), points.rows(), points.rows() - 1);
      return new Hull(hull, options, options.stop(), null, work);
    }
  }

  /**
   * Keeps every row without looking for vertices. That is the quicker way to a few queries, or to
   * any number of them when the rows are the vertices that an earlier run wrote out.
   */
  public static Hull ofAllRows(PointSet points, HullOptions options) {
    try (Workers workers = inexact(options).workers(points)) {
      long[] numbers = new long[points.numbering().held()];
      Arrays.setAll(numbers, points.numbering()::number);
      RetainedRows kept = RetainedRows.all(points.points(), numbers, workers);
      Snapshot state = Snapshot.ofAllRows(options.goal(points.columns()), kept);
      return of(new NumberedHull(state, points.rows(), points.rows() - 1), options, null);
    }
  }

  static HullOptions inexact(HullOptions options) {
    if (options.exact()) {
      throw new IllegalArgumentException(
          "a Hull works at a tolerance; for exact vertices use Hyperhull.vertices");
    }
    return options;
  }

  /**
   * Reads a hull that was {@linkplain #save saved}, with no search. It has the tolerance, frontier
   * and vertex limit that it had, and the default for all {@linkplain #withOptions other options}.
   *
   * @throws IOException if the file is no saved hull, is cut or altered, or is of a later version
   */
  public static Hull load(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Hull hull = load(in);
      SavedHull.requireEnd(in);
      return hull;
    }
  }

  /** Reads a hull from a stream, which stays open just after it. */
  public static Hull load(InputStream in) throws IOException {
    NumberedHull saved = SavedHull.read(in);
    return of(saved, HullOptions.defaults().withGoal(saved.snapshot().goal()), null);
  }

  /** Writes the hull to a file, which appears whole or not at all. Later releases can read it. */
  public void save(Path file) throws IOException {
    try (AtomicFile draft = AtomicFile.create(file)) {
      save(draft.stream());
      draft.commit();
    }
  }

  /** Writes the hull to a stream, which stays open. */
  public void save(OutputStream out) throws IOException {
    requireOpen();
    SavedHull.write(hull, state.wasSearched() ? answer() : null, out);
  }

  /** Returns the options that later calls run with. */
  public HullOptions options() {
    return options;
  }

  /**
   * Returns the same hull with another pool, timeout, kernel and so on. That is cheap enough for
   * each request. A hull that grows from this one does not inherit their {@code cancelWhen}.
   *
   * @throws IllegalArgumentException if they set another tolerance, frontier or vertex limit
   */
  public Hull withOptions(HullOptions others) {
    return view(others.withGoal(state.goal()), others.stop().until(stop));
  }

  /**
   * Returns the same hull, whose calls throw {@link HullTimeoutException} from then on. A hull that
   * grows from it has no deadline.
   */
  public Hull withDeadline(Instant deadline) {
    return view(options, stop.until(deadline));
  }

  Hull view(HullOptions others, Stop reasons) {
    requireOpen();
    return new Hull(hull, others, reasons, this, work);
  }

  /**
   * Builds the index now, so that no query has to, and returns this hull. Hulls that grow from it
   * come with theirs.
   */
  public Hull prepare() {
    return borrow(_ -> this);
  }

  /** Returns the names of the columns; they are empty unless they were given. */
  public List<String> columnNames() {
    return hull.names();
  }

  /** Returns the same hull with names for its columns, which are saved with it. */
  public Hull withColumnNames(List<String> columnNames) {
    requireColumns(columnNames.size());
    NumberedHull named = new NumberedHull(state, rows(), hull.last(), List.copyOf(columnNames));
    return new Hull(named, options, stop, this, work);
  }

  /**
   * Returns the hull of these rows and the batch, whose rows are numbered from {@link #rows} on. A
   * few rows are added without a search, and one that is inside costs about one query.
   */
  public Hull add(PointSet batch) {
    requireColumns(batch.columns());
    WorkCounters more = new WorkCounters();
    try (Workers workers = workers(batch.rows())) {
      VertexSearch search = options.search(workers, more, false);
      VertexSearch proving = options.search(workers, more, true);
      return heir(hull.add(batch.points(), batch.numbering(), search, proving), more);
    }
  }

  private Hull heir(NumberedHull grown, WorkCounters more) {
    HullOptions inherited = options.cancelledAs(lasting);
    return new Hull(grown, inherited, inherited.stop(), this, more);
  }

  /** Adds an array of rows, which unlike a point set may be empty. */
  public Hull addRows(double[][] batch) {
    if (batch.length == 0) {
      requireOpen();
      return heir(hull, work);
    }
    try (PointSet points = PointSet.of(batch)) {
      return add(points);
    }
  }

  /**
   * Returns the hull of both, with these options. The other's rows are numbered from {@link #rows}
   * on.
   *
   * @throws IllegalArgumentException if their columns, or those minimized and maximized, differ, or
   *     if they give one name to different columns
   */
  public Hull merge(Hull other) {
    return mergeAll(List.of(other));
  }

  /** Merges any number of hulls in one search. Their rows are numbered one hull after another. */
  public Hull mergeAll(List<Hull> others) {
    requireOpen();
    others.forEach(Hull::requireOpen);
    others.forEach(other -> requireColumns(other.columns()));
    WorkCounters more = new WorkCounters();
    try (Workers workers =
        workers(others.stream().mapToLong(other -> other.numbers().length).sum())) {
      List<NumberedHull> parts = others.stream().map(other -> other.hull).toList();
      return heir(hull.merge(parts, options.search(workers, more, false)), more);
    }
  }

  /** Returns the number of rows that went into the hull. */
  public long rows() {
    return hull.rows();
  }

  /**
   * Returns about how many bytes of the heap its rows and its index hold now, without workspaces.
   */
  public long sizeInBytes() {
    return state.bytes();
  }

  /** Returns the facets, as {@link Hyperhull#surface} does. */
  public HullSurface surface() {
    long[] numbers = numbers();
    try (Workers workers = workers(0)) {
      return HullSurface.of(
          state.kept().points(),
          answer(workers),
          row -> numbers[row],
          options.cancelledAs(lasting),
          workers);
    }
  }

  /** Returns the volume, the surface area and the centroid, as {@link Hyperhull#volume} does. */
  public HullVolume volume() {
    HullVolume.refuseFrontier(options);
    try (Workers workers = workers(0)) {
      return HullSurface.volumeOf(state.kept().points(), answer(workers), options, workers);
    }
  }

  /** Returns the number of columns. */
  public int columns() {
    return state.goal().worse().length;
  }

  /**
   * Returns the columns in which all rows are equal. {@link Units#RANGE} leaves these in their own
   * units.
   */
  public int[] constantColumns() {
    return state.kept().bounds().constantColumns();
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
      known = new HullResult(answer(), row -> numbers()[row], false, work);
      result = known;
    }
    return known;
  }

  private Answer answer() {
    try (Workers workers = workers(0)) {
      return answer(workers);
    }
  }

  private Answer answer(Workers workers) {
    requireOpen();
    return state.answer(options.search(workers, work, false));
  }

  /**
   * Returns the numbers of the rows that the hull holds: all that are or may yet become vertices.
   */
  public long[] keptRows() {
    requireOpen();
    return state.kept().numbers().clone();
  }

  /**
   * Returns a copy of a {@linkplain #keptRows kept} row, such as a vertex or a row that a query
   * names.
   *
   * @throws IllegalArgumentException for a row that was dropped
   */
  public double[] row(long row) {
    requireOpen();
    return hull.row(row);
  }

  /** Returns a workspace for one thread's queries, which then allocate nothing. */
  public HullQuery newQuery() {
    return new HullQuery(this, null, null);
  }

  /**
   * Returns a workspace that records the nanoseconds of each query; workspaces may share a
   * recorder.
   */
  public HullQuery newQuery(Recorder latencyNanos) {
    return new HullQuery(this, Objects.requireNonNull(latencyNanos), null);
  }

  /** Returns whether the point is within the tolerance of the hull, boundary included. */
  public boolean contains(double[] point) {
    if (state.index().offersPlain()) {
      PointSet.requireFinite(point, columns(), "the query");
      try (Workers workers = workers(0)) {
        workers.checkpoint();
        QueryIndex plain = state.index().plain(workers);
        if (plain != null) {
          return new PointLocator(plain, worse(), workers.kernel(), workers::checkpoint)
              .contains(point);
        }
      }
    }
    return borrow(query -> query.contains(point));
  }

  /** The same for a point in float32, each cell as its exact value. */
  public boolean contains(float[] point) {
    return contains(HullQuery.widen(point, new double[0]));
  }

  /** Tests many points on the options' threads. A skipped row gives false. */
  public boolean[] contains(PointSet points) {
    return new Batches(this, points).contains();
  }

  /** Returns the nearest point of the hull, its distance and weights, and a separating plane. */
  public HullProjection project(double[] point, Units units) {
    return borrow(query -> query.project(point, units).copy());
  }

  /** The same for a point in float32. */
  public HullProjection project(float[] point, Units units) {
    return borrow(query -> query.project(point, units).copy());
  }

  /**
   * Projects many points on the options' threads, in order. Skipped rows are left out, so later
   * results move up; {@link #projectEach} keeps their places.
   */
  public List<HullProjection> project(PointSet points, Units units) {
    return projectEach(points, units).stream().flatMap(Optional::stream).toList();
  }

  /** Projects many points on the options' threads. A skipped row gives an empty result. */
  public List<Optional<HullProjection>> projectEach(PointSet points, Units units) {
    return new Batches(this, points).project(units);
  }

  /** Returns the row number of a vertex that maximises the sum of weights times columns. */
  public long maximize(double[] weights) {
    return borrow(query -> query.maximize(weights));
  }

  /** The same for weights in float32. */
  public long maximize(float[] weights) {
    return borrow(query -> query.maximize(weights));
  }

  /** Maximises many scores, one a row, on the options' threads. A skipped row gives -1. */
  public long[] maximize(PointSet weights) {
    return new Batches(this, weights).maximize();
  }

  /** Returns the point's height above a frontier with one column: see {@link HullQuery#height}. */
  public Optional<HullHeight> height(double[] point) {
    return borrow(query -> query.height(point));
  }

  /**
   * Returns the distances of many points, as {@link #project} gives them. A skipped row gives NaN.
   */
  public double[] distances(PointSet points, Units units) {
    return new Batches(this, points).distances(units);
  }

  /** Returns the distance to another hull, at the tolerance of this one. */
  public HullSeparation distance(Hull other, Units units) {
    try (Workers workers = workers(other.numbers().length)) {
      return new HullSeparation(
          side(),
          other.side(),
          units,
          other.options.isFrontier() ? other.options : options,
          workers);
    }
  }

  private HullSeparation.Side side() {
    requireOpen();
    return new HullSeparation.Side(
        state.kept().points(), row -> numbers()[row], state.kept().bounds());
  }

  /** Returns the gauge about the mean of the vertices. */
  public HullGauge gauge() {
    long[] vertices = vertices();
    double[] mean = new double[columns()];
    for (long vertex : vertices) {
      Vectors.addScaled(row(vertex), 1.0 / vertices.length, mean, mean.length);
    }
    BoundingBox bounds = state.kept().bounds();
    Arrays.setAll(mean, j -> Math.min(Math.max(mean[j], bounds.low()[j]), bounds.high()[j]));
    return new HullGauge(this, mean);
  }

  /**
   * Returns the gauge about another centre.
   *
   * @throws IllegalArgumentException if that is outside
   */
  public HullGauge gauge(double[] centre) {
    if (!contains(centre)) {
      throw new IllegalArgumentException("the centre is outside the hull");
    }
    return new HullGauge(this, centre.clone());
  }

  <T> T borrow(Function<HullQuery, T> call) {
    return HullQuery.borrow(idle, this, call);
  }

  /** Built for the first query, so that a hull that only grows does not pay for it. */
  QueryIndex index() {
    requireOpen();
    try (Workers workers = workers(0)) {
      return state.index().get(workers);
    }
  }

  /** Workers for a job on the rows that are kept, and some more. */
  Workers workers(long moreRows) {
    return options
        .workers(stop, this::requireOpen)
        .sized((numbers().length + moreRows) * columns());
  }

  long[] numbers() {
    return state.kept().numbers();
  }

  int[] worse() {
    return state.goal().worse();
  }

  void requireColumns(int columns) {
    requireOpen();
    requireColumns(columns(), columns);
  }

  static void requireColumns(int own, int columns) {
    if (columns != own) {
      throw new IllegalArgumentException("the hull has " + own + " columns, not " + columns);
    }
  }

  Stop stop() {
    return stop;
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the hull is closed");
    }
  }

  @Override
  public String toString() {
    return "the hull of "
        + rows()
        + " rows in "
        + columns()
        + " columns, which keeps "
        + numbers().length;
  }

  /**
   * Ends the hull's use: running and later calls throw {@link IllegalStateException}. It holds no
   * native memory, so a snapshot that readers may still have can simply be left to the collector.
   */
  @Override
  public void close() {
    closed = true;
  }
}
