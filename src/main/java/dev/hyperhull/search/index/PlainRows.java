package dev.hyperhull.search.index;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.HeapPoints;

/** All rows of a cloud that are too few to repay a tree. A row's position is its number. */
public final class PlainRows implements RowTable {
  private final Cloud cloud;
  private final int dimension;
  private final double[] coordinates;
  private final double[] means;
  private final double[] deviations;
  private final PositionSet all;

  public PlainRows(Cloud cloud) {
    this.cloud = cloud;
    dimension = cloud.dimension();
    coordinates = new double[HeapPoints.cellCount(cloud.rows(), dimension)];
    all = new PositionSet(cloud.rows());
    for (int row = 0; row < cloud.rows(); row++) {
      cloud.readRow(row, coordinates, row * dimension);
      all.add(row);
    }
    means = new double[dimension];
    deviations = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      measure(axis);
    }
  }

  private void measure(int axis) {
    for (int at = axis; at < coordinates.length; at += dimension) {
      means[axis] += coordinates[at] / cloud.rows();
    }
    double squares = 0;
    for (int at = axis; at < coordinates.length; at += dimension) {
      squares += (coordinates[at] - means[axis]) * (coordinates[at] - means[axis]);
    }
    deviations[axis] = Math.sqrt(squares / cloud.rows()) + 1 / cloud.scale().weights()[axis];
  }

  @Override
  public Cloud cloud() {
    return cloud;
  }

  @Override
  public int size() {
    return cloud.rows();
  }

  @Override
  public int row(int position) {
    return position;
  }

  @Override
  public double[] coordinates() {
    return coordinates;
  }

  @Override
  public double standardised(int axis, double coordinate) {
    return (coordinate - means[axis]) / deviations[axis];
  }

  @Override
  public double unit(int axis) {
    return deviations[axis];
  }

  @Override
  public PositionSet all() {
    return all;
  }

  @Override
  public PositionSet none() {
    return new PositionSet(size());
  }

  @Override
  public Scan newScan(Kernel kernel) {
    return new RowByRow();
  }

  /** Scores every selected row. */
  private final class RowByRow implements Scan {
    private double[] along = {};
    private double[] origin = {};
    private int skippedRow;
    private TopScores top = new TopScores(1);
    private boolean rough;
    private long scans;

    @Override
    public void aim(double[] towards, double[] from, double floor, int skipped, TopScores out) {
      along = towards;
      origin = from;
      skippedRow = skipped;
      top = out;
      top.reset(floor);
      rough = false;
    }

    @Override
    public void rankRoughly() {
      rough = true;
    }

    @Override
    public void run(PositionSet selection) {
      scans++;
      for (int first = 0; first < size(); first += Kernel.TILE) {
        for (long lanes = selection.lanesOf(first / Kernel.TILE); lanes != 0; lanes &= lanes - 1) {
          int row = first + Long.numberOfTrailingZeros(lanes);
          if (row != skippedRow) {
            top.offer(
                row, RowScan.upperScore(along, coordinates, row * dimension, origin, dimension));
          }
          if (rough && top.isFull()) {
            return;
          }
        }
      }
    }

    @Override
    public long scans() {
      return scans;
    }

    @Override
    public long tilesScored() {
      return 0;
    }
  }
}
