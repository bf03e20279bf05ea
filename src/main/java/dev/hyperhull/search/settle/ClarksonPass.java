package dev.hyperhull.search.settle;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.KnownVertices;
import dev.hyperhull.search.distance.SupportGuesses;
import dev.hyperhull.search.index.RowIndex;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forced ones among many rows with one projection each, on the {@link KnownVertices}. A
 * row that those cover is not forced. If all of its witness is forced in the end, it is covered
 * too.
 */
final class ClarksonPass {
  /**
   * Stands for the witness of a row whose distance is more than rounding, and may be less from the
   * whole hull.
   */
  private static final int[] LOOSE = {};

  private final RowIndex pool;
  private final double threshold;
  private final KnownVertices known;
  private final SupportGuesses guesses;

  /** By position, the members of its witness that were not yet forced; null if there were none. */
  private final int[] @Nullable [] pending;

  /** An upper bound on the distances of the rows that were found covered. */
  CoverGaps gaps = CoverGaps.NONE;

  private int[] positions = {};

  ClarksonPass(RowIndex pool, int[] forced, Map<Integer, int[]> supports, double threshold) {
    this.pool = pool;
    this.threshold = threshold;
    known = new KnownVertices(pool, pool.select(forced));
    guesses = new SupportGuesses(supports, pool);
    pending = new int[pool.size()][];
  }

  /**
   * Tests some rows of the pool. Neighbours follow each other, and start from each other's
   * supports.
   */
  void run(int[] rows, Workers workers, WorkCounters work) {
    positions = pool.positionsOf(rows);
    for (Projector worker :
        workers.forItems(
            "settling",
            positions.length,
            Projector.grain(positions.length),
            () -> new Projector(pool, workers),
            (worker, i) -> test(worker, positions[i]))) {
      gaps = gaps.and(worker.close(work));
    }
  }

  private void test(Projector worker, int position) {
    if (known.isForced(position)) {
      return;
    }
    HullDistance distance = worker.distance();
    guesses.offerTo(distance.atPosition(position));
    if (!distance.covers(known, threshold)) {
      known.addForced(position);
    } else if (distance.distance() > CoverGaps.NOTICEABLE) {
      pending[position] = LOOSE;
    } else if (threshold > 0) {
      int[] witness = distance.support().positions();
      int[] open = RowLists.at(witness, i -> !known.isForced(witness[i]));
      pending[position] = open.length > 0 ? open : null;
      worker.tally().add(distance.distance());
    }
  }

  /** All rows that are known to be forced by now. */
  int[] forced() {
    return RowLists.at(pool.rows(), known::isForced);
  }

  /** The rows of the pass that those are not known to cover. */
  int[] doubtful() {
    return Arrays.stream(positions).filter(this::isDoubtful).map(pool::row).toArray();
  }

  private boolean isDoubtful(int position) {
    int[] members = pending[position];
    return members != null
        && (members.length == 0 || !Arrays.stream(members).allMatch(known::isForced));
  }
}
