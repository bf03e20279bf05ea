package dev.hyperhull.distance;

import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.SettleTuning.RIVALS_PER_SCAN;

import dev.hyperhull.bounds.DistanceBounds;
import dev.hyperhull.index.PositionSet;
import dev.hyperhull.index.RowIndex;
import dev.hyperhull.index.RowScan;
import dev.hyperhull.index.TileTree;
import dev.hyperhull.index.TopScores;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.parallel.WorkCounters;
import dev.hyperhull.scale.Cloud;
import org.jspecify.annotations.Nullable;

/**
 * One worker's distances from a point to the hull of selected rows. It runs the paper's loop in
 * float64 with bounds from both sides, and hands over to {@link ExactHullDistance} when they do not
 * decide.
 */
public final class HullDistance {
  /** Stands for the row of a point that is not in the cloud. */
  public static final int NO_ROW = -1;

  private static final int NO_TILE = -1;

  /** A projection is finished once its distance is known to this share. */
  private static final double ACCURACY = 1e-9;

  private final RowIndex index;
  private final Cloud cloud;
  private final Runnable checkpoint;
  private final int dimension;
  private final NearestPoint nearest;
  private final RowScan scan;
  private final TopScores rivals = new TopScores(RIVALS_PER_SCAN);
  private final Support support;
  private final double[] origin;
  private final double[] direction;
  private int self;
  private int homeTile;
  private double distance;
  private @Nullable ExactHullDistance exact;
  private long exactRuns;

  /** Takes a {@code checkpoint} that is called often and may throw to abandon the work. */
  public HullDistance(RowIndex index, Kernel kernel, Runnable checkpoint) {
    this.index = index;
    this.checkpoint = checkpoint;
    cloud = index.cloud();
    dimension = cloud.dimension();
    int capacity =
        Math.min(
            index.capacity() + 1,
            dimension
                + 1
                + (dimension <= FEW_DIMENSIONS
                    ? Kernel.TILE + RIVALS_PER_SCAN
                    : 3 * RIVALS_PER_SCAN));
    nearest = new NearestPoint(cloud.scale(), capacity, kernel);
    scan = new RowScan(index, kernel);
    support = new Support(dimension);
    origin = new double[dimension];
    direction = new double[dimension];
  }

  /**
   * Takes a row as the point, and leaves it out of the hull. The last support is the starting
   * guess.
   */
  public HullDistance at(int row) {
    self = row;
    homeTile = NO_TILE;
    cloud.readRow(row, origin, 0);
    return this;
  }

  /**
   * Takes the row at a position of the index as the point. In few dimensions the rest of its tile
   * joins the starting guess, which saves the dozen scans that would home in on it.
   */
  public HullDistance atPosition(int position) {
    at(index.row(position));
    homeTile = dimension <= FEW_DIMENSIONS ? position >>> TileTree.SHIFT : NO_TILE;
    return this;
  }

  /** As {@link #at(int)}, but the row counts toward the hull if it is selected. */
  public HullDistance atCopyOf(int row) {
    at(row);
    self = NO_ROW;
    return this;
  }

  /** Takes coordinates as the point. The last support is the starting guess. */
  public HullDistance at(double[] coordinates) {
    self = NO_ROW;
    homeTile = NO_TILE;
    System.arraycopy(coordinates, 0, origin, 0, dimension);
    return this;
  }

  /** Whether the point is within {@code threshold} tolerance units of the hull, exactly. */
  public boolean within(PositionSet selection, double threshold) {
    double[] metric = cloud.scale().weights();
    exact = null;
    distance = Double.POSITIVE_INFINITY;
    if (!begin(selection, metric)) {
      return false;
    }
    for (int round = 0; round < maxRounds(); round++) {
      boolean moved = nearest.solve(Math.max(threshold / 2, 0x1p-20));
      nearest.support(support);
      if (nearest.distance() <= threshold) {
        distance = nearest.upperBound();
        if (distance <= threshold && threshold > 0) {
          return true;
        }
      }
      if (!moved || nearest.distance() <= nearest.rounding() || !nearest.direction(direction)) {
        break;
      }
      if (!grow(
          selection,
          -threshold * (1 + DistanceBounds.lengthError(dimension))
              - inputRounding(cloud, direction))) {
        return false;
      }
    }
    ExactHullDistance solver =
        threshold > 0
            ? new ExactHullDistance(this, metric)
            : ExactHullDistance.withoutTolerance(this);
    return finishExactly(solver, selection, threshold);
  }

  /**
   * The most that a score changes between the float64 cells and the numbers as they were written.
   */
  static double inputRounding(Cloud cloud, double[] along) {
    double sum = 0;
    for (int j = 0; cloud.points().rounded() && j < along.length; j++) {
      sum += Math.abs(along[j]);
    }
    return DistanceBounds.inputError(sum);
  }

  /** Finds the nearest point under a metric; true if its distance is certain to nine digits. */
  public boolean project(PositionSet selection, double[] metric) {
    exact = null;
    distance = Double.POSITIVE_INFINITY;
    if (!begin(selection, metric)) {
      return true;
    }
    for (int round = 0; round < maxRounds(); round++) {
      boolean moved = nearest.solve(0);
      nearest.support(support);
      distance = nearest.distance();
      if (!moved || distance <= nearest.rounding() || !nearest.direction(direction)) {
        break;
      }
      if (!grow(selection, -distance * (1 - ACCURACY))) {
        return true;
      }
    }
    return false;
  }

  /** Finds the nearest point in exact arithmetic, from where {@link #project} left off. */
  public void projectExactly(PositionSet selection, double[] metric) {
    finishExactly(new ExactHullDistance(this, metric), selection, Double.NaN);
  }

  private boolean finishExactly(ExactHullDistance solver, PositionSet selection, double threshold) {
    exactRuns++;
    exact = solver;
    boolean inside = solver.solve(selection, threshold);
    solver.roundInto(support, direction);
    distance = solver.distance();
    return inside;
  }

  /** An iteration cap never decides: past it, exact arithmetic goes on. */
  private int maxRounds() {
    return 200 + 10 * dimension;
  }

  /**
   * Starts from what is left of the last support, or else from the rows furthest out past the
   * point.
   */
  private boolean begin(PositionSet selection, double[] metric) {
    nearest.aim(origin, metric);
    for (int i = 0; i < support.size(); i++) {
      if (support.position(i) >>> TileTree.SHIFT != homeTile) {
        guess(support.position(i), selection);
      }
    }
    for (int lane = 0; homeTile != NO_TILE && lane < Kernel.TILE; lane++) {
      guess(homeTile * Kernel.TILE + lane, selection);
    }
    support.clear();
    if (!nearest.isEmpty()) {
      return true;
    }
    for (int j = 0; j < dimension; j++) {
      direction[j] =
          Math.clamp((origin[j] - index.centre[j]) / index.units[j], -1e100, 1e100)
              / index.units[j];
    }
    return grow(selection, Double.NEGATIVE_INFINITY);
  }

  private void guess(int position, PositionSet selection) {
    if (selection.contains(position) && index.row(position) != self) {
      nearest.add(position, index.coordinates, position * dimension);
    }
  }

  private boolean grow(PositionSet selection, double floor) {
    checkpoint.run();
    scan.find(direction, origin, floor, self, selection, rivals);
    for (int rank = 0; rank < rivals.size(); rank++) {
      nearest.offer(rivals.position(rank), index.coordinates, rivals.position(rank) * dimension);
    }
    return rivals.size() > 0;
  }

  /**
   * The witness of the last call, and the starting guess of the next; clear it for a cold start.
   */
  public Support support() {
    return support;
  }

  /** After a point was found outside, a direction in coordinates along which it leads all rows. */
  public double[] direction() {
    return direction;
  }

  /** After {@link #within}, an upper bound if it held; after a projection, the distance. */
  public double distance() {
    return distance;
  }

  /** The exact witness of the last call, if it took exact arithmetic. */
  public @Nullable ExactHullDistance exact() {
    return exact;
  }

  public RowIndex index() {
    return index;
  }

  public RowScan scan() {
    return scan;
  }

  int self() {
    return self;
  }

  double[] origin() {
    return origin;
  }

  Runnable checkpoint() {
    return checkpoint;
  }

  public void count(WorkCounters work) {
    work.scans.add(scan.scans());
    work.tiles.add(scan.tilesScored());
    work.pivots.add(nearest.pivots());
    work.exactRows.add(exactRuns);
  }
}
