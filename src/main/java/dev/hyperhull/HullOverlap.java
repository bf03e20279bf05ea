package dev.hyperhull;

import dev.hyperhull.analysis.cone.Conversion;
import dev.hyperhull.analysis.cone.Corners;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.surface.Measures;
import dev.hyperhull.polytope.surface.Surface;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The part that two hulls share. It is cut exactly from the planes of their facets, so hulls may
 * touch, coincide, nest or miss each other. Sizes are good to nine digits, and one past the range
 * of float64 is infinite or 0. Immutable.
 */
public final class HullOverlap {
  private final Rational shared;
  private final Rational first;
  private final Rational second;
  private final double[][] corners;

  HullOverlap(Surface one, Surface other, HullOptions options, Workers workers) {
    Measures own = one.solid().measure(workers);
    Measures theirs = other.solid().measure(workers);
    Hull.requireColumns(own.centroid().length, theirs.centroid().length);
    first = solidVolume(own);
    second = solidVolume(theirs);
    Conversion common = Conversion.ofOverlap(one, other, options.maxFacets(), workers);
    if (common.isEmpty()) {
      shared = Rational.ZERO;
      corners = new double[0][];
      return;
    }
    Corners found = common.corners(workers);
    Rational most = first.compareTo(second) < 0 ? first : second;
    Rational measured = most.signum() == 0 ? most : solidVolume(common.measure(found, workers));
    shared = measured.compareTo(most) < 0 ? measured : most;
    // Where rounding has tilted the facets at a corner, it falls into several that lie within the
    // tolerance.
    Goal plain = HullOptions.defaults().goal(found.columns());
    corners =
        Arrays.stream(
                options
                    .search(workers, new WorkCounters(), false)
                    .run(Float64View.of(found), plain)
                    .vertices())
            .mapToObj(
                row ->
                    IntStream.range(0, found.columns())
                        .mapToDouble(column -> found.get(row, column))
                        .toArray())
            .toArray(double[][]::new);
  }

  private static Rational solidVolume(Measures measures) {
    return measures.dimension() < measures.centroid().length ? Rational.ZERO : measures.volume();
  }

  /** Returns the volume that the hulls share, which is 0 if they only touch or one is flat. */
  public double volume() {
    return shared.toDouble();
  }

  /** Returns the volume of the first hull. */
  public double firstVolume() {
    return first.toDouble();
  }

  /** Returns the volume of the second hull. */
  public double secondVolume() {
    return second.toDouble();
  }

  /**
   * Returns the Jaccard index: the shared volume over that of the union; NaN if both hulls are
   * flat.
   */
  public double jaccard() {
    Rational union = first.add(second).subtract(shared);
    return union.signum() == 0 ? Double.NaN : shared.divide(union).toDouble();
  }

  /**
   * Returns whether the shared part is solid, which tells a volume of 0 from one that is too small
   * for float64.
   */
  public boolean isSolid() {
    return shared.signum() > 0;
  }

  /** Returns the vertices of the shared part; none if the hulls miss each other. */
  public double[][] corners() {
    return Arrays.stream(corners).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return "a shared volume of " + volume() + ", with " + corners.length + " corners";
  }
}
