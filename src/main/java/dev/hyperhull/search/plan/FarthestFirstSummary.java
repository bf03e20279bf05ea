package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.JobTuning.LONGEST_ROUND;
import static dev.hyperhull.tuning.JobTuning.SUMMARY_RUN;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.ToleranceBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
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
final class FarthestFirstSummary {

  private final Answer all;
  private final Goal goal;
  private final Workers workers;
  private final WorkCounters work;
  private final double[] metric;
  private final RowIndex picked;
  private final Queue<HullDistance> projectors = new ConcurrentLinkedQueue<>();
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble((Entry entry) -> -entry.distance)
              .thenComparingInt(Entry::row));

  /** A vertex's distance from the hull of the first {@code picks} rows picked. */
  private record Entry(int row, double distance, int picks) {}

  FarthestFirstSummary(Answer all, Goal goal, Workers workers, WorkCounters work) {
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
    double bound = furthest().distance * (1 + ToleranceBounds.summaryError());
    projectors.forEach(projector -> projector.count(work));
    Scale scale = all.cloud().scale();
    double tolerance = 0;
    for (int axis = 0; axis < metric.length; axis++) {
      tolerance = Math.max(tolerance, metric[axis] / scale.weights()[axis]);
    }
    Scale coarse = new Scale(scale.bounds(), bound + 2 * tolerance, goal.worse());
    return new Answer(
        new Cloud(all.cloud().points(), coarse),
        RowLists.sorted(picked.rows()),
        all.rank(),
        all.gaps(),
        all.thinness(),
        all.hints());
  }

  private Entry furthest() {
    for (int round = SUMMARY_RUN;
        queue.element().picks < picked.size();
        round = Math.min(2 * round, LONGEST_ROUND)) {
      List<Entry> stale = new ArrayList<>();
      while (stale.size() < round && !queue.isEmpty() && queue.element().picks < picked.size()) {
        stale.add(queue.remove());
      }
      Entry[] fresh = new Entry[stale.size()];
      workers.forEach(
          "summarising",
          Workers.tasks(fresh.length, SUMMARY_RUN),
          projectors,
          () -> new HullDistance(picked, workers.kernel(), workers::checkpoint),
          (projector, task) -> {
            for (int i = task * SUMMARY_RUN;
                i < Math.min(fresh.length, (task + 1) * SUMMARY_RUN);
                i++) {
              fresh[i] = measure(projector, stale.get(i).row);
            }
          });
      queue.addAll(Arrays.asList(fresh));
    }
    return queue.remove();
  }

  /** From a cold start, so that the bits of a distance do not depend on which worker takes it. */
  private Entry measure(HullDistance projector, int row) {
    projector.support().clear();
    projector.at(row).project(picked.all(), metric);
    return new Entry(row, projector.distance(), picked.size());
  }
}
