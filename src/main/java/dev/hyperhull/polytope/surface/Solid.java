package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A hull as a solid within its flat, with its boundary in simplices. Immutable. */
public final class Solid {
  final VertexShadow shadow;
  final Flat flat;
  final Triangulation simplices;

  /** Whether a vertex may lie over the plane of a simplex, by rounding. */
  final boolean rounded;

  private final FacetLimit limit;

  /**
   * Builds the boundary.
   *
   * @param known the boundary that the search built on just these vertices, if it did
   */
  public Solid(VertexShadow shadow, @Nullable Boundary known, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.limit = limit;
    flat = new Flat(shadow);
    Built built =
        known != null && known.vertices().dimension() == shadow.dimension()
            ? new Built(new Triangulation.Adopted(known, null), false)
            : triangulate(workers);
    simplices = built.simplices;
    rounded = built.rounded;
  }

  /**
   * Takes the exact facets of a solid in at least two dimensions, each as its vertices in ascending
   * order.
   */
  public Solid(VertexShadow shadow, int[][] facets, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.limit = limit;
    flat = new Flat(shadow);
    simplices =
        Objects.requireNonNull(
            new WholeFacets(shadow, new RoundFrame(shadow, workers), limit, workers).cut(facets));
    rounded = false;
  }

  private record Built(Triangulation simplices, boolean rounded) {}

  private Built triangulate(Workers workers) {
    int dimension = shadow.dimension();
    if (dimension == 0) {
      return new Built(new Triangulation.Listed(0, 0, new int[0], new int[0]), false);
    }
    PackedPoints packed =
        dimension >= 2 && dimension <= 4 ? shadow.table().pack(shadow.axes()) : null;
    Boundary boundary = packed == null ? null : Boundary.of(packed, workers);
    if (boundary != null) {
      return new Built(new Triangulation.Adopted(boundary, boundary.vertices().rows()), false);
    }
    RoundFrame frame = new RoundFrame(shadow, workers);
    Triangulation found = null;
    if (dimension > 3 && shadow.table().helpers() == 0) {
      found = new BeneathBeyond(shadow, frame, limit, workers).buildUnlessTied();
      if (found == null) {
        WholeFacets whole = new WholeFacets(shadow, frame, limit, workers);
        boolean exact = whole.isExact();
        found = exact ? whole.exactly() : whole.withinRounding();
        if (found != null) {
          return new Built(found, !exact);
        }
      }
    }
    return new Built(
        found != null ? found : new BeneathBeyond(shadow, frame, limit, workers).build(), false);
  }

  /** The whole facets; of a frontier, the efficient ones. */
  public Surface surface(Workers workers) {
    Facets facets = FacetMerger.merge(shadow, simplices, limit, workers);
    Surface surface = Surface.of(this, facets, workers);
    limit.checkFacets(surface.size());
    return surface;
  }

  /** Throws if there are too many whole facets, which takes merging only where it is in doubt. */
  public Solid withinLimit(Workers workers) {
    if (simplices.size() > limit.facets()) {
      surface(workers);
    }
    return this;
  }

  public Measures measure(Workers workers) {
    if (shadow.dimension() > 0) {
      return new PyramidSum(shadow, simplices, flat, workers).measure();
    }
    double[] point = new double[shadow.table().columns()];
    Arrays.setAll(point, column -> shadow.table().anchor(column).toDouble());
    return new Measures(0, Rational.ZERO, 0, point);
  }
}
