package dev.hyperhull.tuning;

/**
 * When the floating-point solvers stop, start again or give up. Their results are always checked.
 */
public final class SolverTuning {
  /** Gradient steps end once every point is this share of the distance behind the origin. */
  public static final double WELL_SEPARATED = 0.5;

  /**
   * A step that gains less than this share has stalled. Its square is what a Gram matrix resolves.
   */
  public static final double STALL = 1e-4;

  /** Enough projected-gradient steps that they end by stalling. */
  public static final int UNTIL_STALLED = 2000;

  /**
   * A column that keeps less of its squared length than this has lost three digits, and is
   * projected again.
   */
  public static final double DUAL_CANCELLATION = 1e-6;

  /**
   * One that keeps less than this is in the support's span, far within what float32 input resolves.
   */
  public static final double DUAL_DEPENDENT = 1e-18;

  /**
   * A support that loses no more columns than this is kept, however small it is. Measured: it saves
   * 3% of the pivots on a sphere.
   */
  public static final int FEW_LOST = 2;

  /** A vector that keeps less of its squared length than this is projected again (Kahan's rule). */
  public static final double QR_CANCELLATION = 0.01;

  /** A column that keeps less than this, three roundings squared, is in the support's span. */
  public static final double QR_DEPENDENT = 1e-31;

  /**
   * The first room for a support. It doubles, since in many dimensions a support seldom nears its
   * limit.
   */
  public static final int FIRST_SLOTS = 32;

  /** The rows of a frontier that one pricing adds to a linear program. */
  public static final int COLUMNS_PER_PRICING = 8;

  /** Steps of the power method for a step length. A few percent too long does no harm. */
  public static final int POWER_STEPS = 8;

  /** A lane's first step assumes this share of the curvature of all references together. */
  public static final float FIRST_CURVATURE = 0.3f;

  /** A step allows for this many times the curvature that the step before it met. */
  public static final float CURVATURE_MARGIN = 1.5f;

  /** But it allows for at least this share of what that step allowed for. */
  public static final float CURVATURE_DECAY = 0.8f;

  /** The momentum after k steps is k over k plus this. Measured: under 2 the steps swing. */
  public static final float MOMENTUM_DELAY = 2.5f;

  /** In twice the precision, a vector is projected again if its square shrinks to this share. */
  public static final double TWOFOLD_CANCELLATION = 0x1p-10;

  /** There a vector whose square shrinks to this share is all rounding, and counts as dependent. */
  public static final double TWOFOLD_DEPENDENT = 0x1p-180;

  private SolverTuning() {}
}
