package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.RouteTuning.ELLIPSOID_ROWS_PER_AXIS;
import static dev.hyperhull.tuning.RouteTuning.LEAST_CURVATURE;
import static dev.hyperhull.tuning.RouteTuning.NORM_SPREAD;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A centre and a stretch for each axis, in coordinates, under which the rows of a cloud may all
 * have one length. Rows of length 1 keep such a shape when their columns are rescaled or shifted.
 * It is only a guess, and no verdict rests on how well it fits.
 */
public record Ellipsoid(double[] centre, double[] stretches) {
  /** The sphere about the origin in the columns' own units. */
  public static Ellipsoid plain(Scale scale) {
    double least = scale.leastFactor();
    double[] stretches = new double[scale.dimension()];
    Arrays.setAll(stretches, axis -> least / scale.factor(axis));
    return new Ellipsoid(new double[stretches.length], stretches);
  }

  /**
   * Solves Σ aᵢzᵢ² + bᵢzᵢ = 1 by least squares on a sample, where z is a row's offset from the
   * sample's mean, in ranges. Null if that is no ellipsoid.
   */
  public static @Nullable Ellipsoid fit(Cloud cloud, Workers workers) {
    int dimension = cloud.dimension();
    int[] sample = RowLists.spread(cloud.rows(), ELLIPSOID_ROWS_PER_AXIS * (dimension + 2));
    double[][] rows = new double[sample.length][Kernel.pad(2 * dimension)];
    double[] mean = new double[dimension];
    for (int i = 0; i < rows.length; i++) {
      cloud.readRow(sample[i], rows[i], 0);
      Vectors.addScaled(rows[i], 1.0 / rows.length, mean, dimension);
    }
    for (double[] row : rows) {
      for (int axis = 0; axis < dimension; axis++) {
        row[axis] = (row[axis] - mean[axis]) / cloud.scale().range(axis);
        row[dimension + axis] = row[axis] * row[axis];
      }
    }
    double[] factors = solveForOnes(rows, 2 * dimension, workers);
    double[] stretches = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double square = factors[dimension + axis];
      if (!(square > LEAST_CURVATURE)) {
        return null;
      }
      mean[axis] -= factors[axis] / (2 * square) * cloud.scale().range(axis);
      // No length is then under 1.
      stretches[axis] = Math.sqrt(2 * square) / cloud.scale().range(axis);
    }
    return new Ellipsoid(mean, stretches);
  }

  /** The form whose products with the rows come nearest to 1, from the normal equations. */
  private static double[] solveForOnes(double[][] rows, int count, Workers workers) {
    int stride = Kernel.pad(count);
    double[] products = new double[count * stride];
    double[] sums = new double[count];
    for (double[] row : rows) {
      workers.checkpoint();
      workers.kernel().addOuter(products, stride, count, row, row, count);
      Vectors.addScaled(row, 1, sums, count);
    }
    PivotedCholesky cholesky = new PivotedCholesky(products, count, 0, new double[count], workers);
    double[] form = new double[count];
    for (int pivot = 0; pivot < cholesky.rank(); pivot++) {
      double[] weights = cholesky.weights(pivot);
      Vectors.addScaled(weights, Vectors.dot(weights, 0, sums, 0, count), form, count);
    }
    return form;
  }

  /** A coordinate's place along its axis. */
  public double place(int axis, double coordinate) {
    return (coordinate - centre[axis]) * stretches[axis];
  }

  /** Whether some rows have one squared length, but for some roundings to float32. */
  public boolean holds(Cloud cloud, int[] rows) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int row : rows) {
      double square = 0;
      for (int axis = 0; axis < centre.length; axis++) {
        double place = place(axis, cloud.get(row, axis));
        square += place * place;
      }
      squares.accept(square);
      if (!(squares.getMax() - squares.getMin() <= NORM_SPREAD * squares.getMax())) {
        return false;
      }
    }
    return squares.getMin() > 0.5;
  }
}
