package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.cloud.Span;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.engine.FacetStage;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The shadow of a flat cloud on two to four of its own axes, which takes no rounding to compute.
 *
 * <p>The other axes are fitted as an affine function of those. A row whose shadow is a blend of
 * other shadows then misses the same blend of the rows by at most twice the thickness. A direction
 * on the shadow is one on the cloud too, with the same leads.
 */
public final class FlatShadow implements Reduction {
  /** A shadow, and the most that a row departs from that function, in tolerance units. */
  private record Fit(Shadow view, double thickness) {}

  @Override
  public Route route() {
    return Route.FLAT_SHADOW;
  }

  @Override
  public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
    AffineFrame frame = problem.profile().frame();
    int rank = frame.rank();
    Fit fit =
        fit(problem.cloud(), rank, problem.profile().sample(SIMPLEX_SAMPLE), search.workers());
    Answer answer =
        fit != null && FrameBounds.flatGap(fit.thickness) <= problem.threshold()
            ? FacetStage.solve(problem, fit.view, fit.thickness, frame.thinness(), search)
            : null;
    return answer == null ? null : new Solved(answer);
  }

  /** The shadow of a cloud that seems to have this rank; the thickness tells whether it has. */
  private static @Nullable Fit fit(Cloud cloud, int rank, int[] sample, Workers workers) {
    if (rank < 2 || rank > 4 || rank == cloud.dimension()) {
      return null;
    }
    Span span = Span.of(cloud, sample, rank, workers);
    int[] axes = span.axes();
    double[][] slopes = span.slopes();
    if (axes.length < rank) {
      return null;
    }
    double[] origin = new double[cloud.dimension()];
    cloud.readRow(span.origin(), origin, 0);
    double[] weights = cloud.scale().weights();
    double[] worst = new double[Workers.tasks(cloud.rows(), POINTS_PER_TASK)];
    workers.forRanges(
        "flattening",
        cloud.rows(),
        POINTS_PER_TASK,
        (from, to) -> {
          for (int at = from; at < to; at += FILTER_BLOCK) {
            workers.checkpoint();
            double miss = miss(cloud, origin, axes, slopes, at, Math.min(FILTER_BLOCK, to - at));
            worst[from / POINTS_PER_TASK] = Math.max(worst[from / POINTS_PER_TASK], miss);
          }
        });
    double[] errors = new double[origin.length];
    for (int axis = 0; axis < origin.length; axis++) {
      double magnitude = cloud.scale().range(axis) * weights[axis];
      for (int k = 0; k < rank; k++) {
        magnitude += Math.abs(slopes[k][axis]) * cloud.scale().range(axes[k]) * weights[axes[k]];
      }
      errors[axis] = FrameBounds.formError(rank + 2, magnitude);
    }
    double miss = Arrays.stream(worst).reduce(0, Math::max);
    Arrays.sort(axes);
    return new Fit(
        new Shadow(cloud, axes),
        miss * (1 + DistanceBounds.lengthError(origin.length))
            + Vectors.norm(errors, errors.length));
  }

  /** The most that a block of rows departs from the fit; NaN if the fit failed. */
  private static double miss(
      Cloud cloud, double[] origin, int[] axes, double[][] slopes, int from, int count) {
    double[][] shadow = new double[axes.length][count];
    for (int k = 0; k < axes.length; k++) {
      readOffsets(cloud, origin, axes[k], from, shadow[k]);
    }
    double[] rest = new double[count];
    double[] squares = new double[count];
    for (int axis = 0; axis < origin.length; axis++) {
      readOffsets(cloud, origin, axis, from, rest);
      for (int k = 0; k < axes.length; k++) {
        Vectors.addScaled(shadow[k], -slopes[k][axis], rest, count);
      }
      for (int i = 0; i < count; i++) {
        squares[i] += rest[i] * rest[i];
      }
    }
    double worst = 0;
    for (double square : squares) {
      worst = Math.max(worst, square);
    }
    return Math.sqrt(worst);
  }

  private static void readOffsets(Cloud cloud, double[] origin, int axis, int from, double[] out) {
    Scale scale = cloud.scale();
    cloud.points().readColumn(scale.column(axis), from, out.length, out, 0);
    double factor = scale.factor(axis);
    double weight = scale.weights()[axis];
    double start = origin[axis];
    for (int i = 0; i < out.length; i++) {
      out[i] = (out[i] * factor - start) * weight;
    }
  }
}
