package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.WhitenTuning.LEAST_LOCAL_VARIANCE;
import static dev.hyperhull.tuning.WhitenTuning.LOCAL_ANCHORS;
import static dev.hyperhull.tuning.WhitenTuning.LOCAL_PASSES;
import static dev.hyperhull.tuning.WhitenTuning.LOCAL_SAMPLE;
import static dev.hyperhull.tuning.WhitenTuning.LOCAL_STRETCH;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.NearestCentre;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits a frame in which the neighbourhoods of a cloud are round, where whitening makes only the
 * whole round. Whitening squeezes clusters flat along the directions in which they lie apart, and a
 * ball then bounds them badly.
 *
 * <p>The step from a point to a near one shows the local shape. So this whitens those steps, looks
 * for near points again, and repeats. Any map gives right verdicts, provided that the bounds stored
 * with it hold, and those do not rest on how well it fits.
 */
public final class LocalFrame {
  private final int rank;
  private final int stride;
  private final Workers workers;

  /** A sample in the whitened frame, row-major. */
  private final float[] sample;

  private final int count;

  /** The rows of the map from the whitened frame to the local one. */
  private final double[][] mix;

  /** The sum of the variances that {@link #mix} makes 1, and how far from 1 they may be. */
  private double trace;

  private double varianceError;

  private LocalFrame(WhitenedRows rows, Workers workers) {
    this.workers = workers;
    rank = rows.dimension();
    stride = Kernel.pad(rank);
    sample = rows.pick(RowLists.spread(rows.size(), LOCAL_SAMPLE), workers).points();
    count = sample.length / rank;
    mix = new double[rank][rank];
    for (int i = 0; i < rank; i++) {
      mix[i][i] = 1;
    }
  }

  /**
   * The local frame of rows in a whitened one, or null if it would be much the same and is not
   * forced.
   */
  public static @Nullable AffineFrame fit(
      AffineFrame frame, Scale scale, WhitenedRows rows, boolean forced, Workers workers) {
    if (!forced && frame.hasHeavyTails()) {
      return null;
    }
    LocalFrame local = new LocalFrame(rows, workers);
    for (int pass = 1; pass <= LOCAL_PASSES; pass++) {
      if (!local.whiten(local.steps())
          || (!forced && local.stretch() < Math.pow(LOCAL_STRETCH, pass))) {
        return null;
      }
    }
    AffineFrame composed = local.after(frame, scale);
    return composed.reach() < WIDE_REACH && composed.inradius() > 0 ? composed : null;
  }

  /** The padded covariance of the steps from each sampled point to its nearest anchor. */
  private double[] steps() {
    float[] mapped = mapped();
    int every = Math.max(2, count / LOCAL_ANCHORS);
    float[][] anchors = new float[Math.ceilDiv(count, every)][];
    Arrays.setAll(
        anchors, i -> Arrays.copyOfRange(mapped, i * every * rank, (i * every + 1) * rank));
    int[] others = RowLists.at(RowLists.upTo(count), i -> i % every != 0);
    int[] nearest = NearestCentre.of(mapped, others, anchors, workers);
    double[] covariance = new double[rank * stride];
    double[] step = new double[stride];
    for (int i = 0; i < others.length; i++) {
      for (int j = 0; j < rank; j++) {
        step[j] = sample[others[i] * rank + j] - sample[nearest[i] * every * rank + j];
      }
      workers.kernel().addOuter(covariance, stride, rank, step, step, rank);
    }
    return covariance;
  }

  private float[] mapped() {
    float[] mapped = new float[sample.length];
    for (int at = 0; at < sample.length; at += rank) {
      for (int i = 0; i < rank; i++) {
        double sum = 0;
        for (int j = 0; j < rank; j++) {
          sum += mix[i][j] * sample[at + j];
        }
        mapped[at + i] = (float) sum;
      }
    }
    return mapped;
  }

  /** Sets the map to one that whitens a covariance; false if that has no variance. */
  private boolean whiten(double[] covariance) {
    trace = 0;
    for (int i = 0; i < rank; i++) {
      trace += covariance[i * stride + i];
    }
    for (int i = 0; i < rank; i++) {
      covariance[i * stride + i] += LEAST_LOCAL_VARIANCE * trace / rank;
    }
    trace *= 1 + LEAST_LOCAL_VARIANCE;
    PivotedCholesky cholesky = new PivotedCholesky(covariance, rank, 0, new double[rank], workers);
    Arrays.setAll(mix, cholesky::weights);
    varianceError = FrameBounds.varianceError(0, rank, cholesky.magnification());
    return cholesky.rank() == rank;
  }

  /** The mean variance times the mean inverse variance: 1 for a map that keeps all shapes. */
  private double stretch() {
    return trace / rank * squaredGain();
  }

  /** The mean square by which the map lengthens a unit vector. */
  private double squaredGain() {
    double sum = 0;
    for (double[] row : mix) {
      sum += Vectors.dot(row, 0, row, 0, rank);
    }
    return sum / rank;
  }

  /** The map after that of a frame, scaled so that typical norms stay as they are. */
  private AffineFrame after(AffineFrame frame, Scale scale) {
    int dimension = frame.centre().length;
    double factor = 1 / Math.sqrt(squaredGain());
    double[][] forms = new double[rank][];
    Arrays.setAll(forms, k -> Arrays.copyOfRange(frame.map(), k * dimension, (k + 1) * dimension));
    double[] map = new double[frame.map().length];
    double[] reaches = new double[rank];
    double[] errors = new double[rank];
    double[] slips = new double[rank];
    for (int i = 0; i < rank; i++) {
      double[] form = new double[dimension];
      double magnitude = 0;
      for (int k = 0; k < rank; k++) {
        Vectors.addScaled(forms[k], factor * mix[i][k], form, dimension);
        magnitude += Math.abs(factor * mix[i][k]) * FormSizes.magnitude(forms[k], scale);
      }
      System.arraycopy(form, 0, map, i * dimension, dimension);
      reaches[i] = FormSizes.reach(form, scale);
      errors[i] = FormSizes.error(form, scale);
      slips[i] = FrameBounds.formError(rank, magnitude);
    }
    return new AffineFrame(
        frame.centre(),
        map,
        rank,
        Vectors.norm(errors, rank),
        frame.weights(),
        Vectors.norm(reaches, rank),
        FrameBounds.mappedInradius(
            factor * frame.inradius(), trace, varianceError, Vectors.norm(slips, rank)),
        frame.thickness(),
        frame.thinness());
  }
}
