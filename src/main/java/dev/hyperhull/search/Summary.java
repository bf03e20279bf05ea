package dev.hyperhull.search;

import dev.hyperhull.search.judge.Projector;
import dev.hyperhull.search.judge.RowIndex;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Scale;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Picks the few vertices that matter most: again and again the one furthest, in ranges, from the
 * hull of those picked. Distances only fall as that hull grows, so an old distance is an upper
 * bound, and only the rows at the head of the queue are measured again.
 */
final class Summary {
  private static final int ROWS_PER_TASK = 8;
  private static final int LEAST_ROUND = 8;
  private static final int GREATEST_ROUND = 1024;

  /** Lifts the bound clear of the solver's accuracy and of the threshold's slack. */
  private static final double HEADROOM = 1 + 0x1p-18;

  private final Answer all;
  private final Goal goal;
  private final Workers workers;
  private final Work work;
  private final double[] metric;
  private final RowIndex picked;
  private final Queue<Projector> projectors = new ConcurrentLinkedQueue<>();
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble((Entry entry) -> -entry.distance)
              .thenComparingInt(Entry::row));

  /** A vertex's distance from the hull of the first {@code picks} rows picked. */
  private record Entry(int row, double distance, int picks) {}

  Summary(Answer all, Goal goal, Workers workers, Work work) {
    this.all = all;
    this.goal = goal;
    this.workers = workers;
    this.work = work;
    metric = all.cloud().scale().rangeWeights();
    int first = all.cloud().furthest(all.vertices());
    picked =
        new RowIndex(all.cloud(), new int[] {first}, goal.maxVertices(), all.vertices(), workers);
    for (int row : all.vertices()) {
      if (row != first) {
        queue.add(new Entry(row, Double.POSITIVE_INFINITY, 0));
      }
    }
  }

  Answer pick() {
    while (picked.size() < goal.maxVertices()) {
      picked.append(furthest().row);
    }
    double bound = furthest().distance * HEADROOM;
    projectors.forEach(projector -> projector.count(work));
    Scale scale = all.cloud().scale();
    double tolerance = 0;
    for (int axis = 0; axis < metric.length; axis++) {
      tolerance = Math.max(tolerance, metric[axis] / scale.weights()[axis]);
    }
    Scale coarse = new Scale(scale.bounds(), bound + 2 * tolerance, goal.worse());
    return new Answer(
        new Cloud(all.cloud().points(), coarse),
        Rows.sorted(picked.rows()),
        all.rank(),
        all.misses(),
        all.thinness(),
        all.directions());
  }

  private Entry furthest() {
    for (int round = LEAST_ROUND;
        queue.element().picks < picked.size();
        round = Math.min(2 * round, GREATEST_ROUND)) {
      List<Entry> stale = new ArrayList<>();
      while (stale.size() < round && !queue.isEmpty() && queue.element().picks < picked.size()) {
        stale.add(queue.remove());
      }
      Entry[] fresh = new Entry[stale.size()];
      workers.forEach(
          "summarising",
          Workers.tasks(fresh.length, ROWS_PER_TASK),
          projectors,
          () -> new Projector(picked, workers.kernel(), workers::checkpoint),
          (projector, task) -> {
            for (int i = task * ROWS_PER_TASK;
                i < Math.min(fresh.length, (task + 1) * ROWS_PER_TASK);
                i++) {
              fresh[i] = measure(projector, stale.get(i).row);
            }
          });
      queue.addAll(Arrays.asList(fresh));
    }
    return queue.remove();
  }

  /** From a cold start, so that the bits of a distance do not depend on which worker takes it. */
  private Entry measure(Projector projector, int row) {
    projector.support().clear();
    projector.at(row).project(picked.all(), metric);
    return new Entry(row, projector.distance(), picked.size());
  }
}
