package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.SettleTuning.TIE_BATCH;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.KnownVertices;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;

/**
 * The fixed rule for near-ties: rows that are too near the other rows to be forced, and that the
 * forced rows do not cover. Only the exact vertices among them take part, since their hull holds
 * the rest.
 *
 * <ol>
 *   <li>Furthest from the middle of the bounds first, and then by cells, a row joins the answer
 *       unless the answer so far covers it. So no two rows of the answer are within the threshold.
 *   <li>In the reverse order, a row that joined leaves again if all rows stay covered without it.
 *       So none is there by rounding alone.
 * </ol>
 *
 * <p>Every test is exact and the order ignores row numbers, so shuffling the input changes nothing.
 */
final class NearTieRule {
  private static final byte EXTREME = 1;
  private static final byte NOT_EXTREME = 2;

  /** One in this many comparisons of a sort looks whether the job is to stop. */
  private static final int CHECK_EVERY = 1024;

  private final RowIndex index;
  private final int[] order;
  private final double threshold;
  private final Workers workers;

  /** Runs single tests, which are too many to report as stages. */
  private final Workers alone;

  private final WorkCounters work;
  private final PositionSet answer;
  private final KnownVertices exactVertices;
  private final Queue<HullDistance> covers = new ConcurrentLinkedQueue<>();
  private final Queue<HullDistance> extremities = new ConcurrentLinkedQueue<>();
  private final byte[] known;

  /** By position in the answer, rows left out whose witness used it at some time. */
  private final Int2ObjectHashMap<IntArrayList> dependents = new Int2ObjectHashMap<>();

  /** By position left out, its latest witness. */
  private final int[][] witnesses;

  /** By position left out, an upper bound on its distance from the hull of that witness. */
  private final double[] gaps;

  NearTieRule(
      RowIndex pool,
      int[] forced,
      int[] grey,
      double threshold,
      Workers workers,
      WorkCounters work) {
    this.threshold = threshold;
    this.workers = workers;
    alone = workers.serial();
    this.work = work;
    index = pool;
    answer = pool.select(forced);
    exactVertices = new KnownVertices(pool, pool.select(forced));

    known = new byte[pool.size()];
    witnesses = new int[pool.size()][];
    gaps = new double[pool.size()];
    order = ranked(pool, grey);
  }

  private int[] ranked(RowIndex pool, int[] grey) {
    Cloud cloud = pool.cloud();
    PositionSet chosen = pool.select(grey);
    double[] remoteness = new double[pool.size()];
    Arrays.setAll(
        remoteness,
        position -> chosen.contains(position) ? cloud.remoteness(pool.row(position)) : 0);
    Comparator<Integer> byRemoteness =
        (first, second) -> {
          if (first % CHECK_EVERY == 0) {
            workers.checkpoint();
          }
          return Double.compare(remoteness[second], remoteness[first]);
        };
    return IntStream.range(0, pool.size())
        .filter(chosen::contains)
        .boxed()
        .sorted(byRemoteness.thenComparing(pool::row, cloud::compareRows))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The forced rows and the grey rows that stay. */
  int[] choose() {
    join();
    for (int i = order.length - 1; i >= 0; i--) {
      if (answer.contains(order[i])) {
        dropIfSpare(order[i]);
      }
    }
    covers.forEach(cover -> cover.count(work));
    extremities.forEach(extremity -> extremity.count(work));
    return RowLists.at(index.rows(), answer::contains);
  }

  /**
   * The first step. Ever more rows are tested at once, and looked at again if one before them has
   * joined. That changes nothing, since a row that is covered stays so as the answer grows. It pays
   * where few rows join, and next to a rough face, where most of the time goes to the tests for
   * exact vertices.
   */
  private void join() {
    int most = workers.threads() > 1 ? TIE_BATCH * workers.threads() : 1;
    for (int next = 0, batch = 1; next < order.length; ) {
      int[] rows = Arrays.copyOfRange(order, next, Math.min(order.length, next + batch));
      next += rows.length;
      int[] uncovered = uncovered(rows);
      testExtremity(uncovered);
      int joined = 0;
      int wasted = 0;
      for (int position : uncovered) {
        if (known[position] != EXTREME) {
          continue;
        }
        if (joined > 0 && isCovered(position)) {
          wasted++;
        } else {
          answer.add(position);
          joined++;
        }
      }
      boolean pays =
          8 * (joined + wasted) < rows.length
              || (4 * wasted < uncovered.length && tiles(extremities) > tiles(covers));
      batch = Math.clamp(pays ? 2 * batch : batch / 2, 1, most);
    }
  }

  private static long tiles(Queue<HullDistance> projectors) {
    return projectors.stream().mapToLong(each -> each.scan().tilesScored()).sum();
  }

  private void dropIfSpare(int position) {
    answer.remove(position);
    boolean spare = isCovered(position);
    IntArrayList leaning = dependents.remove(position);
    for (int i = 0; spare && leaning != null && i < leaning.size(); i++) {
      int dependent = leaning.getInt(i);
      spare =
          !leansOn(dependent, position)
              || inherits(dependent, position)
              || isCovered(dependent)
              || !isExtreme(dependent);
    }
    if (!spare) {
      answer.add(position);
    }
  }

  private boolean leansOn(int dependent, int position) {
    return !answer.contains(dependent)
        && known[dependent] != NOT_EXTREME
        && holds(witnesses[dependent], position);
  }

  private static boolean holds(int[] witness, int position) {
    for (int member : witness) {
      if (member == position) {
        return true;
      }
    }
    return false;
  }

  /**
   * Covers a dependent with no solver. In its blend, the row that leaves is replaced by that row's
   * own blend, which moves it by at most that row's gap. False if the two gaps are too much.
   */
  private boolean inherits(int dependent, int leaving) {
    double gap = Math.nextUp(gaps[dependent] + gaps[leaving]);
    if (!(gap <= threshold)) {
      return false;
    }
    int[] own = witnesses[dependent];
    int[] theirs = witnesses[leaving];
    int[] gained = RowLists.at(theirs, i -> !holds(own, theirs[i]));
    witnesses[dependent] = RowLists.concat(RowLists.at(own, i -> own[i] != leaving), gained);
    gaps[dependent] = gap;
    lean(dependent, gained);
    return true;
  }

  private void lean(int dependent, int[] members) {
    for (int member : members) {
      dependents.computeIfAbsent(member, (int key) -> new IntArrayList()).addInt(dependent);
    }
  }

  private boolean isCovered(int position) {
    return uncovered(new int[] {position}).length == 0;
  }

  /** Those of some positions that the answer does not cover. The others get a witness. */
  private int[] uncovered(int[] positions) {
    boolean[] outside = new boolean[positions.length];
    forEach(
        positions.length,
        covers,
        (cover, i) -> {
          outside[i] = !cover.atPosition(positions[i]).within(answer, threshold);
          if (!outside[i]) {
            witnesses[positions[i]] = cover.support().positions();
            // A distance that was found exactly has been rounded to the nearest.
            gaps[positions[i]] = cover.distance() * (1 + DistanceBounds.lengthError(0));
          }
        });
    for (int i = 0; i < positions.length; i++) {
      if (!outside[i]) {
        lean(positions[i], witnesses[positions[i]]);
      }
    }
    return RowLists.at(positions, i -> outside[i]);
  }

  private boolean isExtreme(int position) {
    if (known[position] == 0) {
      testExtremity(new int[] {position});
    }
    return known[position] == EXTREME;
  }

  private void testExtremity(int[] positions) {
    forEach(
        positions.length,
        extremities,
        (extremity, i) -> {
          int position = positions[i];
          boolean extreme =
              exactVertices.isForced(position)
                  || !extremity.atPosition(position).covers(exactVertices, 0);
          known[position] = extreme ? EXTREME : NOT_EXTREME;
          if (extreme) {
            exactVertices.addForced(position);
          }
        });
  }

  private void forEach(int count, Queue<HullDistance> projectors, Workers.Task<HullDistance> test) {
    (count > 1 ? workers : alone)
        .forEach(
            "settling",
            count,
            projectors,
            () -> new HullDistance(index, workers.kernel(), workers::checkpoint),
            test);
  }
}
