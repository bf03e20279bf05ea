package dev.hyperhull.hull.snapshot;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.hull.query.LazyIndex;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Lazy;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a hull keeps, with what has been worked out from them so far. The rows never
 * change, and the rest follows from them. Hulls that differ only by inner rows or by options share
 * it all.
 */
public final class Snapshot {
  final Goal goal;
  final RetainedRows kept;

  /** The kept rows that queries go by; null if the rows were never searched, and all count. */
  final int @Nullable [] vertices;

  final Lazy<Answer> answer;
  final Lazy<Witnesses> witnesses;
  private final LazyIndex index;

  /** A snapshot with whatever is known already. */
  Snapshot(
      Goal goal,
      RetainedRows kept,
      int @Nullable [] vertices,
      @Nullable Answer answer,
      @Nullable Witnesses witnesses) {
    this.goal = goal;
    this.kept = kept;
    this.vertices = vertices;
    this.answer = new Lazy<>(answer);
    this.witnesses = new Lazy<>(witnesses);
    // A vertex limit shortens the list of vertices, and does not bear on what is inside.
    int[] rows =
        vertices == null || vertices.length >= goal.maxVertices()
            ? RowLists.upTo(kept.numbers().length)
            : vertices;
    index = new LazyIndex(cloud(), rows, vertices != null);
  }

  /** The same but for the furthest that a dropped row can be. */
  Snapshot(Snapshot other, double spent) {
    goal = other.goal;
    kept = new RetainedRows(other.kept.points(), other.kept.numbers(), other.kept.bounds(), spent);
    vertices = other.vertices;
    answer = other.answer;
    witnesses = other.witnesses;
    index = other.index;
  }

  public static Snapshot of(Goal goal, RetainedRows.Step step) {
    return new Snapshot(goal, step.kept(), step.answer().vertices(), step.answer(), null);
  }

  /** The snapshot of rows that are all known to be vertices. */
  public static Snapshot ofVertices(Goal goal, RetainedRows kept) {
    return new Snapshot(goal, kept, RowLists.upTo(kept.numbers().length), null, null);
  }

  public static Snapshot ofAllRows(Goal goal, RetainedRows kept) {
    return new Snapshot(goal, kept, null, null, null);
  }

  public Goal goal() {
    return goal;
  }

  public RetainedRows kept() {
    return kept;
  }

  Cloud cloud() {
    return new Cloud(kept.points(), goal.scale(kept.bounds()));
  }

  public boolean wasSearched() {
    return vertices != null;
  }

  /** The answer, which takes a search only if the rows never had one. */
  public Answer answer(VertexSearch search) {
    return answer.get(
        search.workers()::checkpoint,
        () -> vertices == null ? kept.search(goal, search) : search.describe(cloud(), vertices));
  }

  public LazyIndex index() {
    return index;
  }

  /** About the bytes that it holds now. */
  public long bytes() {
    long cells = kept.points().cells().length;
    long rows = kept.numbers().length;
    // A row has a number and a place among the vertices; a direction has a header and a reference.
    return Double.BYTES * cells
        + (Long.BYTES + Integer.BYTES) * rows
        + index.bytes()
        + (witnesses.peek() == null ? 0 : Double.BYTES * cells + 20 * rows);
  }

  /**
   * Takes in a batch whose numbers all follow those kept.
   *
   * @param proving the same search, but one that keeps directions
   */
  Snapshot add(Points batch, IntToLongFunction numbers, VertexSearch search, VertexSearch proving) {
    Snapshot grown = Growth.tryAdd(this, batch, numbers, proving);
    return grown != null ? grown : of(goal, kept.add(batch, numbers, goal, search));
  }
}
