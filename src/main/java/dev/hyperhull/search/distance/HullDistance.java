package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.SettleTuning.KNOWN_RIVALS_PER_SCAN;
import static dev.hyperhull.tuning.SettleTuning.RIVALS_PER_SCAN;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.index.Walls;
import org.jspecify.annotations.Nullable;

/**
 * One worker's distances from a point to the hull of selected rows. It runs the paper's loop in
 * float64 with bounds from both sides, and hands over to a {@link Finisher} when they do not
 * decide.
 */
public final class HullDistance {

  private static final int NO_TILE = -1;
  private static final double PROJECTING = Double.NaN;

  private final RowTable index;
  private final Cloud cloud;
  private final Runnable checkpoint;
  private final int dimension;
  private final NearestPoint nearest;
  private final Scan scan;
  private final TopScores manyRivals = new TopScores(RIVALS_PER_SCAN);
  private final TopScores fewRivals = new TopScores(KNOWN_RIVALS_PER_SCAN);
  private TopScores rivals = manyRivals;

  private final Support support;
  private final double[] origin;
  private final double[] direction;
  private final @Nullable HeightMetric heights;
  private int self;
  private int homeTile;
  private double distance;
  private final Finisher finisher = new Finisher(this);

  /** The call in hand: its rows, its metric, and its threshold or {@link #PROJECTING}. */
  private PositionSet selected;

  private double[] inMetric;
  private @Nullable HeightMetric byHeights;
  private @Nullable KnownVertices known;
  private double scanFloor;
  private double bound;

  /**
   * Whether less will do: a projection that is certain to rounding, or a verdict with no witness.
   */
  private boolean lenient;

  private int round;
  private boolean waiting;
  private boolean outcome;
  private boolean scanProved;

  /** Takes a {@code checkpoint} that is called often and may throw to abandon the work. */
  public HullDistance(RowTable index, Kernel kernel, Runnable checkpoint) {
    this(index, index.newScan(kernel), kernel, checkpoint);
  }

  /** The same with a scan of the index that the caller keeps. */
  public HullDistance(RowTable index, Scan scan, Kernel kernel, Runnable checkpoint) {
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
    this.scan = scan;
    support = new Support(dimension);
    origin = new double[dimension];
    direction = new double[dimension];
    Walls walls = index.walls();
    heights = walls == null ? null : new HeightMetric(walls, cloud.scale());
    selected = index.all();
    inMetric = cloud.scale().weights();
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
    self = Scan.NO_ROW;
    return this;
  }

  /** Takes coordinates as the point. The last support is the starting guess. */
  public HullDistance at(double[] coordinates) {
    self = Scan.NO_ROW;
    homeTile = NO_TILE;
    System.arraycopy(coordinates, 0, origin, 0, dimension);
    return this;
  }

  /** Whether the point is within {@code threshold} tolerance units of the hull, exactly. */
  public boolean within(PositionSet selection, double threshold) {
    startWithin(selection, threshold);
    return finish();
  }

  /** As {@link #within}, but may leave no witness for a point outside, which is often quicker. */
  public boolean covers(PositionSet selection, double threshold) {
    startWithin(selection, threshold, true);
    return finish();
  }

  /**
   * The same for all rows of the index, with a witness from the known vertices where float64 finds
   * one.
   */
  public boolean covers(KnownVertices vertices, double threshold) {
    known = vertices;
    boolean covered = covers(index.all(), threshold);
    known = null;
    return covered;
  }

  /** Starts {@link #within}, and runs up to its first scan. */
  public void startWithin(PositionSet among, double limit) {
    startWithin(among, limit, false);
  }

  private void startWithin(PositionSet among, double limit, boolean lessWillDo) {
    byHeights = heights;
    start(among, heights == null ? cloud.scale().weights() : heights.at(origin), limit, lessWillDo);
  }

  /** Finds the nearest point under a metric; true if its distance is certain to nine digits. */
  public boolean project(PositionSet selection, double[] metric) {
    byHeights = null;
    start(selection, metric, PROJECTING, false);
    return finish();
  }

  /**
   * Starts a projection that is also content with a distance that is certain to the rounding of a
   * score. Beside a flat hull all rows score alike but for that, and no digit more can be had.
   */
  public void startProjecting(PositionSet among, double[] newMetric) {
    byHeights = null;
    start(among, newMetric, PROJECTING, true);
  }

  private void start(PositionSet among, double[] newMetric, double limit, boolean lessWillDo) {
    selected = among;
    inMetric = newMetric;
    bound = limit;
    lenient = lessWillDo;
    finisher.exact = null;
    scanProved = false;
    distance = Double.POSITIVE_INFINITY;
    round = 0;
    begin();
  }

  /** Whether the work stands before a scan, which {@link #scan} has been aimed for. */
  public boolean isWaiting() {
    return waiting;
  }

  /** Runs that scan, and goes on up to the next. */
  public void resume() {
    checkpoint.run();
    scan.run(likely());
    if (known != null && !isBeaten()) {
      known.extend(this, scanFloor, bound, rivals);
    }
    for (int rank = 0; rank < rivals.size(); rank++) {
      nearest.offer(rivals.position(rank), index.coordinates(), rivals.position(rank) * dimension);
    }
    if (isBeaten()) {
      advance();
    } else {
      scanProved = true;
      end(Double.isNaN(bound));
    }
  }

  private PositionSet likely() {
    return known == null ? selected : known.positions;
  }

  private boolean isBeaten() {
    return rivals.size() > 0
        && (byHeights == null || rivals.score(0) > ScoreFloors.outside(cloud, direction, bound));
  }

  /** Runs to the end, and returns what {@link #within} or {@link #project} does. */
  public boolean finish() {
    while (waiting) {
      resume();
    }
    return outcome;
  }

  private void end(boolean result) {
    waiting = false;
    outcome = result;
  }

  private void await(double floor) {
    waiting = true;
    scanFloor = floor;
    rivals = known == null ? manyRivals : fewRivals;
    scan.aim(direction, origin, floor, self, rivals);
    if (byHeights != null) {
      scan.rankRoughly();
    }
  }

  /**
   * Near walls, the search first measures each axis by the point's own height. It can only prove
   * the point outside, and else leaves a support for the search in tolerance units to start from.
   */
  private void advanceBy(HeightMetric metric) {
    boolean moved = nearest.solve(0x1p-40);
    nearest.support(support);
    if (hasNewDirection(moved) && nearest.distance() > 2 * bound * metric.toTolerances(direction)) {
      await(ScoreFloors.outside(cloud, direction, bound));
      return;
    }
    distance = nearest.upperBound(index, support);
    if (distance <= bound / 2) {
      end(true);
    } else {
      byHeights = null;
      inMetric = cloud.scale().weights();
      round = 0;
      begin();
    }
  }

  private boolean hasNewDirection(boolean moved) {
    return moved
        && round++ < maxRounds()
        && nearest.distance() > nearest.rounding()
        && nearest.direction(direction);
  }

  private void advance() {
    if (byHeights != null) {
      advanceBy(byHeights);
      return;
    }
    boolean projecting = Double.isNaN(bound);
    boolean moved = nearest.solve(projecting ? 0 : bound > 0 ? bound / 2 : 0x1p-20);
    nearest.support(support);
    if (projecting) {
      distance = nearest.distance();
    } else if (nearest.distance() <= bound) {
      distance = nearest.upperBound();
      if (distance <= bound && bound > 0) {
        end(true);
        return;
      }
    }
    if (hasNewDirection(moved)) {
      await(
          projecting
              ? ScoreFloors.nearest(cloud, direction, distance, lenient)
              : ScoreFloors.outside(cloud, direction, bound));
    } else if (projecting) {
      end(false);
    } else {
      end(
          bound > 0
              ? finisher.solve(new ExactHullDistance(this, inMetric), selected, bound)
              : finisher.isInside(selected, known, !lenient));
      distance = finisher.distance();
    }
  }

  /** Finds the nearest point in exact arithmetic, from where {@link #project} left off. */
  public void projectExactly(PositionSet selection, double[] metric) {
    finisher.solve(new ExactHullDistance(this, metric), selection, PROJECTING);
    distance = finisher.distance();
  }

  /** An iteration cap never decides: past it, exact arithmetic goes on. */
  int maxRounds() {
    return 200 + 10 * dimension;
  }

  /**
   * Starts from what is left of the last support, or else from the rows furthest out past the
   * point.
   */
  private void begin() {
    nearest.aim(origin, inMetric);
    for (int i = 0; i < support.size(); i++) {
      if (support.position(i) >>> TileTree.SHIFT != homeTile) {
        guess(support.position(i));
      }
    }
    HeightMetric metric = byHeights;
    if (metric != null) {
      // A guess alone takes half as many scans again: the rows along this way are the near ones.
      metric.towardWalls(direction);
      await(Double.NEGATIVE_INFINITY);
      return;
    }
    for (int lane = 0; homeTile != NO_TILE && lane < Kernel.TILE; lane++) {
      guess(homeTile * Kernel.TILE + lane);
    }
    support.clear();
    if (!nearest.isEmpty()) {
      advance();
      return;
    }
    RadialLead.pointOutward(index, origin, direction);
    await(Double.NEGATIVE_INFINITY);
  }

  private void guess(int position) {
    if (likely().contains(position) && index.row(position) != self) {
      nearest.add(position, index.coordinates(), position * dimension);
    }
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

  /** The same if a scan has proved it as it stands, and no finer arithmetic; else null. */
  public double @Nullable [] provenDirection() {
    return scanProved ? direction : null;
  }

  /** After {@link #within}, an upper bound if it held; after a projection, the distance. */
  public double distance() {
    return distance;
  }

  /** The exact witness of the last call, if it took exact arithmetic. */
  public @Nullable ExactHullDistance exact() {
    return finisher.exact;
  }

  RowTable index() {
    return index;
  }

  public Scan scan() {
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
    work.exactRows.add(finisher.exactRuns);
  }
}
