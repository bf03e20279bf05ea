package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.memory.HeapPoints;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Scale;
import dev.hyperhull.search.space.Workers;
import dev.hyperhull.solver.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Fits a {@link Frame} by repeated Cholesky factorisation of a sample's covariance. A covariance
 * resolves eight digits, so directions thinner than that are measured again from the coordinates,
 * and kept or found flat in a later pass.
 *
 * <p>Any map would give right verdicts, provided that the bounds stored with it hold.
 */
final class Whitening {
  /** A rough fit serves as well as a close one. */
  private static final int LEAST_SAMPLE = 2048;

  /** With fewer rows for each axis, some outside the sample end far out and hide many others. */
  private static final int SAMPLE_PER_AXIS = 16;

  /** A sample looks like a sphere if no norm exceeds the mean one by this factor. */
  private static final double ROUND = 1.1;

  private static final int PASSES = 5;

  /** Beyond this many axes and more axes than rows, a random projection goes first. */
  private static final int WIDE = 512;

  /** A direction is kept if its standard deviation exceeds this share of the tolerance. */
  private static final double FLAT = 0.25;

  /** The same for a direction that a few points alone lift past the tolerance. */
  private static final double BARELY_FLAT = 1e-3;

  /** Above this many multiply-adds, the sample's radius is bounded and not measured. */
  private static final double RADIUS_BUDGET = 1e8;

  private final Cloud cloud;
  private final int dimension;
  private final SampleMoments moments;
  private final Workers workers;

  /** Linear forms on the centred coordinates; the first {@code rank} are white. */
  private List<double[]> forms = new ArrayList<>();

  private int rank;
  private double squaredThickness;
  private boolean white;

  private Whitening(Cloud cloud, int[] rows, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    dimension = cloud.dimension();
    int[] rays = cloud.scale().rayAxes();
    Arrays.setAll(rays, ray -> ~rays[ray]);
    moments = new SampleMoments(cloud, Rows.concat(rows, rays), workers);
  }

  /**
   * Fits on a sample with the given rows in it, or on all rows if the sample looks flat or round.
   */
  static Frame fit(Cloud cloud, int[] extremeRows, Workers workers) {
    int size =
        (int)
            Math.min(
                cloud.rows(), Math.max(LEAST_SAMPLE, (long) SAMPLE_PER_AXIS * cloud.dimension()));
    int[] sample = Rows.sorted(Rows.concat(Rows.spread(cloud.rows(), size), extremeRows));
    Frame frame = new Whitening(cloud, sample, workers).fit();
    // Points on an ellipsoid are vertices in their own directions, but only under a close fit.
    boolean round = frame.rank() > 1 && frame.inradius() * Math.sqrt(frame.rank()) > 0.5 / ROUND;
    if ((round || frame.rank() < cloud.dimension()) && sample.length < cloud.rows()) {
      return new Whitening(cloud, Rows.upTo(cloud.rows()), workers).fit();
    }
    return frame;
  }

  private Frame fit() {
    if (dimension > WIDE && dimension > moments.size() + 8) {
      projectAtRandom();
    }
    for (int pass = 0;
        pass < PASSES && (pass == 0 || (!forms.isEmpty() && (!white || rank < forms.size())));
        pass++) {
      factorise(pass < 2 ? FLAT : BARELY_FLAT);
      dropFlat(pass == PASSES - 1);
    }
    double[] map = flatten(forms);
    double squaredReach = 0;
    double squaredError = 0;
    double thinness = 1;
    for (double[] form : forms) {
      squaredReach += Math.pow(reach(form), 2);
      squaredError += Math.pow(error(form), 2);
      double[] perRange = new double[dimension];
      Arrays.setAll(perRange, axis -> form[axis] * cloud.scale().range(axis));
      thinness = Math.min(thinness, 1 / Dense.norm(perRange, dimension));
    }
    double error = Math.sqrt(squaredError);
    double blur = 2 * (Math.sqrt(squaredReach) + error);
    double inradius = white && rank > 0 ? Math.max(0, 0.5 / radius(map) - 4 * error) : 0;
    return new Frame(
        moments.mean, map, rank, error, blur, inradius, Math.sqrt(squaredThickness), thinness);
  }

  /**
   * Bounds the sample's norms. Scores along any direction have mean 0 and variance 1 and stay above
   * minus this radius, so the greatest is at least its inverse: that gives a ball within the hull.
   */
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
      floors[i] = i < rank ? 0 : flat * (plain ? 1 : reach(forms.get(i)));
      for (int j = 0; plain && j < count; j++) {
        covariance[i * Kernel.pad(count) + j] *= weights[i] * weights[j];
      }
    }
    PivotedCholesky cholesky = new PivotedCholesky(covariance, count, rank, floors, workers);
    List<double[]> next = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      workers.checkpoint();
      double[] mix = cholesky.weights(i);
      double[] form = new double[dimension];
      for (int k = 0; k < count; k++) {
        if (plain) {
          form[k] = mix[k] * weights[k];
        } else if (mix[k] != 0) {
          Dense.addScaled(forms.get(k), mix[k], form, dimension);
        }
      }
      next.add(form);
    }
    forms = next;
    rank = cholesky.rank();
    white = Dense.ROUNDOFF * (moments.size() + count) * count * cholesky.magnification() < 0.1;
  }

  /** Drops the residual forms along which all points lie within the tolerance, or all of them. */
  private void dropFlat(boolean all) {
    List<double[]> residuals = forms.subList(rank, forms.size());
    if (residuals.isEmpty()) {
      return;
    }
    double[] extents = moments.extents(flatten(residuals), residuals.size());
    for (int i = residuals.size() - 1; i >= 0; i--) {
      if (all || extents[i] <= reach(residuals.get(i))) {
        squaredThickness += Math.pow(extents[i] + error(residuals.remove(i)), 2);
      }
    }
  }

  /** The greatest value of a form on the tolerance ball. */
  private double reach(double[] form) {
    double[] weights = cloud.scale().weights();
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double part = form[axis] / weights[axis];
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  /** A bound on the rounding of a form's value, for points up to two ranges from the centre. */
  private double error(double[] form) {
    double sum = 0;
    int terms = 2;
    for (int axis = 0; axis < dimension; axis++) {
      Scale scale = cloud.scale();
      sum += Math.abs(form[axis]) * scale.range(axis) * (scale.worse(axis) == 0 ? 1 : 2);
      terms += form[axis] == 0 ? 0 : 1;
    }
    return terms * Dense.ROUNDOFF * sum;
  }

  private double[] flatten(List<double[]> rows) {
    double[] matrix = new double[HeapPoints.cellCount(Block.paddedRows(rows.size()), dimension)];
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i), 0, matrix, i * dimension, dimension);
    }
    return matrix;
  }
}
