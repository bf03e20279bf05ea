package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.index.RowScan;

/**
 * Distances among rows that are too few to repay an index, in float64 and with exact cells. Each
 * test can only prove: what it leaves open is for {@link HullDistance}.
 *
 * <p>A row is a <i>corner</i>, a <i>rival</i> or out of play. Corners may cover a row, and a row
 * that stands apart does so from the corners and the rivals.
 */
public final class FewRows {
  private final Scale scale;
  private final int dimension;
  private final double[] coordinates;
  private final double[] centre;
  private final double[] inverseVariances;
  private final NearestPoint nearest;
  private final double[] origin;
  private final double[] direction;

  /** The corners come first, then the rivals, then the rest; and each row's place in that. */
  private final int[] order;

  private final int[] places;
  private int corners;
  private int inPlay;

  /** Takes all rows as rivals. */
  public FewRows(Cloud cloud, Kernel kernel) {
    scale = cloud.scale();
    dimension = cloud.dimension();
    inPlay = cloud.rows();
    coordinates = new double[HeapPoints.cellCount(inPlay, dimension)];
    order = new int[inPlay];
    for (int row = 0; row < inPlay; row++) {
      cloud.readRow(row, coordinates, row * dimension);
      order[row] = row;
    }
    places = order.clone();
    centre = new double[dimension];
    inverseVariances = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      measure(axis);
    }
    nearest = new NearestPoint(scale, inPlay, kernel);
    origin = new double[dimension];
    direction = new double[dimension];
  }

  private void measure(int axis) {
    for (int at = axis; at < coordinates.length; at += dimension) {
      centre[axis] += coordinates[at] / order.length;
    }
    double squares = 0;
    for (int at = axis; at < coordinates.length; at += dimension) {
      squares += (coordinates[at] - centre[axis]) * (coordinates[at] - centre[axis]);
    }
    double unit = 1 / scale.weights()[axis];
    inverseVariances[axis] = 1 / (squares + unit * unit);
  }

  /** The first {@code count} rows, those furthest from the centre first. */
  public int[] outermostFirst(int count) {
    return RowLists.byFalling(count, this::remoteness);
  }

  private double remoteness(int row) {
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      double offset = coordinates[row * dimension + j] - centre[j];
      squares += offset * offset * inverseVariances[j];
    }
    return squares;
  }

  /** Makes a rival a corner. */
  public void promote(int row) {
    move(row, corners++);
  }

  /** Takes a rival out of play. */
  public void retire(int row) {
    move(row, --inPlay);
  }

  private void move(int row, int place) {
    int other = order[place];
    order[places[row]] = other;
    places[other] = places[row];
    order[place] = row;
    places[row] = place;
  }

  /** True proves that a rival stands further apart than a limit, along its way from the centre. */
  public boolean leadsRadially(int row, double limit) {
    System.arraycopy(coordinates, row * dimension, origin, 0, dimension);
    double[] metric = scale.weights();
    for (int j = 0; j < dimension; j++) {
      direction[j] = (origin[j] - centre[j]) * inverseVariances[j] / metric[j];
    }
    boolean leads = NearestPoint.toUnit(direction, scale, metric, direction);
    for (int place = 0; leads && place < inPlay; place++) {
      leads = order[place] == row || isLed(order[place], limit);
    }
    return leads;
  }

  /** A bound on a rival's distance from the corners; it is infinite unless under the limit. */
  public double gap(int row, double limit) {
    System.arraycopy(coordinates, row * dimension, origin, 0, dimension);
    nearest.aim(origin, scale.weights());
    if (corners == 0) {
      return Double.POSITIVE_INFINITY;
    }
    for (int place = 0; place < corners; place++) {
      nearest.add(order[place], coordinates, order[place] * dimension);
    }
    nearest.solve(limit / 2);
    return nearest.distance() <= limit ? nearest.upperBound() : Double.POSITIVE_INFINITY;
  }

  /** Goes on from {@link #gap}. True proves that its row stands further apart than a limit. */
  public boolean standsApart(int row, double limit) {
    for (int place = 0; nearest.isEmpty() && place < inPlay; place++) {
      if (order[place] != row) {
        nearest.add(order[place], coordinates, order[place] * dimension);
        nearest.solve(limit);
      }
    }
    for (int round = 0;
        round < inPlay && nearest.distance() > limit && nearest.direction(direction);
        round++) {
      boolean leads = true;
      for (int place = 0; place < inPlay; place++) {
        int other = order[place];
        if (other != row && !isLed(other, limit)) {
          leads = false;
          nearest.offer(other, coordinates, other * dimension);
        }
      }
      if (leads || !nearest.solve(limit)) {
        return leads;
      }
    }
    return false;
  }

  /** Whether the origin leads a row by more than a limit, with all rounding counted against it. */
  private boolean isLed(int row, double limit) {
    return RowScan.upperScore(direction, coordinates, row * dimension, origin, dimension)
        < -limit * (1 + DistanceBounds.lengthError(dimension));
  }

  public void count(WorkCounters work) {
    work.pivots.add(nearest.pivots());
  }
}
