package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.AXIS_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_POINTS;
import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_REFERENCES;
import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_ROUNDS;
import static dev.hyperhull.tuning.EncloseTuning.HOPED_INRADIUS;
import static dev.hyperhull.tuning.EncloseTuning.PILOT_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.PILOT_STEPS;
import static dev.hyperhull.tuning.EncloseTuning.PILOT_VERTEX_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.ROUND_STEPS;
import static dev.hyperhull.tuning.EncloseTuning.SHALLOW_DEPTH;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.solver.BatchGradient;
import dev.hyperhull.numeric.solver.GradientReferences;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/**
 * Settles points in many dimensions with {@link GradientProver}s, where enclosing one by pivots
 * would take hundreds of them. A first batch shows whether that works: rows on the faces of a hull
 * are neither deep inside nor ahead, and are left to the pivots.
 */
final class GradientStage {
  private final Candidates candidates;

  private final ProvenVertices found;
  private final Workers workers;
  private final GradientReferences references;

  /**
   * Whether the tolerance would use up much of the ball, so that inner points are only proved
   * shallow.
   */
  private final boolean shallow;

  private final double depth;

  private final Queue<GradientProver> provers = new ConcurrentLinkedQueue<>();

  /** A stage whose references are the first candidates, which should be those of greatest norm. */
  GradientStage(
      Candidates candidates, ProvenVertices found, boolean shallowProofs, Workers workers) {
    double error = candidates.frame().error();
    double full = EnclosureBounds.depth(candidates.frame().reach(), error);
    shallow = shallowProofs && full > SHALLOW_DEPTH;
    depth = shallow ? EnclosureBounds.depth(0, error) : full;
    this.candidates = candidates;

    this.found = found;
    this.workers = workers;
    references =
        new GradientReferences(candidates.points(), references(candidates), candidates.dimension());
  }

  /** How many of the first candidates are the references. */
  static int references(Candidates candidates) {
    return Math.min(
        GRADIENT_REFERENCES * candidates.dimension(), Math.ceilDiv(candidates.rows().length, 4));
  }

  private GradientProver newProver() {
    return new GradientProver(candidates, references, found, workers);
  }

  /**
   * Tries some positions past the references, and writes the verdicts of those that are inside. The
   * others get a guess at their reference set.
   */
  void run(int[] open, Verdict[] verdicts, int[][] guesses, WorkCounters work) {
    double inradius = inradius();
    AtomicInteger taken = new AtomicInteger();
    // Lanes idle at the end of a task, so there are few tasks and they share one queue.
    workers.forEach(
        "descending",
        Math.min(workers.threads(), Workers.tasks(open.length, BatchGradient.LANES)),
        provers,
        this::newProver,
        (prover, _) ->
            prover.run(
                new GradientProver.Job(
                    queue(open, taken),
                    depth,
                    inradius,
                    GRADIENT_ROUNDS,
                    ROUND_STEPS,
                    position -> {
                      verdicts[position] = shallow ? Verdict.SHALLOW : Verdict.INSIDE;
                      if (!shallow) {
                        candidates.live().remove(position);
                      }
                    },
                    (support, position) -> guesses[position] = support)));
    provers.forEach(prover -> prover.count(work));
  }

  private IntSupplier queue(int[] positions, AtomicInteger taken) {
    return () -> {
      int next = taken.getAndIncrement();
      if (next % BatchGradient.LANES == 0 && next < positions.length) {
        workers.report("descending", next, positions.length);
      }
      return next < positions.length ? positions[next] : -1;
    };
  }

  /**
   * Runs one short batch on a ball that is only hoped for, so its inner points are counted and not
   * kept. A few of those repay the steps, or else many vertices, since a vertex takes fewer pivots.
   */
  boolean pays(int[] open, WorkCounters work) {

    int[] sample = RowLists.spread(open.length, BatchGradient.LANES);
    Arrays.setAll(sample, i -> open[sample[i]]);
    AtomicInteger inside = new AtomicInteger();
    GradientProver prover = newProver();

    prover.run(
        new GradientProver.Job(
            queue(sample, new AtomicInteger()),
            depth,
            HOPED_INRADIUS,
            1,
            PILOT_STEPS,
            _ -> inside.incrementAndGet(),
            (_, _) -> {}));
    prover.count(work);
    long vertices = Arrays.stream(sample).filter(found.vertices::contains).count();
    return inside.get() >= PILOT_SHARE * sample.length
        || (vertices >= PILOT_VERTEX_SHARE * sample.length && open.length >= 2 * GRADIENT_POINTS);
  }

  /**
   * The radius of a ball in the hull. If the corners of a cross-polytope are each within δ of the
   * hull, the hull reaches at most δ less far than it in any direction.
   */
  double inradius() {
    double best = candidates.frame().inradius();
    int dimension = candidates.dimension();
    double[] reaches = new double[2 * dimension];
    double[] misses = new double[reaches.length];
    for (double share = AXIS_SHARE; share > AXIS_SHARE / 8; share /= 2) {
      double reach = share;
      workers.forEach(
          "descending",
          Workers.tasks(reaches.length, BatchGradient.LANES),
          provers,
          this::newProver,
          (prover, task) -> prover.measureAxes(task * BatchGradient.LANES, reach, reaches, misses));
      double[] both = new double[dimension];
      Arrays.setAll(both, axis -> Math.min(reaches[2 * axis], reaches[2 * axis + 1]));
      double whole = FrameBounds.crossPolytopeInradius(both);
      double radius = whole - Arrays.stream(misses).max().orElseThrow();
      best = radius > best ? radius : best;
      if (radius > whole / 2) {
        break;
      }
    }
    return best;
  }
}
