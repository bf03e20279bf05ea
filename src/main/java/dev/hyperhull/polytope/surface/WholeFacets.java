package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.polytope.rays.ExactCone;
import dev.hyperhull.polytope.rays.RoundedFacets;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The boundary of a hull whose facets have many vertices. The double description method finds each
 * facet whole, and only then is it cut into simplices. So no time goes into the slivers that ties
 * and rounding would make.
 */
final class WholeFacets {
  /** The guesses at how far rounding has moved a vertex, in a round frame. */
  private static final double[] NOISES = {0x1p-48, 0x1p-43};

  /**
   * How far a vertex may lie from its facet's plane there, which keeps nine digits of the volume.
   */
  private static final double MOST_MISS = 0x1p-40;

  private final VertexShadow shadow;
  private final RoundFrame frame;
  private final FacetLimit limit;
  private final Workers workers;

  WholeFacets(VertexShadow shadow, RoundFrame frame, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.frame = frame;
    this.limit = limit;
    this.workers = workers;
  }

  /** Whether the ties are to be taken as they are: in an exact search, and on a small lattice. */
  boolean isExact() {
    return shadow.table().isExact()
        || IntStream.range(0, shadow.size()).allMatch(vertex -> ExactCone.isShort(row(vertex)));
  }

  private BigInteger[] row(int vertex) {
    Rational[] row = new Rational[shadow.dimension() + 1];
    row[0] = Rational.ONE;
    System.arraycopy(shadow.exactOffset(vertex, 0), 0, row, 1, shadow.dimension());
    return Rational.toIntegers(row);
  }

  /** The exact boundary; null if a vertex turns out to lie on a face. */
  @Nullable Triangulation exactly() {
    BigInteger[][] rows =
        IntStream.range(0, shadow.size())
            .mapToObj(vertex -> IntegerMatrix.primitive(row(vertex)))
            .toArray(BigInteger[][]::new);
    ExactCone cone = new ExactCone(rows, new int[0], limit::checkSimplices, workers);
    return cut(IntStream.range(0, cone.rayCount()).mapToObj(cone::tightRows).toArray(int[][]::new));
  }

  /** The boundary of known facets; null if they do not fit. */
  @Nullable Triangulation cut(int[][] facets) {
    PullingTriangulation cut =
        PullingTriangulation.of(
            shadow, frame, new Incidence(facets, shadow.size()), true, limit, workers);
    return cut == null ? null : cut.simplices();
  }

  /**
   * The boundary to within rounding; null if that cannot be shown. It must go once around the
   * centre, have every vertex, keep to the planes of its facets, and bend inward between any two of
   * them.
   */
  @Nullable Triangulation withinRounding() {
    int[] order =
        RowLists.concat(shadow.base(), RowLists.without(InsertionOrder.of(frame), shadow.base()));
    for (double noise : NOISES) {
      RoundedFacets found =
          RoundedFacets.of(frame.coordinates, order, noise, limit::checkSimplices, workers);
      if (found == null) {
        continue;
      }
      Incidence facets = new Incidence(found.vertices(), shadow.size());
      PullingTriangulation cut =
          facets.usesEveryVertex() && isFlat(found)
              ? PullingTriangulation.of(shadow, frame, facets, false, limit, workers)
              : null;
      if (cut != null && cut.windings() == 1 && isConvex(cut, found)) {
        return cut.simplices();
      }
    }
    return null;
  }

  private double height(double[] plane, int vertex) {
    return plane[0]
        + Vectors.dot(plane, 1, frame.coordinates, vertex * frame.dimension, frame.dimension);
  }

  private boolean isFlat(RoundedFacets found) {
    return IntStream.range(0, found.planes().length)
        .allMatch(
            facet ->
                Arrays.stream(found.vertices()[facet])
                    .allMatch(
                        vertex -> Math.abs(height(found.planes()[facet], vertex)) <= MOST_MISS));
  }

  private boolean isConvex(PullingTriangulation cut, RoundedFacets found) {
    Triangulation simplices = cut.simplices();
    for (int simplex = 0; simplex < simplices.size(); simplex++) {
      for (int k = 0; k < frame.dimension; k++) {
        int other = cut.facetOf()[simplices.across(simplex, k)];
        if (other != cut.facetOf()[simplex]
            && !(height(found.planes()[other], simplices.corner(simplex, k)) > MOST_MISS)) {
          return false;
        }
      }
    }
    return true;
  }
}
