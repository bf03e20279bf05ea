package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.FIRST_GAP;
import static dev.hyperhull.tuning.EncloseTuning.GAP_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.ROUND_RIVALS;
import static dev.hyperhull.tuning.EncloseTuning.ROUND_STEPS;
import static dev.hyperhull.tuning.EncloseTuning.SPARE_SLOTS;
import static dev.hyperhull.tuning.EncloseTuning.STEPS_PER_LOOK;

import dev.hyperhull.numeric.solver.BatchGradient;
import dev.hyperhull.numeric.solver.GradientReferences;
import dev.hyperhull.numeric.solver.SparseWeights;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.SharedScan;
import dev.hyperhull.search.index.TopScores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The paper's inner loop on a {@link BatchGradient}, whose shared references are the candidates of
 * greatest norm. In each <i>round</i> a point takes steps until a {@link BlendProof} shows it
 * inside, or it leads its references, or it has had its steps. Unless it is inside, a scan along
 * its residual then proves it a vertex, or finds rivals that become references of its own. For use
 * by one thread.
 */
final class GradientProver {
  /**
   * What to do with some points.
   *
   * @param next gives their positions, and then a negative number
   * @param inside takes those with room of the given depth in a hull that holds a ball of the given
   *     radius
   * @param left takes those that no round settles, with the candidates that they lean on
   */
  record Job(
      IntSupplier next,
      double depth,
      double inradius,
      int rounds,
      int steps,
      IntConsumer inside,
      ObjIntConsumer<int[]> left) {}

  /** A point with the rounds that it has had, its weights, and whether it leads its references. */
  private record Attempt(int position, int rounds, SparseWeights blend, boolean leading) {}

  private final Candidates candidates;
  private final GradientReferences references;
  private final ProvenVertices found;
  private final Workers workers;
  private final BatchGradient gradient;
  private final SharedScan scan;
  private final int dimension;

  /** A point goes from a lane to those that wait for a scan, and from there to those beaten. */
  private final @Nullable Attempt[] inLanes = new Attempt[BatchGradient.LANES];

  private final List<Attempt> waiting = new ArrayList<>();
  private final Queue<Attempt> beaten = new ArrayDeque<>();

  /** One for each point that waits. */
  private final RivalProbe[] probes = new RivalProbe[SharedScan.MOST_PROBES];

  private final float[] direction;
  private long steps;

  GradientProver(
      Candidates candidates, GradientReferences references, ProvenVertices found, Workers workers) {
    this.candidates = candidates;
    this.references = references;
    this.found = found;
    this.workers = workers;
    dimension = candidates.dimension();
    gradient = new BatchGradient(references, candidates.rays(), workers.kernel());
    scan = new SharedScan(candidates.tree(), workers.kernel());
    Arrays.setAll(probes, _ -> new RivalProbe(candidates, found, ROUND_RIVALS));
    direction = new float[dimension];
  }

  void run(Job job) {
    for (int busy = fill(job); busy + waiting.size() > 0; busy = fill(job)) {
      if (busy < BatchGradient.LANES && waiting.size() >= busy) {
        scanForAll(job);
        continue;
      }
      step(STEPS_PER_LOOK);
      for (int lane = 0; lane < inLanes.length; lane++) {
        Attempt attempt = inLanes[lane];
        if (attempt != null && endsRound(job, lane, attempt)) {
          steps += gradient.age(lane);
          gradient.rest(lane);
          inLanes[lane] = null;
        }
      }
    }
  }

  private void step(int count) {
    for (int step = 0; step < count; step++) {
      workers.checkpoint();
      workers.kernel().tick();
      gradient.step();
    }
  }

  /** Gives each idle lane a point while there are any, and returns how many lanes are busy. */
  private int fill(Job job) {
    int busy = 0;
    for (int lane = 0; lane < inLanes.length; lane++) {
      Attempt attempt = inLanes[lane] == null ? next(job) : null;
      if (attempt != null) {
        inLanes[lane] = attempt;
        gradient.aim(
            lane,
            candidates.points(),
            attempt.position * dimension,
            share(attempt.rounds),
            attempt.blend);
      }
      busy += inLanes[lane] == null ? 0 : 1;
    }
    return busy;
  }

  private static float share(int rounds) {
    return (float) (1 - FIRST_GAP * Math.pow(GAP_SHARE, rounds));
  }

  private @Nullable Attempt next(Job job) {
    if (!beaten.isEmpty()) {
      return beaten.remove();
    }
    int position = job.next.getAsInt();
    return position < 0 ? null : new Attempt(position, 0, SparseWeights.EMPTY, false);
  }

  private boolean endsRound(Job job, int lane, Attempt attempt) {
    int position = attempt.position;
    if (gradient.mass(lane) + gradient.miss(lane) / job.inradius
            < gradient.multiple(lane) * (1 - job.depth / job.inradius)
        && check(lane, candidates.points(), position * dimension)
            .showsInside(1, job.depth, job.inradius)) {
      job.inside.accept(position);
      return true;
    }
    if (!gradient.leads(lane) && gradient.age(lane) < job.steps) {
      return false;
    }
    gradient.direction(lane, direction);
    candidates.turnFromRays(direction);
    if (probes[waiting.size()].aimFrom(position, direction)) {
      waiting.add(
          new Attempt(position, attempt.rounds + 1, gradient.blend(lane), gradient.leads(lane)));
    } else {
      leave(job, position, gradient.blend(lane));
    }
    if (waiting.size() == probes.length) {
      scanForAll(job);
    }
    return true;
  }

  private BlendProof check(int lane, float[] source, int at) {
    return BlendProof.of(candidates, gradient.blend(lane), gradient.multiple(lane), source, at);
  }

  private void scanForAll(Job job) {
    scan.run(probes, waiting.size(), candidates.live());
    for (int i = 0; i < waiting.size(); i++) {
      Attempt attempt = waiting.get(i);
      probes[i].scanned();
      if (found.vertices.contains(attempt.position)) {
        continue;
      }
      int[] fresh = freshRivals(attempt.blend, probes[i].rivals());
      // A lead that is only too small for the tolerance would end the next round at once.
      if (attempt.rounds < job.rounds && (fresh.length > 0 || !attempt.leading)) {
        beaten.add(
            new Attempt(attempt.position, attempt.rounds, grown(attempt.blend, fresh), false));
      } else {
        leave(job, attempt.position, attempt.blend);
      }
    }
    waiting.clear();
  }

  private int[] freshRivals(SparseWeights blend, TopScores rivals) {
    int[] all = new int[rivals.size()];
    Arrays.setAll(all, rivals::position);
    return RowLists.at(all, rank -> all[rank] >= references.size() && !blend.holds(all[rank]));
  }

  /** Adds rivals at weight zero. If a lane has no room for all, its lightest own ones go. */
  private SparseWeights grown(SparseWeights blend, int[] fresh) {
    int[] members = Arrays.copyOf(fresh, blend.size() + fresh.length);
    float[] weights = new float[members.length];
    int size = fresh.length;
    int room = BatchGradient.OWN_ROOM - size;
    for (int i : heaviestFirst(blend)) {
      if (blend.members()[i] < references.size() || room-- > 0) {
        members[size] = blend.members()[i];
        weights[size++] = blend.weights()[i];
      }
    }
    return new SparseWeights(Arrays.copyOf(members, size), Arrays.copyOf(weights, size));
  }

  private void leave(Job job, int position, SparseWeights blend) {
    job.left.accept(
        Arrays.stream(heaviestFirst(blend))
            .limit(dimension + SPARE_SLOTS / 2)
            .map(i -> blend.members()[i])
            .toArray(),
        position);
  }

  /** The places in a blend, by how much each adds to it. */
  private int[] heaviestFirst(SparseWeights blend) {
    return RowLists.byFalling(
        blend.size(), i -> blend.weights()[i] * candidates.norm(blend.members()[i]));
  }

  /**
   * Aims at both ends of some axes, at a share of the references' extent. For each end it writes
   * how far out a point on the axis is that lies near the hull, and how near.
   */
  void measureAxes(int first, double share, double[] reaches, double[] misses) {
    int count = Math.min(inLanes.length, reaches.length - first);
    for (int lane = 0; lane < count; lane++) {
      gradient.aim(lane, onAxis(first + lane, share), 0, share(0), SparseWeights.EMPTY);
    }
    step(ROUND_STEPS);
    for (int lane = 0; lane < count; lane++) {
      float[] point = onAxis(first + lane, share);
      BlendProof fit = check(lane, point, 0);
      // A ray may reach the point with no weight at all, and the origin can take any that is added.
      double mass = Math.max(fit.mass(), share);
      reaches[first + lane] = Math.abs(point[(first + lane) / 2]) / mass;
      misses[first + lane] = fit.miss() / mass + candidates.frame().error();
    }
  }

  private float[] onAxis(int end, double share) {
    int sign = end % 2 == 0 ? 1 : -1;
    Arrays.fill(direction, 0);
    direction[end / 2] = (float) (sign * share * references.extent(end / 2, sign));
    return direction;
  }

  void count(WorkCounters work) {
    work.gradientSteps.add(steps);
    for (RivalProbe probe : probes) {
      work.scans.add(probe.scans());
      work.tiles.add(probe.tilesScored());
    }
  }
}
