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

  /**
   * The share by which a column's entry in float64 may differ from the exact one. It is a promise
   * that each program keeps, and is wide enough for a sum of a few thousand squares.
   */
  public static double entryError() {
    return 0x1p-40;
  }
}
