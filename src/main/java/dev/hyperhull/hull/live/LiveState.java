package dev.hyperhull.hull.live;

import static dev.hyperhull.tuning.LiveTuning.QUERIES_PER_SEARCH;
import static dev.hyperhull.tuning.LiveTuning.ROWS_PER_QUERY;
import static dev.hyperhull.tuning.LiveTuning.VERTICES_PER_QUERY;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a live hull and the verdicts on them. One thread at a time changes it, and any may
 * read its {@link #edition}. A change that throws leaves the rows and the edition as they were.
 *
 * <p>A change is {@linkplain Repair repaired} row by row if that takes less time than a search, and
 * else {@linkplain Rebuild rebuilt}. A search leaves no witnesses, so a small change that needs one
 * first spends as much time again on the {@link Backlog}. Small changes thus soon become cheap, and
 * large ones never pay for witnesses.
 */
public final class LiveState {
  /**
   * What readers see.
   *
   * @param lastId the greatest id that was ever put, and at least -1
   * @param bytes about what the tables hold
   * @param outline null if there is no row
   */
  public record Edition(int size, long lastId, long bytes, @Nullable Outline outline) {}

  /** The workers of one change, and its search, which few changes need. */
  public record Crew(Workers workers, Supplier<VertexSearch> search) {}

  private final Goal goal;
  private LiveRows rows;
  private @Nullable Verdicts verdicts;
  private @Nullable Scale own;
  private volatile Edition edition;

  public LiveState(Goal goal, long lastId) {
    this.goal = goal;
    rows = new LiveRows(goal.worse().length, 0);
    edition = new Edition(0, lastId, 0, null);
  }

  public Goal goal() {
    return goal;
  }

  public Edition edition() {
    return edition;
  }

  /** All rows as they are now. They stay readable whatever changes follow. */
  public SavedLiveHull contents() {
    int[] slots = rows.inOrder();
    long[] ids = Arrays.stream(slots).mapToLong(slot -> rows.ids[slot]).toArray();
    return new SavedLiveHull(goal, edition.lastId, ids, new RowSubset(rows.points, slots));
  }

  /**
   * Adds or replaces one finite row for each id. Of two for one id, the later stays. Returns how
   * many were replaced.
   */
  public int put(long[] ids, Points batch, Crew crew) {
    if (ids.length == 0) {
      return 0;
    }
    if (ids.length > rows.capacity() - rows.used()) {
      compact(ids.length, crew.workers);
    }
    int first = rows.used();
    IntArrayList gone = new IntArrayList();
    long lastId = edition.lastId;
    try {
      for (int row = 0; row < ids.length; row++) {
        int old = rows.slotOf(ids[row]);
        if (old != LiveRows.NONE) {
          if (old < first) {
            gone.addInt(old);
          }
          rows.remove(old);
        }
        batch.readRow(row, rows.points.cells(), rows.used() * batch.columns());
        rows.append(ids[row]);
        lastId = Math.max(lastId, ids[row]);
      }
      settle(new Edit(gone.toIntArray(), rows.liveFrom(first)), lastId, crew);
    } catch (Throwable e) {
      for (int slot = first; slot < rows.used(); slot++) {
        rows.remove(slot);
      }
      gone.forEachInt(rows::revive);
      throw e;
    }
    trim(crew.workers);
    return gone.size();
  }

  /** Removes the rows of those ids that have one, and returns their number. */
  public int remove(long[] ids, Crew crew) {
    int[] slots = new int[ids.length];
    int count = 0;
    for (long id : ids) {
      slots[count] = rows.slotOf(id);
      if (slots[count] != LiveRows.NONE) {
        rows.remove(slots[count++]);
      }
    }
    return removeSlots(count == slots.length ? slots : Arrays.copyOf(slots, count), crew);
  }

  /** Removes the rows whose ids are below one, and returns their number. */
  public int removeBelow(long id, Crew crew) {
    return removeSlots(rows.below(id), crew);
  }

  private int removeSlots(int[] gone, Crew crew) {
    if (gone.length > 0) {
      try {
        for (int slot : gone) {
          rows.remove(slot);
        }
        settle(new Edit(gone, new int[0]), edition.lastId, crew);
      } catch (Throwable e) {
        Arrays.stream(gone).forEach(rows::revive);
        throw e;
      }
      trim(crew.workers);
    }
    return gone.length;
  }

  /** Finds all witnesses that are missing, and returns whether there were any. */
  public boolean prepare(Workers workers) {
    Verdicts now = verdicts;
    if (now == null) {
      return false;
    }
    now.stopAt(workers::checkpoint);
    try {
      return Backlog.work(now, Long.MAX_VALUE, workers);
    } finally {
      now.undo();
      now.stopAt(() -> {});
    }
  }

  private void settle(Edit edit, long lastId, Crew crew) {
    crew.workers.checkpoint();
    Verdicts old = verdicts;
    if (rows.size() == 0) {
      edition = new Edition(0, lastId, 0, null);
      verdicts = null;
      return;
    }
    Scale scale =
        own != null && own.bounds().equals(rows.bounds()) ? own : goal.fine().scale(rows.bounds());
    own = scale;
    if (old == null) {
      Rebuild rebuild = new Rebuild(rows, scale, goal, crew.search.get());
      publish(rebuild.all(WorkingScale.around(scale.bounds(), goal)), scale, lastId);
      return;
    }
    old.stopAt(crew.workers::checkpoint);
    try {
      boolean repaired = old.index.working.fits(scale) && repair(old, edit, crew.workers);
      publish(
          repaired ? old : new Rebuild(rows, scale, goal, crew.search.get()).after(old, edit),
          scale,
          lastId);
    } finally {
      old.undo();
      old.stopAt(() -> {});
    }
  }

  /** Returns false, with nothing changed but the backlog, if the change needs a search. */
  private boolean repair(Verdicts old, Edit edit, Workers workers) {
    long search =
        (long) QUERIES_PER_SEARCH
            + old.index.size() / VERTICES_PER_QUERY
            + rows.size() / ROWS_PER_QUERY;
    // A row is in as many supports as it has rows in its own, on average.
    long touched =
        edit.fresh().length
            + (long) edit.gone().length * (old.index.working.scale().dimension() + 1);
    if (edit.fresh().length + edit.gone().length > 2 && 2 * touched > search) {
      return false;
    }
    if (Repair.run(old, edit, search, workers)) {
      return true;
    }
    old.undo();
    if (Backlog.work(old, search, workers) && Repair.run(old, edit, search, workers)) {
      return true;
    }
    old.undo();
    return false;
  }

  private void publish(Verdicts next, Scale scale, long lastId) {
    Outline outline = edition.outline;
    if (outline == null
        || !next.equals(verdicts)
        || next.hasChanged()
        || !outline.bounds.equals(scale.bounds())
        || outline.hasNearTies != (next.ledger.nearTies() > 0)) {
      outline = new Outline(next, scale, goal);
    }
    Edition latest = new Edition(rows.size(), lastId, next.bytes(), outline);
    next.commit();
    verdicts = next;
    edition = latest;
  }

  /**
   * Gives back spare room. The change is done by now, so one that is to stop leaves this to the
   * next.
   */
  private void trim(Workers workers) {
    if (rows.capacity() - rows.size() > 2 * LiveRows.spare(rows.size())
        || (verdicts != null && verdicts.index.isSparse())) {
      try {
        compact(0, workers);
      } catch (CancellationException _) {
        // The tables are as they were.
      }
    }
  }

  /** Moves the live rows to new tables, which have room for more. */
  private void compact(int more, Workers workers) {
    int[] slots = rows.inOrder();
    LiveRows table = rows.copy(slots, more);
    if (verdicts != null) {
      publish(
          verdicts.copy(slots, table, workers), goal.fine().scale(table.bounds()), edition.lastId);
    }
    rows = table;
  }
}
