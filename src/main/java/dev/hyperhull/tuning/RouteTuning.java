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

  /** From this many rows on, the interior filter's sample is at most a quarter of them. */
  public static final int TABLED_ROWS = 4096;

  /** Up to 16 tiles stay in the L1 or L2 cache, so sharing a fetch saves nothing. */
  public static final int SHARED_SCAN_ROWS = 1024;

  /** With fewer rows the quick stage takes milliseconds, whatever their shape. */
  public static final int SHAPED_ROWS = 2048;

  /**
   * Up to here a hull of outliers takes few scans, and points gain more by following their
   * neighbours than by sharing those.
   */
  public static final int OUTLIER_DIMENSIONS = 9;

  /** The columns beyond their number that keep a few random rows from making a thin simplex. */
  public static final int SPARE_COLUMNS = 64;

  /** Squared lengths agree if they differ by this share, which is some roundings to float32. */
  public static final double NORM_SPREAD = 4e-6;

  /**
   * An ellipsoid has two unknowns for each axis, and half as many rows again keep float32's
   * rounding from growing.
   */
  public static final int ELLIPSOID_ROWS_PER_AXIS = 3;

  /**
   * Its fit grows with the cube of the axes. From this many rows for each, that is a few percent of
   * a product of all pairs.
   */
  public static final int FITTED_ROWS_PER_AXIS = 128;

  /** An axis that bends less than this over its range is taken for a straight one. */
  public static final double LEAST_CURVATURE = 1e-6;

  /** Past this many pairs for a row, scans that skip most tiles are as quick. */
  public static final int NEIGHBOURS_PER_ROW = 8192;

  /** The share of rows at an extreme value that makes it a face; two values give one a half. */
  public static final double FACE_SHARE = 0.45;

  /**
   * The least gap beside a face that pays, in ranges. A lead must then be up to 1e-6 of the ranges.
   */
  public static final double LEAST_FACE_GAP = 1e-4;

  /**
   * A face with this many free columns has up to 2 to that power sides, which must be looked up.
   */
  public static final int FACE_FREE_COLUMNS = 10;

  /** From this many rows on, a face repays a whole search over a distance for each. */
  public static final int SEARCHED_FACE_ROWS = 96;

  /** In few dimensions, a face of up to this many rows is quicker with no search and no index. */
  public static final int DIRECT_FACE_ROWS = 1024;

  /** From this many on it takes all threads, and not one. */
  public static final int SHARED_FACE_ROWS = 4096;

  /** With fewer rows a whole scan takes microseconds, however they are ordered. */
  public static final int CLUSTERED_ROWS = 8192;

  /** From here on nearly all rows of clusters are vertices along their own direction too. */
  public static final int CLUSTERED_DIMENSIONS = 48;

  /**
   * Fewer open rows than this are settled in the time that it takes to fit a frame or find walls.
   */
  public static final int FEW_OPEN = 64;

  /**
   * A cell this many spreads of its column from the median is a far outlier. Lognormal tails stay
   * under it.
   */
  public static final double FAR_SPREADS = 1e4;

  /** Above this the sum of a row's heights varies too little for a perspective to help. */
  public static final int PERSPECTIVE_DIMENSIONS = 64;

  /**
   * The columns of a first shadow. Measured: on fashion, radial proofs settle 79% of the rows in
   * 48, and 96% in 96.
   */
  public static final int SHADOW_COLUMNS = 96;

  /**
   * The rows that are tried in a shadow before all are. Each one inside costs hundreds of pivots.
   */
  public static final int SHADOW_PILOT = 32;

  /**
   * With fewer rows for each axis, most rows of a flat cloud are vertices, and need no integers.
   */
  public static final int ROWS_PER_THIN_AXIS = 8;

  private RouteTuning() {}
}
