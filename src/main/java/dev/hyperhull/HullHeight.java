package dev.hyperhull;

/** A point's height above a frontier with one column, and the rows that it decomposes into. */
public final class HullHeight {
  private final double height;
  private final Blend decomposition;

  HullHeight(double height, Blend decomposition) {
    this.height = height;
    this.decomposition = decomposition;
  }

  /**
   * Returns the height in that column's units: 0 on the frontier, negative for a point that beats
   * it.
   */
  public double height() {
    return height;
  }

  /** Returns the frontier's blend that matches the point's other columns. */
  public Blend decomposition() {
    return decomposition;
  }

  @Override
  public String toString() {
    return "height " + height + ", decomposition " + decomposition;
  }
}
