package dev.hyperhull;

import dev.hyperhull.polytope.surface.Measures;

/**
 * The size of a hull, in the units of its columns. Immutable.
 *
 * <p>The volume is good to nine digits or more, however far the points are from the origin. A size
 * past the range of float64 is infinite or 0, and {@link #fraction} still has it.
 */
public final class HullVolume {
  private final Measures measures;
  private final boolean exact;
  private final double tolerance;

  HullVolume(Measures measures, boolean exact, double tolerance) {
    this.tolerance = tolerance;
    this.measures = measures;
    this.exact = exact;
  }

  static void refuseFrontier(HullOptions options) {
    if (options.isFrontier()) {
      throw new IllegalArgumentException("a frontier has no end, and so no volume");
    }
  }

  /** Returns the volume, which is the area in the plane, and 0 for flat points. */
  public double volume() {
    return isFlat() ? 0 : volumeInFlat();
  }

  /**
   * Returns the most that a row lies outside the hull that was measured, as {@link
   * HullResult#tolerance} does.
   */
  public double tolerance() {
    return tolerance;
  }

  private boolean isFlat() {
    return measures.dimension() < measures.centroid().length;
  }

  /**
   * Returns the volume as an integer or as {@code p/q} in lowest terms.
   *
   * @throws IllegalStateException unless the search was exact
   */
  public String fraction() {
    if (!exact) {
      throw new IllegalStateException("only an exact search gives the volume as a fraction");
    }
    return isFlat() ? "0" : measures.volume().toString();
  }

  /** Returns the dimension of the smallest flat that holds the points. */
  public int affineDimension() {
    return measures.dimension();
  }

  /**
   * Returns the volume within that flat, such as the area of a polygon in space; 0 for one point.
   */
  public double volumeInFlat() {
    return measures.volume().toDouble();
  }

  /** Returns the total size of the facets: the surface area of a solid, a polygon's perimeter. */
  public double area() {
    return measures.area();
  }

  /** Returns the centre of mass of the hull, filled evenly. */
  public double[] centroid() {
    return measures.centroid().clone();
  }

  @Override
  public String toString() {
    return "volume " + volume() + ", area " + area() + ", affine dimension " + affineDimension();
  }
}
