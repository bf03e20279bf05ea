package dev.hyperhull.hull.live;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.hull.query.PointLocator;
import dev.hyperhull.hull.query.QueryIndex;
import dev.hyperhull.hull.snapshot.RetainedRows;
import dev.hyperhull.hull.snapshot.Snapshot;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The kept rows of a live hull at one moment, for readers. It shares the writer's arrays, in which
 * nothing that it looks at ever changes. It lasts over all changes that touch only inner rows.
 */
public final class Outline {
  final BoundingBox bounds;
  final boolean hasNearTies;
  private final Goal goal;
  private final long[] ids;
  private final RowIndex index;
  private final double spent;
  private final Queue<Tester> idle = new ConcurrentLinkedQueue<>();

  /** Readers that race may each make one, and none waits for another. */
  private volatile @Nullable Snapshot snapshot;

  /** Takes the scale of the live rows at no more than the default tolerance. */
  Outline(Verdicts verdicts, Scale own, Goal goal) {
    this.goal = goal;
    bounds = own.bounds();
    hasNearTies = verdicts.ledger.nearTies() > 0;
    ids = verdicts.rows.ids;
    index = verdicts.index.frozen(goal.isThinned() ? goal.scale(bounds) : own);
    spent = verdicts.worstGap * verdicts.index.working.scale().timesToleranceOf(own);
  }

  /** One reader's workspace. */
  private final class Tester {
    final Kernel kernel;
    final PointLocator locator;
    Runnable checkpoint = () -> {};

    Tester(Kernel kernel) {
      this.kernel = kernel;
      locator =
          new PointLocator(QueryIndex.of(index), goal.worse(), kernel, () -> checkpoint.run());
    }
  }

  /** Whether a point is within the tolerance of the kept rows' hull. */
  public boolean contains(double[] point, Kernel kernel, Runnable checkpoint) {
    Tester reused = idle.poll();
    Tester tester = reused != null && reused.kernel.equals(kernel) ? reused : new Tester(kernel);
    tester.checkpoint = checkpoint;
    try {
      kernel.tick();
      return tester.locator.contains(point);
    } finally {
      tester.checkpoint = () -> {};
      idle.add(tester);
    }
  }

  /** Whether the kept rows are just the vertices, so that no search is needed. */
  public boolean isPlain() {
    return !hasNearTies && !goal.isThinned();
  }

  /** The ids of the kept rows, ascending. */
  public long[] keptIds() {
    return Arrays.stream(index.rows(index.all())).mapToLong(slot -> ids[slot]).sorted().toArray();
  }

  /**
   * A copy of the kept rows under their ids. Unless they are {@linkplain #isPlain plain}, it
   * searches them.
   */
  public Snapshot snapshot(VertexSearch search) {
    Snapshot known = snapshot;
    if (known == null) {
      long[] numbers = keptIds();
      int[] slots = new int[numbers.length];
      for (int slot : index.rows(index.all())) {
        slots[Arrays.binarySearch(numbers, ids[slot])] = slot;
      }
      HeapPoints points = HeapPoints.copyOf(new RowSubset(index.cloud().points(), slots));
      RetainedRows kept = new RetainedRows(points, numbers, bounds, spent);
      known =
          isPlain()
              ? Snapshot.ofVertices(goal, kept)
              : Snapshot.of(goal, new RetainedRows.Step(kept, kept.search(goal, search).bare()));
      snapshot = known;
    }
    return known;
  }
}
