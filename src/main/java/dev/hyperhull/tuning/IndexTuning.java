package dev.hyperhull.tuning;

/** The order of points in tiles, and the scans over them. */
public final class IndexTuning {
  /** The points that choose a split's axis. They give its spread to about 15%. */
  public static final int AXIS_SAMPLE = 24;

  /** The points in the first shell of norms. Measured: from 64 to 1,024 the time is the same. */
  public static final int OUTERMOST_SHELL = 256;

  /** One worker orders a piece of this many points, which is one node of the tree. */
  public static final int SEQUENTIAL_SORT = 4096;

  /** Longer pieces are halved until there are at least this many to share out. */
  public static final int SORT_PIECES = 6;

  /**
   * A probe is told of its points once there are this many, about what one scan adds to a reference
   * set.
   */
  public static final int REPORT_BATCH = 12;

  /** The rows that show the shape of each axis, which costs well under a search of the fewest. */
  public static final int QUANTILE_SAMPLE = 127;

  /** A float32 score this many errors above the floor is right to 2%, enough to rank by. */
  public static final double CLEAR_OF_FLOOR = 64;

  /** A cut ball's bound is tightest for directions that score this share of its radius. */
  public static final double TYPICAL_COSINE = 0.8;

  /** A side cuts a ball if it is nearer to the centre than this many typical coordinates. */
  public static final double CUT_DEPTH = 0.8;

  /** The points that show whether there are neighbourhoods: 16 for each of the most. */
  public static final int CLUSTER_SAMPLE = 1024;

  /** A neighbourhood has this many points on average at least, which fill a few shells. */
  public static final int NEIGHBOURHOOD_ROWS = 1024;

  /** Centres are added until the spread around them is within this factor of the least. */
  public static final double NEARLY_BEST = 1.5;

  /** Neighbourhoods pay if they leave at most this share of the variance. */
  public static final double CLUSTERED_SHARE = 0.2;

  /** Rows crowd against a wall if a quarter of them are within this share of the range from it. */
  public static final double CROWDED_SHARE = 1e-3;

  /**
   * With this many rows of a tile in doubt, all 64 are scored in float64 at once. That costs about
   * as much as these few one by one.
   */
  public static final int DOUBTFUL_LANES = 12;

  /** The copies for that may take 2 MiB, or half as much as the index's coordinates. */
  public static final int FLOAT64_TILE_CELLS = 1 << 18;

  /**
   * Sorting rows into compact tiles takes about as long as this many projections that score every
   * tile.
   */
  public static final int SORTED_PROJECTIONS = 64;

  private IndexTuning() {}
}
