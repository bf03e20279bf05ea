package dev.hyperhull.tuning;

/** The shapes of data at which one way of working gives way to another. */
public final class RouteTuning {
  /**
   * Up to here a tile of 64 points has at least 64^(1/4), about 3, along each axis. So it is small
   * beside the cloud, holds most rivals of its points, and is seldom wanted by two scans at once.
   */
  public static final int FEW_DIMENSIONS = 4;

  /**
   * From here on a box's corner lies far outside its points, neighbours share no support, and most
   * whitened rows are vertices along their own direction.
   */
  public static final int MANY_DIMENSIONS = 20;

  /**
   * The coarsest gauge table has 3^m - 1 nodes, each a projection: 6,560 here, and 19,682 in one
   * more dimension.
   */
  public static final int FILTER_DIMENSIONS = 8;

  /** The filter's sample is at most a quarter of the rows, which holds from about 4,096 rows on. */
  public static final int ROWS_PER_SAMPLED = 4;

  /** Up to 16 tiles stay in the L1 or L2 cache, so sharing a fetch saves nothing. */
  public static final int SHARED_SCAN_ROWS = 1024;

  /** Guards are chosen with the interior filter, which needs about this many rows. */
  public static final int GUARDED_ROWS = 4096;

  private RouteTuning() {}
}
