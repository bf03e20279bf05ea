package dev.hyperhull.numeric.bounds;

/** The most that one operation errs, as a share of its result. */
public final class Rounding {
  /** u, for float64. */
  public static final double FLOAT64 = 0x1p-53;

  /** ε, for float32. */
  public static final double FLOAT32 = 0x1p-24;

  private Rounding() {}
}
