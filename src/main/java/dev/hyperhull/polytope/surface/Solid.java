package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A hull as a solid within its flat, with its exact boundary in simplices. Immutable. */
public final class Solid {
  final VertexShadow shadow;
  final Flat flat;
  final Triangulation simplices;
  private final FacetLimit limit;

  /**
   * Builds the boundary.
   *
   * @param known the boundary that the search built on just these vertices, if it did
   */
  public Solid(VertexShadow shadow, @Nullable Boundary known, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.limit = limit;
    simplices =
        known != null && known.vertices().dimension() == shadow.dimension()
            ? new Triangulation.Adopted(known, null)
            : triangulate(workers);
    flat = new Flat(shadow);
  }

  private Triangulation triangulate(Workers workers) {
    int dimension = shadow.dimension();
    if (dimension == 0) {
      return new Triangulation.Listed(0, 0, new int[0], new int[0]);
    }
    PackedPoints packed =
        dimension >= 2 && dimension <= 4 ? shadow.table().pack(shadow.axes()) : null;
    Boundary boundary = packed == null ? null : Boundary.of(packed, workers);
    return boundary != null
        ? new Triangulation.Adopted(boundary, boundary.vertices().rows())
        : new BeneathBeyond(shadow, new RoundFrame(shadow, workers), limit, workers).build();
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
