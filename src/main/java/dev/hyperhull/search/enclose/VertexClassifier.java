package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_POINTS;
import static dev.hyperhull.tuning.EncloseTuning.INITIAL_AXES;
import static dev.hyperhull.tuning.EncloseTuning.LANDMARKS;
import static dev.hyperhull.tuning.EncloseTuning.LONGEST_RUN;
import static dev.hyperhull.tuning.EncloseTuning.ROWS_PER_LANDMARK;
import static dev.hyperhull.tuning.EncloseTuning.SHORTEST_RUN;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.agrona.collections.Int2ObjectHashMap;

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
  public Verdicts classify(IntPredicate wanted, boolean keepDirections, WorkCounters work) {
    ProvenVertices found = new ProvenVertices(candidates, keepDirections);
    int[] rows = candidates.rows();
    Verdict[] verdicts = new Verdict[rows.length];
    IntPredicate open =
        position ->
            !found.vertices.contains(position)
                && verdicts[position] == null
                && wanted.test(rows[position]);
    int[][] guesses = new int[shortcuts.gradientBatches() ? rows.length : 0][];
    if (shortcuts.radialProofs()) {
      proveInBulk(found, verdicts, guesses, open, work);
    }
    Collection<EnclosureBatch> batches =
        encloseAll(
            RowLists.at(RowLists.upTo(rows.length), open), // line 2
            guesses,
            found.vertices,
            () ->
                new EnclosureBatch(cloud, candidates, found, verdicts, shortcuts, tuning, workers));
    CoverGaps gaps = CoverGaps.NONE;
    Map<Integer, int[]> supports = new Int2ObjectHashMap<>();
    for (EnclosureBatch batch : batches) {
      batch.count(work);
      supports.putAll(batch.supports());
      gaps = gaps.and(batch.gaps());
    }
    return new Verdicts(
        RowLists.at(rows, found.vertices::contains),
        RowLists.at(rows, position -> verdicts[position] == Verdict.COVERED),
        RowLists.at(
            rows,
            position ->
                verdicts[position] == Verdict.SHALLOW
                    || (verdicts[position] == Verdict.UNSURE
                        && !found.vertices.contains(position))),
        RowLists.at(rows, position -> verdicts[position] == Verdict.SHALLOW),
        gaps,
        found.directionsByRow(),
        supports);
  }

  /** Settles what matrix products can. */
  private void proveInBulk(
      ProvenVertices found,
      Verdict[] verdicts,
      int[][] guesses,
      IntPredicate open,
      WorkCounters work) {
    SuffixNorms suffixes = new SuffixNorms(candidates, workers);
    workers.forEach(
        "proving",
        Workers.tasks(verdicts.length, RadialProver.POINTS),
        () -> new RadialProver(candidates, suffixes, found, workers),
        (prover, run) -> prover.prove(run, open));
    if (!shortcuts.gradientBatches()) {
      return;
    }
    int references = GradientStage.references(candidates);
    int[] inner = RowLists.at(RowLists.upTo(verdicts.length), i -> i >= references && open.test(i));
    if (inner.length >= GRADIENT_POINTS) {
      new GradientStage(candidates, found, shortcuts.shallowProofs(), workers)
          .run(inner, verdicts, guesses, work);
    }
  }

  /**
   * Takes runs of positions from the last to the first. In shells that is from the inside out, so
   * most scans find the interior gone, and the outer points are often proved along the way.
   */
  private Collection<EnclosureBatch> encloseAll(
      int[] remaining, int[][] guesses, ExtremeSet vertices, Supplier<EnclosureBatch> create) {
    Queue<EnclosureBatch> batches = new ConcurrentLinkedQueue<>();
    if (remaining.length > 0) {
      claimLandmarks(remaining.length, batches, create); // line 1
    }
    int grain = Math.clamp(remaining.length / LEAST_TASKS, SHORTEST_RUN, LONGEST_RUN);
    AtomicInteger left = new AtomicInteger(remaining.length);
    workers.forEach(
        "searching",
        Workers.tasks(remaining.length, grain),
        batches,
        create,
        (batch, task) -> {
          int end = left.getAndAdd(-grain);
          for (int i = end - 1; i >= Math.max(0, end - grain); i--) {
            if (!vertices.contains(remaining[i])
                && candidates.live().contains(remaining[i])) { // lines 3, 4 and 12
              batch.decide(remaining[i], guesses.length == 0 ? null : guesses[remaining[i]]);
            }
          }
          batch.finish();
        });
    return batches;
  }

  /**
   * The first vertices are the extremes along the axes and along random directions. Such
   * <i>landmarks</i> lie far apart, so a few of them enclose most points in large simplices that
   * serve the neighbours too. The first rivals of a scan are often next to each other.
   */
  private void claimLandmarks(
      int remaining, Queue<EnclosureBatch> batches, Supplier<EnclosureBatch> create) {
    int dimension = candidates.dimension();
    int alongAxes = 2 * Math.min(dimension, INITIAL_AXES);
    int total =
        alongAxes
            + (shortcuts.sharedScans() && dimension < MANY_DIMENSIONS
                ? Math.min(LANDMARKS, remaining / ROWS_PER_LANDMARK)
                : 0);
    workers.forEach(
        "searching",
        Workers.tasks(total, SHORTEST_RUN),
        batches,
        create,
        (batch, task) -> {
          SplittableRandom random = new SplittableRandom(task);
          double[] vector = new double[dimension];
          for (int i = task * SHORTEST_RUN; i < Math.min(total, (task + 1) * SHORTEST_RUN); i++) {
            Arrays.fill(vector, 0);
            if (i < alongAxes) {
              vector[i / 2] = i % 2 == 0 ? 1 : -1;
            } else {
              Arrays.setAll(vector, _ -> random.nextGaussian());
            }
            batch.claimAlong(vector);
          }
        });
  }
}
