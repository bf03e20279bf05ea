package dev.hyperhull;

import dev.hyperhull.hull.live.LiveState;
import dev.hyperhull.hull.live.Outline;
import dev.hyperhull.hull.live.SavedLiveHull;
import dev.hyperhull.hull.snapshot.NumberedHull;
import dev.hyperhull.hull.snapshot.SavedHull;
import dev.hyperhull.hull.snapshot.Snapshot;
import dev.hyperhull.runtime.file.AtomicFile;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Stop;
import dev.hyperhull.runtime.parallel.Waiting;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of rows that come and go, each under an id of the caller's.
 *
 * {@snippet :
 * try (LiveHull window = LiveHull.create(3, HullOptions.defaults())) {
 *   window.put(now, reading);
 *   window.removeBelow(now - hour);
 *   boolean usual = window.contains(candidate);
 * }
 * }
 *
 * <p>Its vertices are always those that a new search of its rows would find, except that a near-tie
 * may fall the other way. Every row is within the tolerance of their hull, which goes by the ranges
 * of the rows that are there now. Of equal rows, that of the least id stands for all.
 *
 * <p>Changes take turns, and each happens whole or not at all: one that is refused, cancelled or
 * past its time leaves the hull as it was. Any number of threads may read meanwhile. They never
 * wait, and see the hull as the last finished change left it.
 */
public final class LiveHull implements AutoCloseable {
  private final LiveState state;
  private final Lock writing;
  private final HullOptions options;
  private final Stop stop;

  /** The live hull that this is a view of. */
  private final @Nullable LiveHull origin;

  /** The last snapshot, whose workspaces the next can use if it has the same outer rows. */
  private volatile WeakReference<@Nullable Hull> latest = new WeakReference<>(null);

  private volatile boolean closed;

  private LiveHull(LiveState state, HullOptions options, Stop stop, @Nullable LiveHull origin) {
    this.state = state;
    this.options = options;
    this.stop = stop;
    this.origin = origin;
    writing = origin == null ? new ReentrantLock() : origin.writing;
  }

  /**
   * Returns a live hull with no rows. The options apply to every later call, and a timeout to each
   * call anew.
   *
   * @throws IllegalArgumentException for exact options or a cone
   */
  public static LiveHull create(int columns, HullOptions options) {
    if (columns < 1) {
      throw new IllegalArgumentException("a hull needs at least one column");
    }
    LiveState state = new LiveState(Hull.inexact(options).goal(columns), -1);
    return new LiveHull(state, options, options.stop(), null);
  }

  /**
   * Reads a live hull that was {@linkplain #save saved}, and searches its rows. It keeps the
   * tolerance, frontier and vertex limit that it had, and takes all else from the options.
   *
   * @throws IOException if the file is no saved live hull, is cut or altered, or is of a later
   *     version
   * @throws IllegalArgumentException if the options set another tolerance, frontier or vertex limit
   */
  public static LiveHull load(Path file, HullOptions options) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      SavedLiveHull saved = SavedLiveHull.read(in);
      SavedHull.requireEnd(in);
      return of(saved, options);
    }
  }

  /** Reads a live hull from a stream, which stays open just after it. */
  public static LiveHull load(InputStream in, HullOptions options) throws IOException {
    return of(SavedLiveHull.read(in), options);
  }

  private static LiveHull of(SavedLiveHull saved, HullOptions options) {
    LiveState state = new LiveState(saved.goal(), saved.lastId());
    LiveHull hull = new LiveHull(state, options.withGoal(saved.goal()), options.stop(), null);
    hull.put(saved.ids(), saved.rows());
    return hull;
  }

  /** Writes all rows with their ids to a file, which appears whole or not at all. */
  public void save(Path file) throws IOException {
    try (AtomicFile draft = AtomicFile.create(file)) {
      save(draft.stream());
      draft.commit();
    }
  }

  /** Writes them to a stream, which stays open. Changes wait only while the ids are listed. */
  public void save(OutputStream out) throws IOException {
    write(0, _ -> state.contents()).write(out);
  }

  /** Returns the options that calls run with. */
  public HullOptions options() {
    return options;
  }

  /**
   * Returns a view of the same rows whose calls run with another pool, timeout and so on. Closing a
   * view leaves the hull open.
   *
   * @throws IllegalArgumentException if they set another tolerance, frontier or vertex limit
   */
  public LiveHull withOptions(HullOptions others) {
    requireOpen();
    return new LiveHull(state, others.withGoal(state.goal()), others.stop().until(stop), root());
  }

  /**
   * Returns a view of the same rows whose calls throw {@link HullTimeoutException} from then on.
   */
  public LiveHull withDeadline(Instant deadline) {
    requireOpen();
    return new LiveHull(state, options, stop.until(deadline), root());
  }

  private LiveHull root() {
    return origin == null ? this : origin;
  }

  /**
   * Adds a row, or replaces the one that has this id.
   *
   * @throws IllegalArgumentException for a wrong length, NaN or an infinity
   */
  public void put(long id, double[] row) {
    double[] cells = row.clone();
    PointSet.requireFinite(cells, columns(), "the row");
    put(new long[] {id}, new HeapPoints(cells, columns()));
  }

  /**
   * Adds or replaces one row for each id, as one change. Of two rows with one id, the later stays.
   *
   * @throws RowException for a row of a wrong length, or with NaN or an infinity
   */
  public void putAll(long[] ids, double[][] rows) {
    requireOneEach(ids, rows.length);
    double[] cells = new double[HeapPoints.cellCount(rows.length, columns())];
    for (int row = 0; row < rows.length; row++) {
      RowException.requireFinite(rows[row], columns(), row);
      System.arraycopy(rows[row], 0, cells, row * columns(), columns());
    }
    put(ids, new HeapPoints(cells, columns()));
  }

  /** The same for a point set. A row that was skipped has an id, which is left alone. */
  public void putAll(long[] ids, PointSet rows) {
    requireOneEach(ids, rows.rows());
    Hull.requireColumns(columns(), rows.columns());
    long[] held = new long[rows.numbering().held()];
    for (int row = 0; row < held.length; row++) {
      held[row] = ids[rows.numbering().number(row)];
    }
    put(held, rows.points());
  }

  private static void requireOneEach(long[] ids, int rows) {
    if (ids.length != rows) {
      throw new IllegalArgumentException("there are " + ids.length + " ids for " + rows + " rows");
    }
  }

  private void put(long[] ids, Points rows) {
    write(ids.length, crew -> state.put(ids, rows, crew));
  }

  /** Removes the row of an id, and returns whether there was one. */
  public boolean remove(long id) {
    return removeAll(new long[] {id}) > 0;
  }

  /** Removes the rows of those ids that have one, as one change, and returns their number. */
  public int removeAll(long[] ids) {
    return write(0, crew -> state.remove(ids, crew));
  }

  /** Removes all rows whose ids are less than this one, as one change, and returns their number. */
  public int removeBelow(long id) {
    return write(0, crew -> state.removeBelow(id, crew));
  }

  /**
   * Finds what makes small changes quick, which a large batch leaves undone. It takes about one
   * query for each row. Without this call the next small changes share that work. What it has done
   * by a timeout is kept.
   */
  public void prepare() {
    write(0, crew -> state.prepare(crew.workers()));
  }

  private <T> T write(int moreRows, Function<LiveState.Crew, T> change) {
    try (Workers workers = workers(moreRows)) {
      workers.checkpoint();
      Waiting.lock(writing, workers::checkpoint);
      try {
        return change.apply(
            new LiveState.Crew(workers, () -> options.search(workers, new WorkCounters(), false)));
      } finally {
        writing.unlock();
      }
    }
  }

  private Workers workers(long moreRows) {
    return options
        .workers(stop, this::requireOpen)
        .sized((state.edition().size() + moreRows) * columns());
  }

  /** Returns the number of rows. */
  public int size() {
    requireOpen();
    return state.edition().size();
  }

  /** Returns the number of columns. */
  public int columns() {
    return state.goal().worse().length;
  }

  /**
   * Returns about how many bytes of the heap it holds, without those of snapshots and running
   * calls.
   */
  public long sizeInBytes() {
    requireOpen();
    return state.edition().bytes();
  }

  /** Returns whether the point is within the tolerance of the hull. No point is in an empty one. */
  public boolean contains(double[] point) {
    long start = stop.startTime();
    Runnable checkpoint =
        () -> {
          requireOpen();
          HullQuery.checkStop(stop, start);
        };
    checkpoint.run();
    PointSet.requireFinite(point, columns(), "the query");
    Outline outline = state.edition().outline();
    return outline != null && outline.contains(point, options.runningKernel(), checkpoint);
  }

  /** The same for a point in float32, each cell as its exact value. */
  public boolean contains(float[] point) {
    return contains(HullQuery.widen(point, new double[point.length]));
  }

  /** Returns the ids of the vertices, ascending. */
  public long[] vertices() {
    requireOpen();
    LiveState.Edition edition = state.edition();
    Outline outline = edition.outline();
    if (outline == null) {
      return new long[0];
    }
    return outline.isPlain() ? outline.keptIds() : snapshot(edition).vertices();
  }

  /**
   * Returns the hull as it is now, for all other queries. Its rows are numbered by their ids, and
   * later changes leave it alone. It takes a copy of the outer rows, which later snapshots share
   * until those change.
   *
   * @throws IllegalStateException if there is no row, since a {@link Hull} is never empty
   */
  public Hull snapshot() {
    requireOpen();
    return snapshot(state.edition());
  }

  private Hull snapshot(LiveState.Edition edition) {
    Outline outline = edition.outline();
    if (outline == null) {
      throw new IllegalStateException("the live hull has no row");
    }
    try (Workers workers = workers(0)) {
      Snapshot rows = outline.snapshot(options.search(workers, new WorkCounters(), false));
      NumberedHull numbered = new NumberedHull(rows, edition.size(), edition.lastId());
      Hull hull = Hull.of(numbered, root().options, root().latest.get());
      root().latest = new WeakReference<>(hull);
      return hull.view(options, stop);
    }
  }

  private void requireOpen() {
    if (closed || root().closed) {
      throw new IllegalStateException("the live hull is closed");
    }
  }

  @Override
  public String toString() {
    return "a live hull of " + state.edition().size() + " rows in " + columns() + " columns";
  }

  /**
   * Ends the use of this live hull and its views: running and later calls throw {@link
   * IllegalStateException}. Snapshots stay open. It holds no native memory and no thread.
   */
  @Override
  public void close() {
    closed = true;
  }
}
