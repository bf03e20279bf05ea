package dev.hyperhull.tuning;

/** Layers, summaries, queries and certificates. */
public final class JobTuning {
  /** The share of the remaining rows that layers are peeled from; it lasts for dozens of layers. */
  public static final double OUTER_SHARE = 0.1;

  /** Up to this many layers, a search for each is quicker than sorting all rows. */
  public static final int SHALLOW_LAYERS = 8;

  /** The rows whose depths place that cut, to about 1% of the rows. */
  public static final int DEPTH_SAMPLE = 1024;

  /**
   * The distances that a summary measures again in one task, and in the first round for each pick.
   */
  public static final int SUMMARY_RUN = 8;

  /** Rounds double up to this, so that at most half of the distances are measured in vain. */
  public static final int LONGEST_ROUND = 1024;

  /** Finding the vertices first pays once there is a query for every so many points. */
  public static final int POINTS_PER_QUERY = 10;

  /** The witnesses of one task hold about this many numbers, some 80 KB of text. */
  public static final int NUMBERS_PER_TASK = 4096;

  /**
   * The tasks whose lines are held before they are written: a few megabytes, and work for many
   * threads.
   */
  public static final int TASKS_PER_ROUND = 256;

  /** The queries of a batch that share a scan; 8 are 1.5 times as slow, and 64 gain nothing. */
  public static final int BATCH_QUERIES = 32;

  /** In fewer columns a scan skips most tiles, and sharing it would score them all. */
  public static final int BATCH_COLUMNS = 24;

  /** A smaller index stays in the L2 cache, and is quick to scan alone. */
  public static final int BATCH_CELLS = 1 << 17;

  /** The most numbers in the workspaces of one thread's batch, which is about 256 MiB. */
  public static final long BATCH_WORKSPACE_CELLS = 1 << 25;

  /** From this many rows on, sorting and meshing them takes a millisecond or more. */
  public static final int PLAIN_INDEX_ROWS = 4096;

  /** This many tests on unsorted rows take up to as long as that does. */
  public static final int PLAIN_INDEX_QUERIES = 32;

  /** The numbers of a file of queries that are held at once, 8 MiB. */
  public static final int QUERY_CHUNK_CELLS = 1 << 20;

  /** Up to this many numbers, the vertices are found within seconds, however few the queries. */
  public static final int ALWAYS_SEARCHED_CELLS = 1 << 21;

  /**
   * A batch is added row by row if the hull keeps this many rows for each; a query costs as much.
   */
  public static final int KEPT_PER_ADDED_ROW = 32;

  /** Once the ranges have made the tolerance grow this much, old proofs give way to a search. */
  public static final double TOLERANCE_DRIFT = 2;

  /**
   * The plane with a normal of signs serves a cone if its margin is this wide, which costs a digit.
   */
  public static final double PLAIN_CONE_MARGIN = 1.0 / 16;

  /** From this many compounds of one set of elements on, finding their lower hull first pays. */
  public static final int SEARCHED_SYSTEM_ROWS = 256;

  /** Interpolation builds a mesh in up to this many columns. In more it has too many simplices. */
  public static final int MESHED_COLUMNS = 3;

  /** One linear program takes about as long as putting this many rows in such a mesh. */
  public static final int MESHED_ROWS_PER_QUERY = 32;

  /** The rows of each set that a pass adds to those on which a distance between hulls is solved. */
  public static final int ROWS_PER_PASS = 256;

  private JobTuning() {}
}
