package dev.hyperhull.tuning;

/** The fit of the affine frame. Any frame gives right verdicts; a rounder one gives them sooner. */
public final class WhitenTuning {
  /** This many rows give each variance to about 3%. */
  public static final int LEAST_SAMPLE = 2048;

  /** With fewer rows for each axis, some outside the sample end far out and hide many others. */
  public static final int SAMPLE_PER_AXIS = 16;

  /** These show the rank, and the thinness to within a factor of about 1.5. */
  public static final int ROUGH_SAMPLE_PER_AXIS = 2;

  /**
   * A sample looks like a sphere if no norm exceeds the mean one by this factor; Gaussian rows do.
   */
  public static final double ROUND_SAMPLE = 1.1;

  /** A pass resolves four digits of thickness, so four span float64, and one is to spare. */
  public static final int WHITENING_PASSES = 5;

  /**
   * Beyond this many axes, and more axes than rows, a random projection is cheaper than their
   * covariance.
   */
  public static final int WIDE_DIMENSION = 512;

  /**
   * Above this many multiply-adds, some tens of milliseconds, the sample's radius is bounded and
   * not measured.
   */
  public static final double RADIUS_BUDGET = 1e8;

  /**
   * The rows that are summed together. With a panel of axes they take 128 KiB, within any L2 cache.
   */
  public static final int MOMENT_BLOCK = 256;

  /**
   * Up to this many rows in twice as many columns are projected at random too, since their
   * covariance would dwarf them.
   */
  public static final int PROJECTED_ROWS = 64;

  /** The covariance is built in squares of this side, which take 32 KiB, the L1 cache. */
  public static final int COVARIANCE_PANEL = 64;

  /** Blocks are multiplied in groups of this many cells, which caps their two copies at 16 MiB. */
  public static final int GROUP_CELLS = 1 << 20;

  /** The rows of a triangular map that are applied together: eight passes of the product kernel. */
  public static final int MAP_PANEL = 32;

  /** A frame is fitted again until its variances are known to this share. */
  public static final double WHITE_ENOUGH = 0.1;

  /**
   * From this whitened length on, a tolerance exceeds float32's noise and is worth measuring
   * closely.
   */
  public static final double WIDE_REACH = 1e-4;

  /** The rows whose steps to near ones show the local shape. */
  public static final int LOCAL_SAMPLE = 1280;

  /** The rows among them that the steps go to. A cluster with 2% of the rows has about five. */
  public static final int LOCAL_ANCHORS = 256;

  /** The most times that near rows are looked for, each time in a better frame. */
  public static final int LOCAL_PASSES = 4;

  /** This share of the mean local variance is added to each, since a count may not vary at all. */
  public static final double LEAST_LOCAL_VARIANCE = 1e-3;

  /**
   * Each pass must have distorted the whitened frame by this factor more. Measured: a local frame
   * that ends under 2.3 saves nothing.
   */
  public static final double LOCAL_STRETCH = 1.25;

  /**
   * Where a row lies this many typical norms out, the hull is made of outliers and not of
   * neighbourhoods. Measured: a local frame scores 8 times the tiles on diamonds.
   */
  public static final double LIGHT_TAILS = 5;

  /** This many rows of a sample must be far out, so that a stray row is not taken for a tail. */
  public static final int TAIL_ROWS = 4;

  /**
   * Far out is this many times the median sum of heights, each raised by a half. Measured: shorter
   * tails gain nothing.
   */
  public static final double HEAVY_TAILS = 2.5;

  /**
   * The constant of a perspective, in typical heights for each axis. Measured: at 0.5 the axes of
   * the view depend on each other, and at 10 float32 cannot tell the crowd apart.
   */
  public static final double BASE_PER_AXIS = 2;

  /** Its upper limit. Measured: 52 take 9% more pivots than 13 in 26 dimensions. */
  public static final double MOST_BASE = 20;

  /**
   * Axes are kept if the least pivot of their cosines is at least this. Measured: at 0.59 that
   * saves two thirds of the tiles and a sixth of the time, and at 0.26 no time.
   */
  public static final double ALIGNED_PIVOT = 0.3;

  /** The columns in one panel of a Cholesky factor: 2 KiB a row, which stream well. */
  public static final int PANEL_COLUMNS = 256;

  /** A product with this many cells of a factor takes longer than sharing it out does. */
  public static final int SHARED_PRODUCT_CELLS = 1 << 18;

  /** The new forms that one pass over the old ones adds up. They stay in the L2 cache. */
  public static final int FORMS_PER_PASS = 16;

  private WhitenTuning() {}
}
