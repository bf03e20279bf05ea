package dev.hyperhull.hull.query;

import static dev.hyperhull.tuning.JobTuning.PLAIN_INDEX_QUERIES;
import static dev.hyperhull.tuning.JobTuning.PLAIN_INDEX_ROWS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.parallel.Lazy;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hull's index, which is built when a query first needs it. A call that may be cut short has a
 * thread of its own build it and only waits, so the work is kept for the next call.
 *
 * <p>In two or three columns a sorted index and a mesh take longer than the search did. Whether a
 * point is inside does not depend on them, so the first such tests go by a <i>plain</i> index of
 * the rows as they come.
 */
public final class LazyIndex {
  private final Cloud cloud;
  private final int[] rows;
  private final boolean areVertices;
  private final Lazy<QueryIndex> full = new Lazy<>(null);
  private final AtomicLong plainQueries = new AtomicLong();
  private volatile @Nullable Lazy<QueryIndex> plain;

  public LazyIndex(Cloud cloud, int[] rows, boolean areVertices) {
    this.cloud = cloud;
    this.rows = rows;
    this.areVertices = areVertices;
    plain = cloud.dimension() <= 3 && rows.length >= PLAIN_INDEX_ROWS ? new Lazy<>(null) : null;
  }

  public boolean isBuilt() {
    return full.peek() != null;
  }

  public QueryIndex get(Workers workers) {
    return get(full, workers, this::build);
  }

  private static QueryIndex get(
      Lazy<QueryIndex> lazy, Workers workers, Function<Workers, QueryIndex> build) {
    if (workers.isHurried()) {
      lazy.start(workers, build);
    }
    return lazy.get(workers::checkpoint, () -> build.apply(workers));
  }

  private QueryIndex build(Workers workers) {
    QueryIndex index =
        areVertices
            ? QueryIndex.ofVertices(cloud, rows, workers)
            : QueryIndex.of(new RowIndex(cloud, rows, workers));
    plain = null;
    return index;
  }

  /** Whether {@link #plain} may give an index. */
  public boolean offersPlain() {
    return plain != null;
  }

  /**
   * The plain index for one more test; null once it is time for the full one. A call in a hurry
   * starts that, and does not wait for it.
   */
  public @Nullable QueryIndex plain(Workers workers) {
    Lazy<QueryIndex> lazy = plain;
    boolean due = plainQueries.incrementAndGet() > PLAIN_INDEX_QUERIES;
    if (lazy == null || (due && !workers.isHurried())) {
      return null;
    }
    if (due) {
      full.start(workers, this::build);
    }
    return get(lazy, workers, own -> QueryIndex.of(new RowIndex(cloud, rows, null, 0, own)));
  }

  /** About the bytes of what has been built. */
  public long bytes() {
    Lazy<QueryIndex> lazy = plain;
    QueryIndex index = (lazy == null ? full : lazy).peek();
    return index == null ? 0 : index.bytes();
  }
}
