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

  private JobTuning() {}
}
