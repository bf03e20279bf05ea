package dev.hyperhull.enclose;

import static dev.hyperhull.tuning.EncloseTuning.GRADIENT_STEPS;
import static dev.hyperhull.tuning.EncloseTuning.SPARE_SLOTS;
import static dev.hyperhull.tuning.EncloseTuning.STEPS_PER_LOOK;

import dev.hyperhull.bounds.EnclosureBounds;
import dev.hyperhull.kernel.Vectors;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.solver.BatchGradient;
import dev.hyperhull.solver.GradientReferences;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;

/**
 * Takes points through a {@link BatchGradient} against the candidates of greatest norm, until each
 * is proved inside, has a direction in which it leads them, or has had its steps. For use by one
 * thread.
 *
 * <p>A rough blend is enough for a proof. Let the hull hold a ball of radius ρ about the origin,
 * and let weights of sum μ miss y by e. If μ + e/ρ ≤ 1, then y is a blend of the references and a
 * point of that ball. The errors that count toward e are those of {@link EnclosureBounds}.
 */
final class GradientProver {
  private static final int IDLE = -1;

  private final Candidates candidates;
  private final GradientReferences references;
  private final BatchGradient gradient;
  private final RadialProver scan;
  private final Workers workers;
  private final int dimension;
  private final int[] positions = new int[BatchGradient.LANES];
  private final int[] support;
  private final double[] residual;
  private final float[] direction;
  private long steps;

  GradientProver(
      Candidates candidates, GradientReferences references, RadialProver scan, Workers workers) {
    this.scan = scan;
    this.candidates = candidates;
    this.references = references;
    this.workers = workers;
    dimension = candidates.dimension();
    gradient = new BatchGradient(references, workers.kernel());
    support = new int[references.size()];
    residual = new double[dimension];
    direction = new float[dimension];
  }

  /**
   * Tries the points that a supplier gives until it returns a negative number. Vertices are
   * published, and points that are inside go to one consumer. All others go to the second, with the
   * references that they lean on.
   */
  void run(
      IntSupplier next,
      double inradius,
      int mostSteps,
      IntConsumer inside,
      ObjIntConsumer<int[]> left) {
    Arrays.fill(positions, IDLE);
    while (fill(next)) {
      workers.checkpoint();
      workers.kernel().tick();
      for (int step = 0; step < STEPS_PER_LOOK; step++) {
        gradient.step();
      }
      for (int lane = 0; lane < positions.length; lane++) {
        if (positions[lane] != IDLE
            && (hasEnded(lane, inradius, inside) || gradient.age(lane) >= mostSteps)) {
          steps += gradient.age(lane);
          if (candidates.live().contains(positions[lane])) {
            left.accept(heaviest(lane), positions[lane]);
          }
          positions[lane] = IDLE;
        }
      }
    }
    scan.finish();
  }

  /** The references that add most to a lane's blend, in that order. */
  private int[] heaviest(int lane) {
    long[] keys = new long[gradient.support(lane, support)];
    for (int i = 0; i < keys.length; i++) {
      float part = gradient.weight(lane, support[i]) * candidates.norm(support[i]);
      keys[i] = (long) -Float.floatToRawIntBits(part) << Integer.SIZE | support[i];
    }
    Arrays.sort(keys);
    return Arrays.stream(keys)
        .limit(dimension + SPARE_SLOTS / 2)
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** Gives each idle lane a point; false if all stay idle. */
  private boolean fill(IntSupplier next) {
    boolean busy = false;
    for (int lane = 0; lane < positions.length; lane++) {
      if (positions[lane] == IDLE) {
        positions[lane] = Math.max(IDLE, next.getAsInt());
        if (positions[lane] != IDLE) {
          gradient.aim(lane, candidates.points(), positions[lane] * dimension);
        }
      }
      busy |= positions[lane] != IDLE;
    }
    return busy;
  }

  private boolean hasEnded(int lane, double inradius, IntConsumer inside) {
    int position = positions[lane];
    if (gradient.mass(lane) + gradient.miss(lane) / inradius < gradient.multiple(lane)) {
      Fit fit = check(lane, candidates.points(), position * dimension);
      double depth = EnclosureBounds.depth(candidates.frame().reach(), candidates.frame().error());
      if (fit.mass + (fit.miss + depth) / inradius < 1) {
        inside.accept(position);
        return true;
      }
    }
    float rival = gradient.direction(lane, direction);
    if (Vectors.dot(direction, candidates.points(), position * dimension) > rival) {
      scan.offer(position, direction, 0);
      return true;
    }
    return false;
  }

  /** Upper bounds on the sum of some weights, and on how far their blend is from a point. */
  private record Fit(double mass, double miss) {}

  /** Checks a lane's weights against the coordinates of its point, in float64. */
  private Fit check(int lane, float[] source, int at) {
    Arrays.setAll(residual, j -> source[at + j]);
    float[] points = candidates.points();
    double mass = 0;
    double error = EnclosureBounds.targetError(Vectors.norm(residual, dimension));
    int count = gradient.support(lane, support);
    double scale = 1 / gradient.multiple(lane);
    for (int i = 0; i < count; i++) {
      double weight = gradient.weight(lane, support[i]) * scale;
      mass += weight;
      error += weight * EnclosureBounds.memberError(count, candidates.norm(support[i]));
      for (int j = 0, from = support[i] * dimension; j < dimension; j++) {
        residual[j] -= weight * points[from + j];
      }
    }
    double spare = 1 + EnclosureBounds.sumError(count + dimension);
    return new Fit(mass * spare, (Vectors.norm(residual, dimension) + error) * spare);
  }

  /**
   * Aims at both ends of some axes, at a share of the references' extent. For each end it writes
   * how far out a point on the axis is that lies near the hull, and how near.
   */
  void measureAxes(int first, double share, double[] reaches, double[] misses) {
    int count = Math.min(positions.length, reaches.length - first);
    for (int lane = 0; lane < count; lane++) {
      gradient.aim(lane, onAxis(first + lane, share), 0);
    }
    for (int step = 0; step < GRADIENT_STEPS; step++) {
      workers.checkpoint();
      workers.kernel().tick();
      gradient.step();
    }
    for (int lane = 0; lane < count; lane++) {
      float[] point = onAxis(first + lane, share);
      Fit fit = check(lane, point, 0);
      reaches[first + lane] = Math.abs(point[(first + lane) / 2]) / fit.mass;
      misses[first + lane] = fit.miss / fit.mass + candidates.frame().error();
    }
  }

  private float[] onAxis(int end, double share) {
    int sign = end % 2 == 0 ? 1 : -1;
    Arrays.fill(direction, 0);
    direction[end / 2] = (float) (sign * share * references.extent(end / 2, sign));
    return direction;
  }

  long steps() {
    return steps;
  }
}
