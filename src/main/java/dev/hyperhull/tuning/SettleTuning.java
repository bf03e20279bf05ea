package dev.hyperhull.tuning;

/** Distances in float64, and the careful stage. Its verdicts are exact whatever these are. */
public final class SettleTuning {
  /** The rows that one scan adds to the reference set: two of the widest float64 vectors. */
  public static final int RIVALS_PER_SCAN = 16;

  /**
   * The same among known vertices, each of which helps more. Measured: 16 take a quarter longer,
   * and 4 no less.
   */
  public static final int KNOWN_RIVALS_PER_SCAN = 6;

  /** The rows that are first scored exactly, and the factor by which that grows if none helps. */
  public static final int EXACT_RIVALS = 8;

  /** The copies of rows that a worker keeps take 256 KiB, a part of the L2 cache. */
  public static final int ROW_CACHE_CELLS = 1 << 15;

  /** The rows that show whether the forced ones cover most of the others already. */
  public static final int COVER_PILOT = 64;

  /** Sweeping this many rows in twice the precision costs about what a few exact pivots do. */
  public static final int SWEPT_ROWS = 1 << 14;

  /** A height counts as at least this many tolerances, so that a lead in heights exceeds one. */
  public static final double LEAST_HEIGHT = 16;

  /** The rows that one sweep in twice the precision adds to its reference set. */
  public static final int FINE_RIVALS = 16;

  /** The most near-ties that are tested at once for each thread, so that few wait at the end. */
  public static final int TIE_BATCH = 128;

  private SettleTuning() {}
}
