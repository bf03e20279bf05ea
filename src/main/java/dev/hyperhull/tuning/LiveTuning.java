package dev.hyperhull.tuning;

/** A live hull's choice between queries and a search, and its spare room. */
public final class LiveTuning {
  /** Setting up a search and an index takes as long as this many queries. */
  public static final int QUERIES_PER_SEARCH = 32;

  /** A search proves this many vertices in the time of one query. */
  public static final int VERTICES_PER_QUERY = 4;

  /**
   * It covers this many inner rows in that time: some more in the plane, and fewer in a dozen
   * columns.
   */
  public static final int ROWS_PER_QUERY = 32;

  /** A pass over this many rows, which compares a cell or a support of each, takes as long. */
  public static final int PASSED_ROWS_PER_QUERY = 2048;

  /**
   * After a search that keeps more new rows than this, the old directions are not worth testing.
   */
  public static final int TESTED_RIVALS = 64;

  /** Tables get room for one more row for each so many, and are made anew at twice that room. */
  public static final int ROWS_PER_SPARE = 8;

  /** They get room for at least this many. */
  public static final int LEAST_SPARE = 64;

  /** The rows whose ranges are found again when one of them comes or goes. */
  public static final int RANGE_BLOCK = 32;

  /** In more dimensions, a walk from simplex to simplex takes more scans than a projection does. */
  public static final int WALKED_DIMENSIONS = 7;

  /** A walk makes its inverse anew after about this many pivots. */
  public static final int WALK_PIVOTS = 64;

  private LiveTuning() {}
}
