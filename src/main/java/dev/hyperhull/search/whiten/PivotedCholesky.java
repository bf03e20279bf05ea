package dev.hyperhull.search.whiten;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Turns variables with a given covariance into uncorrelated ones of unit variance, greatest
 * variance first. A variable that the others explain too well is left as the residual of its
 * regression on them, because what remains of its variance here is mostly rounding.
 */
final class PivotedCholesky {
  /** A covariance resolves a variable down to about this share of its own variance. */
  private static final double RESOLUTION = 1e-8;

  private final double[] covariance;
  private final int count;
  private final int stride;
  private final Workers workers;
  private final double[] remaining;
  private final boolean[] taken;

  /** By column of {@code loadings}, its variable. Those that are no pivot come first. */
  private final int[] variables;

  /** One row for each pivot: its covariance with the variables that were no pivot yet. */
  private final PanelMatrix loadings;

  /**
   * One row for each pivot and then each residual: its weights on the pivots before it and on
   * itself.
   */
  private final PanelMatrix transform;

  private final double[] weights;
  private final double[] row;
  private final int[] order;
  private int rank;

  /**
   * Factorises a padded covariance.
   *
   * @param settled this many leading variables go first, in their order
   * @param floors the least standard deviation of a pivot, per unit norm of its weights
   */
  PivotedCholesky(double[] covariance, int count, int settled, double[] floors, Workers workers) {
    this.covariance = covariance;
    this.count = count;
    this.workers = workers;
    stride = Kernel.pad(count);
    remaining = new double[count];
    Arrays.setAll(remaining, i -> covariance[i * stride + i]);
    taken = new boolean[count];
    variables = RowLists.upTo(count);
    loadings = new PanelMatrix(count, false);
    transform = new PanelMatrix(count, true);
    weights = new double[stride];
    row = new double[stride];
    order = new int[count];
    IntArrayList left = new IntArrayList();
    for (int step = 0; step < count; step++) {
      int variable = step < settled ? step : greatestRemaining();
      taken[variable] = true;
      if (!pivot(variable, floors[variable], settled == 0)) {
        left.addInt(variable);
      }
    }
    for (int i = 0; i < left.size(); i++) {
      regress(columnOf(left.getInt(i)));
      for (int k = 0; k <= rank; k++) {
        transform.set(rank + i, k, row[k]);
      }
      order[rank + i] = left.getInt(i);
    }
  }

  private int greatestRemaining() {
    int best = -1;
    for (int i = 0; i < count; i++) {
      if (!taken[i] && (best < 0 || remaining[i] > remaining[best])) {
        best = i;
      }
    }
    return best;
  }

  private int columnOf(int variable) {
    int column = 0;
    while (variables[column] != variable) {
      column++;
    }
    return column;
  }

  /**
   * Leaves in {@code row} the weights of a variable's residual on the pivots so far and on itself.
   */
  private void regress(int column) {
    workers.checkpoint();
    for (int k = 0; k < rank; k++) {
      weights[k] = -loadings.get(k, column);
    }
    Arrays.fill(row, 0);
    transform.combine(rank, weights, row, rank, workers);
    row[rank] = 1;
  }

  private boolean pivot(int variable, double floor, boolean floorGrowsWithWeights) {
    if (!(remaining[variable] > RESOLUTION * covariance[variable * stride + variable])) {
      return false;
    }
    double deviation = Math.sqrt(remaining[variable]);
    int column = columnOf(variable);
    regress(column);
    if (deviation <= floor * (floorGrowsWithWeights ? Vectors.norm(row, rank + 1) : 1)) {
      return false;
    }
    for (int i = 0; i <= rank; i++) {
      transform.set(rank, i, row[i] / deviation);
    }
    int others = count - rank - 1;
    variables[column] = variables[others];
    for (int k = 0; k < rank; k++) {
      loadings.set(k, column, loadings.get(k, others));
    }
    for (int i = 0; i < others; i++) {
      row[i] = covariance[variable * stride + variables[i]];
    }
    loadings.combine(rank, weights, row, others, workers);
    for (int i = 0; i < others; i++) {
      double loading = row[i] / deviation;
      loadings.set(rank, i, loading);
      remaining[variables[i]] -= loading * loading;
    }
    order[rank++] = variable;
    return true;
  }

  int rank() {
    return rank;
  }

  /**
   * The weights on the variables of pivot {@code index}, or of a residual from {@link #rank} on.
   */
  double[] weights(int index) {
    double[] byVariable = new double[count];
    int pivots = Math.min(index, rank);
    for (int k = 0; k < pivots; k++) {
      byVariable[order[k]] = transform.get(index, k);
    }
    byVariable[order[index]] = transform.get(index, pivots);
    return byVariable;
  }

  /**
   * How much the pivots magnify relative errors in the covariance: the inverse correlation's trace.
   */
  double magnification() {
    double sum = 0;
    for (int k = 0; k < rank; k++) {
      for (int i = 0; i <= k; i++) {
        double weight = transform.get(k, i);
        sum += weight * weight * covariance[order[i] * stride + order[i]];
      }
    }
    return sum;
  }
}
