package dev.hyperhull.tuning;

/**
 * How work is cut into tasks. A task should last at least the tens of microseconds that a hand-over
 * costs.
 */
public final class ParallelTuning {
  /** For light work of a few cycles a cell, this is about 100 microseconds. */
  public static final int CELLS_PER_TASK = 1 << 16;

  /** One tile of neighbours, which start from each other's supports. */
  public static final int PROJECTIONS_PER_TASK = 64;

  /** A query takes from 5 microseconds to 10 milliseconds. */
  public static final int QUERIES_PER_TASK = 32;

  /** Where rows differ much in cost, this many tasks leave some to steal. */
  public static final int LEAST_TASKS = 16;

  /**
   * A search of up to this many cells takes about a millisecond or less in most shapes, and
   * starting and ending threads takes a fifth of that.
   */
  public static final int SMALL_JOB_CELLS = 4096;

  /** A small job that has run for this long is a hard one. A JVM's first job takes less. */
  public static final long SMALL_JOB_NANOS = 250_000_000L;

  /** A search of up to this many cells may end within the head start, in up to four dimensions. */
  public static final int HEAD_START_CELLS = 1 << 15;

  /** Starting and ending a thread takes up to half as long as this on a virtual machine. */
  public static final long HEAD_START_NANOS = 1_500_000L;

  /**
   * The caller waits this long for a stage's last task before it sleeps, since waking takes as
   * long.
   */
  public static final long SPIN_NANOS = 100_000;

  /** How often a waiting caller looks for a reason to stop: well under any useful timeout. */
  public static final long POLL_NANOS = 4_000_000L;

  /** A job on a virtual thread lets the others run this often. */
  public static final long YIELD_NANOS = 4_000_000L;

  /** A stage that allocates less than this is not worth a collection of garbage before it. */
  public static final long ANNOUNCED_BYTES = 1 << 20;

  /** Copying this many cells takes some times as long as starting a thread does. */
  public static final int LOADED_CELLS_PER_THREAD = 1 << 18;

  private ParallelTuning() {}
}
