package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.WhitenTuning.FORMS_PER_PASS;
import static dev.hyperhull.tuning.WhitenTuning.LEAST_SAMPLE;
import static dev.hyperhull.tuning.WhitenTuning.PROJECTED_ROWS;
import static dev.hyperhull.tuning.WhitenTuning.RADIUS_BUDGET;
import static dev.hyperhull.tuning.WhitenTuning.ROUGH_SAMPLE_PER_AXIS;
import static dev.hyperhull.tuning.WhitenTuning.ROUND_SAMPLE;
import static dev.hyperhull.tuning.WhitenTuning.SAMPLE_PER_AXIS;
import static dev.hyperhull.tuning.WhitenTuning.WHITENING_PASSES;
import static dev.hyperhull.tuning.WhitenTuning.WHITE_ENOUGH;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_DIMENSION;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Fits an {@link AffineFrame} by repeated Cholesky factorisation of a sample's covariance. A
 * covariance resolves eight digits, so directions thinner than that are measured again from the
 * coordinates, and kept or found flat in a later pass.
 *
 * <p>Any map would give right verdicts, provided that the bounds stored with it hold.
 */
public final class Whitening {

  /** A direction is kept if its standard deviation exceeds this share of the tolerance. */
  private static final double FLAT = 0.25;

  /** The same for a direction that a few points alone lift past the tolerance. */
  private static final double BARELY_FLAT = 1e-3;

  private final Cloud cloud;
  private final int dimension;
  private final SampleMoments moments;
  private final Workers workers;

  /** Linear forms on the centred coordinates; the first {@code rank} are white. */
  private List<double[]> forms = new ArrayList<>();

  /** The forms along which the sample was found flat. */
  private final List<double[]> dropped = new ArrayList<>();

  private int rank;
  private double squaredThickness;
  private double varianceError = Double.POSITIVE_INFINITY;

  /** The squared error of the values that the last covariance was taken on, once whitened. */
  private double squaredValueError;

  private Whitening(Cloud cloud, int[] rows, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    dimension = cloud.dimension();
    int[] rays = cloud.scale().rayAxes();
    Arrays.setAll(rays, ray -> ~rays[ray]);
    moments = new SampleMoments(cloud, RowLists.concat(rows, rays), workers);
  }

  /**
   * Fits on a sample with the given rows in it, or on all rows if the sample looks flat or round.
   */
  public static AffineFrame fit(Cloud cloud, int[] extremeRows, Workers workers) {
    return fit(cloud, extremeRows, true, workers);
  }

  /** The same where only the rank and the thinness are used, so that a sample will often do. */
  public static AffineFrame fitRoughly(Cloud cloud, int[] extremeRows, Workers workers) {
    return fit(cloud, extremeRows, false, workers);
  }

  private static AffineFrame fit(Cloud cloud, int[] extremeRows, boolean closely, Workers workers) {
    long wanted = (long) (closely ? SAMPLE_PER_AXIS : ROUGH_SAMPLE_PER_AXIS) * cloud.dimension();
    int size = (int) Math.min(cloud.rows(), Math.max(LEAST_SAMPLE, wanted));
    int[] sample =
        RowLists.sorted(RowLists.concat(RowLists.spread(cloud.rows(), size), extremeRows));
    Whitening whitening = new Whitening(cloud, sample, workers);
    AffineFrame frame = whitening.fit();
    // Points on an ellipsoid are vertices in their own directions, but only under a close fit.
    boolean round =
        closely
            && frame.rank() > 1
            && frame.inradius() * Math.sqrt(frame.rank()) > 0.5 / ROUND_SAMPLE;
    boolean refit =
        sample.length < cloud.rows()
            && (round
                || (frame.rank() < cloud.dimension() && (closely || !whitening.holdsAllRows())));
    return refit ? new Whitening(cloud, RowLists.upTo(cloud.rows()), workers).fit() : frame;
  }

  /** Whether all rows lie in the sample's flat, so closely that a fit to all would agree. */
  private boolean holdsAllRows() {
    double[] extents =
        moments.extents(RowLists.upTo(cloud.rows()), flatten(dropped), dropped.size());
    return rank + dropped.size() == dimension
        && IntStream.range(0, dropped.size())
            .allMatch(i -> extents[i] <= FLAT * FormSizes.reach(dropped.get(i), cloud.scale()));
  }

  private AffineFrame fit() {
    int few = moments.size() + 8;
    if (dimension > few
        && (dimension > WIDE_DIMENSION || (few <= PROJECTED_ROWS && dimension > 2 * few))) {
      projectAtRandom();
    }
    for (int pass = 0;
        pass < WHITENING_PASSES
            && (pass == 0 || (!forms.isEmpty() && (!isWhite() || rank < forms.size())));
        pass++) {
      factorise(pass < 2 ? FLAT : BARELY_FLAT);
      dropFlat(pass == WHITENING_PASSES - 1);
    }
    double[] map = flatten(forms);
    double squaredReach = 0;
    double squaredError = 0;
    double squaredDrift = 0;
    double thinness = 1;
    for (double[] form : forms) {
      squaredReach += Math.pow(FormSizes.reach(form, cloud.scale()), 2);
      squaredError += Math.pow(FormSizes.error(form, cloud.scale()), 2);
      squaredDrift += Math.pow(drift(form), 2);
      double[] perRange = new double[dimension];
      Arrays.setAll(perRange, axis -> form[axis] * cloud.scale().range(axis));
      thinness = Math.min(thinness, 1 / Vectors.norm(perRange, dimension));
    }
    double error = Math.sqrt(squaredError);
    double valueError = error + Math.sqrt(squaredValueError);
    double inradius =
        isWhite() && rank > 0
            ? FrameBounds.inradius(radius(map), varianceError, valueError, Math.sqrt(squaredDrift))
            : 0;
    return new AffineFrame(
        moments.mean,
        map,
        rank,
        error,
        cloud.scale().weights(),
        greatestReach(Math.sqrt(squaredReach)),
        inradius,
        Math.sqrt(squaredThickness),
        thinness);
  }

  private boolean isWhite() {
    return varianceError < WHITE_ENOUGH;
  }

  /** Bounds the sample's norms. No score exceeds the root of the sum of all their squares. */
  private double radius(double[] map) {
    boolean costly = (double) moments.size() * rank * dimension > RADIUS_BUDGET;
    return costly ? Math.sqrt(moments.size()) : moments.extents(map, rank)[rank];
  }

  /**
   * Random signs keep the rank of the few rows. What they lose is not measured, so it counts as
   * thick.
   */
  private void projectAtRandom() {
    SplittableRandom random = new SplittableRandom(dimension);
    double[] weights = cloud.scale().weights();
    for (int i = 0; i < moments.size() + 8; i++) {
      double[] form = new double[dimension];
      Arrays.setAll(
          form, axis -> (random.nextBoolean() ? 1 : -1) * weights[axis] / Math.sqrt(dimension));
      forms.add(form);
    }
    squaredThickness = Double.POSITIVE_INFINITY;
  }

  private void factorise(double flat) {
    boolean plain = forms.isEmpty();
    int count = plain ? dimension : forms.size();
    double[] weights = cloud.scale().weights();
    double[] covariance = moments.covariance(plain ? null : flatten(forms), count);
    double[] floors = new double[count];
    for (int i = 0; i < count; i++) {
      floors[i] = i < rank ? 0 : flat * (plain ? 1 : FormSizes.reach(forms.get(i), cloud.scale()));
      for (int j = 0; plain && j < count; j++) {
        covariance[i * Kernel.pad(count) + j] *= weights[i] * weights[j];
      }
    }
    PivotedCholesky cholesky = new PivotedCholesky(covariance, count, rank, floors, workers);

    // Each old form was evaluated on the sample, and is now summed with the others.
    double[] errors = new double[count];
    Arrays.setAll(
        errors,
        k ->
            plain
                ? 0
                : FrameBounds.formError(
                    dimension + count, FormSizes.magnitude(forms.get(k), cloud.scale())));
    double[][] next = new double[count][];
    double[] valueErrors = new double[count];
    workers.forRanges(
        "whitening",
        count,
        FORMS_PER_PASS * Math.max(1, CELLS_PER_TASK / FORMS_PER_PASS / dimension / count),
        (from, to) -> {
          double[][] mixes = new double[to - from][];
          Arrays.setAll(mixes, i -> cholesky.weights(from + i));
          for (int i = from; i < to; i++) {
            for (int k = 0; k < count; k++) {
              valueErrors[i] += Math.abs(mixes[i - from][k]) * errors[k];
            }
          }
          System.arraycopy(mixed(mixes), 0, next, from, mixes.length);
        });
    squaredValueError = 0;
    for (int i = 0; i < cholesky.rank(); i++) {
      squaredValueError += valueErrors[i] * valueErrors[i];
    }
    forms = new ArrayList<>(Arrays.asList(next));
    rank = cholesky.rank();
    varianceError = FrameBounds.varianceError(moments.size(), count, cholesky.magnification());
  }

  /** For each row of weights, that sum of the forms, or of the weighted axes if there are none. */
  private double[][] mixed(double[][] mixes) {
    double[] weights = cloud.scale().weights();
    double[][] sums = new double[mixes.length][dimension];
    for (int k = 0; k < mixes[0].length; k++) {
      for (int i = 0; i < mixes.length; i++) {
        if (forms.isEmpty()) {
          sums[i][k] = mixes[i][k] * weights[k];
        } else if (mixes[i][k] != 0) {
          Vectors.addScaled(forms.get(k), mixes[i][k], sums[i], dimension);
        }
      }
    }
    return sums;
  }

  /** Drops the residual forms along which all points lie within the tolerance, or all of them. */
  private void dropFlat(boolean all) {
    List<double[]> residuals = forms.subList(rank, forms.size());
    if (residuals.isEmpty()) {
      return;
    }
    double[] extents = moments.extents(flatten(residuals), residuals.size());
    for (int i = residuals.size() - 1; i >= 0; i--) {
      if (all || extents[i] <= FormSizes.reach(residuals.get(i), cloud.scale())) {
        double[] form = residuals.remove(i);
        dropped.add(form);
        squaredThickness +=
            Math.pow(
                extents[i]
                    + FormSizes.error(form, cloud.scale())
                    + FrameBounds.rayThickness(climbs(form)),
                2);
      }
    }
  }

  /**
   * Bounds the whitened length of a tolerance unit, given the bound that sums over all forms. Its
   * square is the greatest eigenvalue of the forms' products on the tolerance ball, which is at
   * most the greatest row sum of their magnitudes (Gershgorin).
   */
  private double greatestReach(double summed) {
    if (summed < WIDE_REACH || (double) rank * rank * dimension > RADIUS_BUDGET) {
      return summed;
    }
    double[] weights = cloud.scale().weights();
    double greatest = 0;
    for (double[] form : forms) {
      double sum = 0;
      for (double[] other : forms) {
        double product = 0;
        for (int axis = 0; axis < dimension; axis++) {
          product += (form[axis] / weights[axis]) * (other[axis] / weights[axis]);
        }
        sum += Math.abs(product);
      }
      greatest = Math.max(greatest, sum);
    }
    // A thousandth is far more than these sums can err.
    return Math.min(summed, 1.001 * Math.sqrt(greatest));
  }

  /** The sum over the rays of what one range along each changes a form's value. */
  private double climbs(double[] form) {
    double sum = 0;
    for (int axis : cloud.scale().rayAxes()) {
      sum += Math.abs(form[axis]) * cloud.scale().range(axis);
    }
    return sum;
  }

  /** A bound on the mean of a form's values over the sample. */
  private double drift(double[] form) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += Math.abs(form[axis]) * moments.meanError(axis);
    }
    return sum;
  }

  private double[] flatten(List<double[]> rows) {
    double[] matrix =
        new double[HeapPoints.cellCount(PointBlock.paddedRows(rows.size()), dimension)];
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i), 0, matrix, i * dimension, dimension);
    }
    return matrix;
  }
}
