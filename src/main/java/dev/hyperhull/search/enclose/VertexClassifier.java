package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_POINTS;
import static dev.hyperhull.tuning.EncloseTuning.INITIAL_AXES;
import static dev.hyperhull.tuning.EncloseTuning.LANDMARKS;
import static dev.hyperhull.tuning.EncloseTuning.LONGEST_RUN;
import static dev.hyperhull.tuning.EncloseTuning.ROWS_PER_LANDMARK;
import static dev.hyperhull.tuning.EncloseTuning.SHORTEST_RUN;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.tuning.Setting;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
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

  private final Problem problem;
  private final Candidates candidates;
  private final Set<Route> options;
  private final Search search;
  private final Workers workers;
  private final ProvenVertices found;
  private final Verdict[] verdicts;

  /** By position, a guess at its reference set, where an earlier step left one. */
  private int[][] guesses = {};

  /**
   * One run on the rows of a problem, or on a view of them.
   *
   * @param options the routes that it takes, none of which changes what a verdict proves
   */
  public VertexClassifier(
      Problem problem, Candidates candidates, Set<Route> options, Search search) {
    this.problem = problem;
    this.candidates = candidates;
    this.options = options;
    this.search = search;
    workers = search.workers();
    found = new ProvenVertices(candidates, search.witnesses());
    verdicts = new Verdict[candidates.rows().length];
  }

  /** Sorts the wanted rows by their verdicts. Those in no list lie deep inside. */
  public Verdicts classify(IntPredicate wanted) {
    int[] rows = candidates.rows();
    int[] open = RowLists.at(RowLists.upTo(rows.length), position -> wanted.test(rows[position]));
    open = options.contains(Route.RADIAL_PROOFS) ? proveRadially(open) : open;
    open = options.contains(Route.GRADIENT_BATCHES) ? descend(open) : open;
    Search step = search.enter("enclosing");
    CoverGaps gaps = CoverGaps.NONE;
    Map<Integer, int[]> supports = new Int2ObjectHashMap<>();
    int swept = 0;
    for (EnclosureBatch batch : encloseAll(open)) { // line 2
      batch.count(search.work());
      supports.putAll(batch.supports());
      gaps = gaps.and(batch.gaps());
      swept += batch.swept();
    }
    int[] covered = rowsWith(Verdict.COVERED);
    int[] shallow = rowsWith(Verdict.SHALLOW);
    int[] unsure = rowsWith(Verdict.UNSURE);
    note(step, Route.SIMPLEX_SWEEPS, open.length, swept);
    note(step, Route.FACE_COVER, open.length, covered.length);
    note(step, Route.SHALLOW_PROOFS, open.length, shallow.length);
    note(step, Route.SHARED_SCANS, open.length, open.length - unsure.length);
    note(step, Route.RADIAL_BIAS, open.length, open.length - unsure.length);
    step.leave(open.length, open.length - unsure.length);
    return new Verdicts(
        RowLists.at(
            rows, position -> found.vertices.contains(position) && rows[position] < problem.rows()),
        covered,
        RowLists.concat(unsure, shallow),
        shallow,
        gaps,
        new Hints(found.directionsByRow(), supports));
  }

  private void note(Search step, Route option, int rows, int decided) {
    if (options.contains(option)) {
      step.note(option, rows, decided);
    }
  }

  /** A point that ended unsure may since have been proved a vertex by another's scan. */
  private int[] rowsWith(Verdict verdict) {
    return RowLists.at(
        candidates.rows(),
        position -> verdicts[position] == verdict && !found.vertices.contains(position));
  }

  /** Ends a step, and returns the positions that it left open. */
  private int[] leave(Search step, int[] open) {
    int[] left =
        RowLists.at(open, i -> verdicts[open[i]] == null && !found.vertices.contains(open[i]));
    step.leave(open.length, open.length - left.length);
    return left;
  }

  private int[] proveRadially(int[] open) {
    Search step = search.enter(Route.RADIAL_PROOFS);
    SuffixNorms suffixes =
        new SuffixNorms(candidates, search.tuning().get(Setting.GRAM_COLUMNS), workers);
    workers.forEach(
        "proving",
        Workers.tasks(open.length, RadialProver.POINTS),
        () -> new RadialProver(candidates, suffixes, found, workers),
        (prover, run) -> prover.prove(open, run * RadialProver.POINTS));
    return leave(step, open);
  }

  private int[] descend(int[] open) {
    int references = GradientStage.references(candidates);
    int[] inner = RowLists.at(open, i -> open[i] >= references);
    boolean forced = search.forces(Route.GRADIENT_BATCHES);
    if (inner.length < (forced ? 1 : GRADIENT_POINTS)) {
      return open;
    }
    Search step = search.enter(Route.GRADIENT_BATCHES);
    GradientStage stage =
        new GradientStage(candidates, found, options.contains(Route.SHALLOW_PROOFS), workers);
    if (forced || stage.pays(inner, search.work())) {
      guesses = new int[verdicts.length][];
      stage.run(inner, verdicts, guesses, search.work());
    }
    return leave(step, open);
  }

  /**
   * Takes runs of positions from the last to the first. In shells that is from the inside out, so
   * most scans find the interior gone, and the outer points are often proved along the way.
   */
  private Collection<EnclosureBatch> encloseAll(int[] remaining) {
    Supplier<EnclosureBatch> create =
        () -> new EnclosureBatch(problem, candidates, found, verdicts, options, search);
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
            if (!found.vertices.contains(remaining[i])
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
            + (options.contains(Route.SHARED_SCANS) && dimension < MANY_DIMENSIONS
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
