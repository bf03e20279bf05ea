package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;

/** One thread's search of an index for the best row under weights on the input's columns. */
final class Maximiser {
  private final RowIndex index;
  private final RowScan scan;
  private final Scale scale;
  private final int dimension;
  private final double[] direction;
  private final double[] middle;
  private final TopScores best = new TopScores(1);
  private TopScores tied = new TopScores(16);

  Maximiser(RowIndex index, RowScan scan) {
    this.index = index;
    this.scan = scan;
    scale = index.cloud().scale();
    dimension = scale.dimension();
    direction = new double[dimension];
    middle = new double[dimension];
    Arrays.setAll(middle, scale::middle);
  }

  /** The position of a vertex with the highest score. Of rows that tie, the furthest out is one. */
  int of(double[] weights) {
    int greatest = Integer.MIN_VALUE;
    for (int axis = 0; axis < dimension; axis++) {
      double weight = weights[scale.column(axis)];
      greatest =
          weight == 0
              ? greatest
              : Math.max(greatest, Math.getExponent(weight) - scale.exponent(axis));
    }
    double reach = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double weight = weights[scale.column(axis)];
      direction[axis] = weight == 0 ? 0 : Math.scalb(weight, -scale.exponent(axis) - greatest);
      reach += Math.abs(direction[axis]) * scale.range(axis);
    }
    scan.findPrecisely(direction, middle, Double.NEGATIVE_INFINITY, Scan.NO_ROW, index.all(), best);
    // With no weight on any axis, all rows tie.
    double floor = reach > 0 ? best.score(0) - 2 * DistanceBounds.scoreError(dimension, reach) : -1;
    scan.findPrecisely(direction, middle, floor, Scan.NO_ROW, index.all(), tied);
    while (tied.isFull()) {
      tied = new TopScores(8 * tied.size());
      scan.findPrecisely(direction, middle, floor, Scan.NO_ROW, index.all(), tied);
    }
    int winner = best.position(0);
    for (int rank = 0; rank < tied.size(); rank++) {
      if (index.cloud().compareRemoteness(index.row(tied.position(rank)), index.row(winner)) < 0) {
        winner = tied.position(rank);
      }
    }
    return winner;
  }
}
