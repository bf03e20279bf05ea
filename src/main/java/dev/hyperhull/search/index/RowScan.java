package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.CLEAR_OF_FLOOR;
import static dev.hyperhull.tuning.IndexTuning.DOUBTFUL_LANES;

import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The scan of a {@link RowIndex}. Float32 screens, and float64 rechecks what is near the floor.
 *
 * <p>Where the index holds heights, no entry is negative. A direction that is raised a little then
 * scores every row at least as high as the true one, so the screen needs no slack that grows with
 * the row's norm. It stays sharp where only the smallest heights matter.
 */
public final class RowScan extends DirectionProbe implements Scan {

  /** A direction counts as at least this long, which keeps the inverse of its length finite. */
  private static final double SHORTEST = 0x1p-900;

  private final RowIndex index;
  private final TreeScan scan;

  private final boolean heights;
  private final int dimension;
  private final double[] screened;
  private final Kernel kernel;
  private final double[] sums = new double[Kernel.TILE];
  private double @Nullable [] spareTile;
  private double[] along = new double[0];
  private double[] origin = new double[0];
  private TopScores top = new TopScores(1);
  private int skippedRow;
  private double length;
  private double inverseLength;
  private double base;
  private double recheckBelow;
  private boolean roughRanks;

  public RowScan(RowIndex index, Kernel kernel) {
    super(index.tree());
    heights = index.walls() != null;
    scan = new TreeScan(index.tree(), heights ? 0 : index.tree().scoreError(), kernel);
    this.index = index;
    this.kernel = kernel;
    dimension = index.cloud().dimension();
    screened = new double[dimension];
  }

  /** A {@link ScoreSheet} may come between this and the run. */
  @Override
  public void aim(double[] towards, double[] from, double floor, int skipped, TopScores out) {
    scored = null;
    roughRanks = false;
    along = towards;
    origin = from;
    skippedRow = skipped;
    top = out;
    recheckBelow = heights ? Double.POSITIVE_INFINITY : floor;
    double offset = 0;
    double magnitude = 0;
    for (int j = 0; j < dimension; j++) {
      screened[j] = along[j] * index.units[j];
      double term = along[j] * (origin[j] - index.centre[j]);
      offset += term;
      magnitude += Math.abs(term);
    }
    base = offset - DistanceBounds.scoreError(dimension, magnitude);
    // The raised direction must not be longer than a unit, since a norm bounds its scores too.
    double raise = heights ? ScanBounds.termError(dimension) : 0;
    length = Math.max(Vectors.safeNorm(screened, dimension) * (1 + 2 * raise), SHORTEST);
    inverseLength = 1 / length;
    base -= heights ? ScanBounds.normUnderflow() * length : 0;
    for (int j = 0; j < dimension; j++) {
      direction[j] = (float) ((screened[j] + raise * Math.abs(screened[j])) * inverseLength);
    }
    top.reset(floor);
    followFloor();
  }

  @Override
  public void rankRoughly() {
    roughRanks = true;
  }

  @Override
  public void run(PositionSet selection) {
    scan.run(this, selection);
  }

  @Override
  public void findPrecisely(
      double[] towards,
      double[] from,
      double floor,
      int skipped,
      PositionSet selection,
      TopScores out) {
    aim(towards, from, floor, skipped, out);
    recheckBelow = Double.POSITIVE_INFINITY;
    run(selection);
  }

  private void followFloor() {
    setFloor((top.floor() + base) * inverseLength);
  }

  @Override
  protected void report(int first, long lanes, float[] scores, float slack) {
    int rechecks = 0;
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      double upper = ((double) scores[lane] + slack) * length - base;
      if (upper > top.floor() && index.row(first + lane) != skippedRow) {
        boolean clear =
            (roughRanks && top.isFull()) || upper - recheckBelow > CLEAR_OF_FLOOR * slack * length;
        top.offer(first + lane, clear ? upper : recheck(first + lane));
        // Where two rows are in doubt, the others most likely are too.
        if (!clear && ++rechecks == 2 && Long.bitCount(rest) >= DOUBTFUL_LANES) {
          rest &= aboveInFloat64(first, rest) | 1L << lane;
        }
      }
    }
    followFloor();
  }

  /**
   * Of the wanted lanes of a tile, at least those that may score above the floor in float64. By
   * Cauchy-Schwarz, a score's terms sum in magnitude to at most the length times the row's norm.
   * Twice that covers the norm's being that of the row in float32.
   */
  private long aboveInFloat64(int first, long wanted) {
    int leaf = first >>> TileTree.SHIFT;
    double[] tile = index.float64Tiles.get(leaf, wanted, this::spareTile);
    Arrays.fill(sums, 0);
    kernel.combine(tile, Kernel.TILE, dimension, along, sums, Kernel.TILE);
    double error =
        DistanceBounds.scoreError(dimension, 2 * length * index.tree().leafNorm(leaf))
            + DistanceBounds.scoreUnderflow();
    double floor = top.floor();
    long lanes = 0;
    for (int lane = 0; lane < Kernel.TILE; lane++) {
      lanes |= (sums[lane] + error - base <= floor ? 0L : 1L) << lane;
    }
    return lanes;
  }

  private double[] spareTile() {
    spareTile = spareTile == null ? new double[dimension * Kernel.TILE] : spareTile;
    return spareTile;
  }

  private double recheck(int position) {
    return upperScore(along, index.coordinates, position * dimension, origin, dimension);
  }

  /** An upper bound on the score, from an origin, of the point at {@code points[at]}. */
  public static double upperScore(
      double[] along, double[] points, int at, double[] origin, int dimension) {
    double sum = 0;
    double magnitude = 0;
    for (int j = 0; j < dimension; j++) {
      double term = along[j] * (points[at + j] - origin[j]);
      sum += term;
      magnitude += Math.abs(term);
    }

    return sum + DistanceBounds.scoreError(dimension, magnitude) + DistanceBounds.scoreUnderflow();
  }
}
