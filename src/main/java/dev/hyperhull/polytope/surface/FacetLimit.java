package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.DEFAULT_BYTES;
import static dev.hyperhull.tuning.SurfaceTuning.DEFAULT_WORK;
import static dev.hyperhull.tuning.SurfaceTuning.HEAP_SHARE;
import static dev.hyperhull.tuning.SurfaceTuning.LEAST_WORKING_SIMPLICES;

/**
 * How large a surface may grow.
 *
 * @param facets the most whole facets
 * @param simplices the most simplices that may stand at once on the way
 */
public record FacetLimit(int facets, int simplices) {
  /** A surface has passed its limit. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exceeded(String message) {
      super(message);
    }
  }

  /**
   * The limit in a number of dimensions.
   *
   * @param asked the most facets, or 0 for as many as fit well in memory
   */
  public static FacetLimit of(int asked, int dimension) {
    if (dimension <= 3) {
      // There are at most two facets for a vertex, so they fit where the search did.
      return new FacetLimit(asked > 0 ? asked : Integer.MAX_VALUE, Integer.MAX_VALUE);
    }
    double bytes = Math.min(DEFAULT_BYTES, HEAP_SHARE * Runtime.getRuntime().maxMemory());
    int each = SimplexPool.bytesPerSimplex(dimension) + PolarPlanes.bytesPerPlane(dimension);
    double affordable = Math.max(DEFAULT_WORK / Math.pow(dimension, 3), 2.0 * dimension);
    int fitting = (int) Math.min(bytes / each, affordable);
    return asked > 0
        ? new FacetLimit(asked, Math.max(asked, Math.min(fitting, LEAST_WORKING_SIMPLICES)))
        : new FacetLimit(fitting, fitting);
  }

  /**
   * The limit for a Delaunay mesh, which is a surface in one more dimension. The usual mesh of a
   * large cloud in space, with under eight simplices for a point, is within the default. Those on
   * the way include the boundary's.
   */
  public static FacetLimit ofMesh(int asked, int dimension, int points) {
    FacetLimit lifted = of(asked, dimension + 1);
    long most = asked > 0 ? asked : Math.max(lifted.facets, 8L * points);
    return new FacetLimit(
        (int) Math.min(most, Integer.MAX_VALUE),
        Math.clamp(2 * most, lifted.simplices, Integer.MAX_VALUE));
  }

  /** Refuses a hull that has too many simplices by the lower bound theorem (Barnette, 1973). */
  public void checkVertices(int vertices, int dimension) {
    checkSimplices((dimension - 1L) * (vertices - dimension) + 2);
  }

  void checkSimplices(long count) {
    if (count > simplices) {
      throw new Exceeded("the surface takes more than " + simplices + " simplices to build");
    }
  }

  /** Refuses a conversion that holds too many rows on the way. */
  public void checkRays(int count) {
    if (count > Math.max(facets, Math.min(simplices, LEAST_WORKING_SIMPLICES))) {
      throw new Exceeded("the conversion takes more than " + facets + " rows");
    }
  }

  /** Refuses a result that has too many rows or simplices. */
  public void checkResult(int count, String what) {
    if (count > facets) {
      throw new Exceeded("there are " + count + " " + what + ", which is over " + facets);
    }
  }

  public void checkFacets(int count) {
    if (count > facets) {
      throw new Exceeded("the surface has " + count + " facets, which is over " + facets);
    }
  }
}
