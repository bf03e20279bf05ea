package dev.hyperhull.numeric.bounds;

import static dev.hyperhull.numeric.bounds.Rounding.FLOAT64;

/**
 * Bounds on the linear programs behind efficiencies and phases. No entry of a column is negative,
 * so a sum of entries times weights of one sign keeps its digits, whatever their sizes.
 */
public final class ProgramBounds {
  private ProgramBounds() {}

  /**
   * The share by which such a sum errs. A term takes a rounding for an offset and one for its
   * product, and the sum one for each term. Four more cover what is then done with it: lowering a
   * price, dividing, and comparing.
   */
  public static double sumError(int terms) {
    return (terms + 6) * FLOAT64;
  }
}
