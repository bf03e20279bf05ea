package dev.hyperhull.tuning;

/**
 * The gauge tables that drop deep rows. The greedy cover at a coarse tolerance picks among the rows
 * that survive, so a change here can change which of its valid answers it gives.
 */
public final class FilterTuning {
  /**
   * A node costs some microseconds, and so is worth it for this many rows that would each cost
   * about one.
   */
  public static final int ROWS_PER_NODE = 16;

  /**
   * Above few dimensions the first table needs far more nodes, and gets one for this many of all
   * rows. Measured: at 16, gauss-6d takes 31% more pivots.
   */
  public static final int ROWS_PER_FIRST_NODE = 64;

  /**
   * The first table's sample is this many times the root of the row count, which balances its cost
   * against the rows that it lets through.
   */
  public static final int SAMPLE_PER_ROOT = 16;

  /**
   * A first table that keeps more than this share shows that most rows are near the surface, where
   * a second one would drop few. Measured: on a sphere it would add 21% to the pivots.
   */
  public static final double HOLLOW_SHARE = 0.7;

  /** A table is stored whole, interior and all, in at most 8 MiB. */
  public static final int TABLE_CELLS = 1 << 21;

  /**
   * Neighbouring nodes start from each other's supports. The number is fixed, so that the table is
   * the same on any threads.
   */
  public static final int NODES_PER_TASK = 32;

  /**
   * A cap on the planes tried along one ray. Past it the node is unknown, which only lets rows
   * through.
   */
  public static final int SHOOTING_ROUNDS = 48;

  /**
   * A ray starts this many times as far out as the last one ended. Measured: it saves under 1% of
   * the pivots.
   */
  public static final double HEAD_START = 1.5;

  /** A ray for the inner ball stops within about this share of the surface. */
  public static final double BALL_RETREAT = 0.1;

  private FilterTuning() {}
}
