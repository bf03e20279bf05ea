package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.ParallelTuning.PROJECTIONS_PER_TASK;

import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.RowIndex;

/** One worker's distances on an index, and the gaps of the rows that it has found covered. */
record Projector(HullDistance distance, CoverGaps.Tally tally) {
  Projector(RowIndex index, Workers workers) {
    this(new HullDistance(index, workers.kernel(), workers::checkpoint), new CoverGaps.Tally());
  }

  /** The projections of one task, out of this many. */
  static int grain(int count) {
    return Math.clamp(count / LEAST_TASKS, 1, PROJECTIONS_PER_TASK);
  }

  /** Counts its work, and returns its gaps. */
  CoverGaps close(WorkCounters work) {
    distance.count(work);
    return tally.total();
  }
}
