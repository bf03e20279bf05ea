package dev.hyperhull.enclose;

import static dev.hyperhull.tuning.EncloseTuning.INITIAL_AXES;
import static dev.hyperhull.tuning.EncloseTuning.LONGEST_RUN;
import static dev.hyperhull.tuning.EncloseTuning.SHORTEST_RUN;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;

import dev.hyperhull.distance.CoverGaps;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.WorkCounters;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.settle.RowClassification;
import dev.hyperhull.tuning.Tuning;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The outer loop of Algorithm 1 in Zhuang (arXiv 2508.14407): start from the extremes along the
 * axes, then take each point that is not known to be a vertex through an {@link Enclosure}. The
 * remaining points are shared out in runs, and all workers add to one {@link ExtremeSet}.
 */
public final class VertexClassifier {

  private final Cloud cloud;
  private final Candidates candidates;
  private final Shortcuts shortcuts;
  private final Tuning tuning;
  private final Workers workers;

  public VertexClassifier(
      Cloud cloud, Candidates candidates, Shortcuts shortcuts, Tuning tuning, Workers workers) {
    this.cloud = cloud;
    this.candidates = candidates;
    this.shortcuts = shortcuts;
    this.tuning = tuning;
    this.workers = workers;
  }

  /** Sorts the wanted candidates by their verdicts. Those in no list lie deep inside. */
  public RowClassification classify(
      IntPredicate wanted, boolean keepDirections, WorkCounters work) {
    ProvenVertices found = new ProvenVertices(candidates, keepDirections);
    int[] rows = candidates.rows();
    IntPredicate open =
        position -> !found.vertices.contains(position) && wanted.test(rows[position]);
    if (shortcuts.radialProofs()) {
      proveRadially(found, open);
    }
    Verdict[] verdicts = new Verdict[rows.length];
    Collection<EnclosureBatch> batches =
        encloseAll(
            RowLists.at(RowLists.upTo(rows.length), open), // line 2
            found.vertices,
            () ->
                new EnclosureBatch(cloud, candidates, found, verdicts, shortcuts, tuning, workers));
    CoverGaps gaps = CoverGaps.NONE;
    for (EnclosureBatch batch : batches) {
      batch.count(work);
      gaps = gaps.and(batch.gaps());
    }
    return new RowClassification(
        RowLists.at(rows, found.vertices::contains),
        RowLists.at(rows, position -> verdicts[position] == Verdict.COVERED),
        RowLists.at(
            rows,
            position -> verdicts[position] == Verdict.UNSURE && !found.vertices.contains(position)),
        gaps,
        found.directionsByRow());
  }

  private void proveRadially(ProvenVertices found, IntPredicate open) {
    SuffixNorms suffixes = new SuffixNorms(candidates, workers);
    workers.forEach(
        "proving",
        Workers.tasks(candidates.rows().length, RadialProver.POINTS),
        () -> new RadialProver(candidates, suffixes, found, workers),
        (prover, run) -> prover.prove(run, open));
  }

  /**
   * Takes runs of positions from the last to the first. In shells that is from the inside out, so
   * most scans find the interior gone, and the outer points are often proved along the way.
   */
  private Collection<EnclosureBatch> encloseAll(
      int[] remaining, ExtremeSet vertices, Supplier<EnclosureBatch> create) {
    int grain = Math.clamp(remaining.length / LEAST_TASKS, SHORTEST_RUN, LONGEST_RUN);
    AtomicInteger left = new AtomicInteger(remaining.length);
    return workers.forEach(
        "searching",
        Workers.tasks(remaining.length, grain),
        create,
        (batch, task) -> {
          int end = left.getAndAdd(-grain);
          if (end == remaining.length) {
            claimAxisExtremes(batch); // line 1
          }
          for (int i = end - 1; i >= Math.max(0, end - grain); i--) {
            if (!vertices.contains(remaining[i])) { // lines 3, 4 and 12
              batch.decide(remaining[i]);
            }
          }
          batch.finish();
        });
  }

  private void claimAxisExtremes(EnclosureBatch batch) {
    for (int axis = 0; axis < Math.min(candidates.dimension(), INITIAL_AXES); axis++) {
      batch.claimAlong(axis, 1);
      batch.claimAlong(axis, -1);
    }
  }
}
