package dev.hyperhull.tuning;

/** The vector kernels, and the switch to them from plain loops. */
public final class KernelTuning {
  /** Rows of more float64 values than this, 1 KiB, are combined a few at a time. */
  public static final int WIDE_ROW = 128;

  /** That few is as many streams as the prefetcher can follow. */
  public static final int STREAMS = 8;

  /**
   * The pace of a stage says little before this much work, since its own code is still being
   * compiled.
   */
  public static final long LEAST_PATIENCE_NANOS = 250_000_000L;

  /**
   * Plain loops run until this much work has been done, or lies ahead in one stage. Measured:
   * loading and compiling the vector kernels holds a job up by half a second, which a shorter one
   * does not repay.
   */
  public static final long PATIENCE_NANOS = 900_000_000L;

  /** A longer gap between ticks counts as this much work, so that little traffic adds up too. */
  public static final long LONGEST_TASK_NANOS = 50_000_000L;

  /** The pause between rehearsals while the compiler works, which takes it tens of milliseconds. */
  public static final long PROBE_NANOS = 4_000_000L;

  /** Enough calls that reading the clock does not count. */
  public static final int CALLS_PER_REHEARSAL = 64;

  /** With those calls, this passes the 5,000 after which the JVM queues a method for C2. */
  public static final int REHEARSALS_TO_QUEUE = 100;

  /** A call that ends a pause rehearses this often, so that a dozen rare calls do the same. */
  public static final int REHEARSALS_AFTER_IDLING = 8;

  /**
   * Steps of five cycles. Measured: a compiled call on the rehearsal's input takes as long as 40 of
   * them at most, and one that boxes as long as 200 at least.
   */
  public static final int COMPILED_STEPS_PER_CALL = 100;

  /**
   * A warm-up runs searches for this long, after which a first search takes under thrice a later
   * one.
   */
  public static final long REHEARSAL_NANOS = 4_000_000_000L;

  private KernelTuning() {}
}
