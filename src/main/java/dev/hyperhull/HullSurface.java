package dev.hyperhull;

import dev.hyperhull.analysis.shape.Solids;
import dev.hyperhull.polytope.surface.Solid;
import dev.hyperhull.polytope.surface.Surface;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Answer;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/**
 * The facets of a hull: its edges in the plane, its faces in space, and so on. It is immutable and
 * thread-safe, holds its own copy of the vertices, and outlives the points.
 *
 * {@snippet :
 * HullSurface surface = Hyperhull.surface(points, HullOptions.defaults());
 * for (int i = 0; i < surface.facetCount(); i++) {
 *   int[] rows = surface.facet(i);
 *   double[] plane = surface.equation(i);
 * }
 * }
 *
 * <p>Facets are whole, so a cube has six. Every vertex of a facet lies within the tolerance of its
 * plane, and in an exact search on it. Flat points have facets within their own flat. The facets
 * and their order do not depend on the threads. In the plane they follow each other
 * counter-clockwise.
 */
public final class HullSurface {
  private final Surface surface;
  private final int[] vertices;
  private final IntToLongFunction numbers;
  private final HullOptions options;
  private final double tolerance;

  HullSurface(
      Surface surface,
      int[] vertices,
      IntToLongFunction numbers,
      HullOptions options,
      double tolerance) {
    this.surface = surface;
    this.vertices = vertices;
    this.numbers = numbers;
    this.options = options;
    this.tolerance = tolerance;
  }

  /** The surface on the vertices that a search of some points found. */
  static HullSurface of(
      Points points,
      Answer answer,
      IntToLongFunction numbers,
      HullOptions options,
      Workers workers) {
    Surface surface =
        FacetLimitException.catching(
            () -> solid(points, answer, options, workers).surface(workers));
    return new HullSurface(
        surface, answer.vertices(), numbers, options, tolerance(answer, options));
  }

  /** The size of the same, which takes less than its facets do. */
  static HullVolume volumeOf(Points points, Answer answer, HullOptions options, Workers workers) {
    Solid solid =
        FacetLimitException.catching(
            () -> solid(points, answer, options, workers).withinLimit(workers));
    return new HullVolume(solid.measure(workers), options.exact(), tolerance(answer, options));
  }

  Surface facets() {
    return surface;
  }

  private static double tolerance(Answer answer, HullOptions options) {
    return options.exact() ? 0 : answer.cloud().scale().tolerance();
  }

  private static Solid solid(Points points, Answer answer, HullOptions options, Workers workers) {
    return Solids.of(points, answer, options.goal(points.columns()), options.maxFacets(), workers);
  }

  /**
   * Returns the row numbers of the hull's vertices, ascending.
   *
   * @throws IllegalStateException if one does not fit an int; {@link #vertexIds} has them all
   */
  public int[] vertices() {
    return narrow(vertices.clone());
  }

  /** Returns the same as longs, which the rows of a {@link Hull} may need. */
  public long[] vertexIds() {
    return Arrays.stream(vertices).mapToLong(numbers).toArray();
  }

  private int[] narrow(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      long number = numbers.applyAsLong(rows[i]);
      if (number != (int) number) {
        throw new IllegalStateException(
            "row " + number + " does not fit an int; use vertexIds and facetIds");
      }
      rows[i] = (int) number;
    }
    return rows;
  }

  /** Returns the dimension of the smallest flat that holds the hull. */
  public int affineDimension() {
    return surface.dimension();
  }

  /** Returns the most that a row lies outside it, as {@link HullResult#tolerance} does. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the number of facets. A single point has none. */
  public int facetCount() {
    return surface.size();
  }

  /**
   * Returns the row numbers of a facet's vertices. An edge in the plane runs counter-clockwise
   * around the hull, and a face in space counter-clockwise seen from outside. In more dimensions,
   * the vertices of a simplex have a positive determinant when an inner point is the origin, and
   * those of other facets are ascending.
   */
  public int[] facet(int index) {
    return narrow(surface.rows(Objects.checkIndex(index, facetCount())));
  }

  /** Returns the same as longs, which the rows of a {@link Hull} may need. */
  public long[] facetIds(int index) {
    return Arrays.stream(surface.rows(Objects.checkIndex(index, facetCount())))
        .mapToLong(numbers)
        .toArray();
  }

  /**
   * Returns the facets that share a ridge with one. A simplex has the one opposite each of its
   * vertices, in their order, and -1 where a frontier ends. Other facets have theirs ascending.
   */
  public int[] neighbours(int index) {
    return surface.neighbours(Objects.checkIndex(index, facetCount()));
  }

  /**
   * Returns a facet's outward unit normal and then its offset, as SciPy's {@code equations} has
   * them: normal · x + offset is at most 0 in the hull. For flat points the normal lies in the
   * flat.
   */
  public double[] equation(int index) {
    return surface.equation(Objects.checkIndex(index, facetCount()));
  }

  /**
   * Returns the equations of the flat that holds the points, each a unit normal and an offset.
   * There is one for each dimension that the hull lacks.
   */
  public double[][] equalities() {
    return surface.equalities();
  }

  /**
   * Returns a facet's plane exactly, in whole numbers: an outward normal and then the offset. For
   * flat points the normal need not lie in the flat.
   */
  public BigInteger[] integerEquation(int index) {
    return surface.integerEquation(Objects.checkIndex(index, facetCount()));
  }

  /** Returns the {@link #equalities} exactly, in whole numbers. */
  public BigInteger[][] integerEqualities() {
    return surface.integerEqualities();
  }

  /**
   * Returns the same surface cut into simplices, which are triangles in space. They fit together
   * across ridges, none is degenerate, and each has the plane of the facet that it came from.
   */
  public HullSurface triangulated() {
    return new HullSurface(surface.split(), vertices, numbers, options, tolerance);
  }

  /**
   * Measures the hull, on the calling thread.
   *
   * @throws IllegalArgumentException for a frontier, which has no end
   */
  public HullVolume volume() {
    HullVolume.refuseFrontier(options);
    try (Workers workers = options.workers(options.stop(), () -> {})) {
      return new HullVolume(surface.solid().measure(workers.serial()), options.exact(), tolerance);
    }
  }

  /**
   * Returns the part that this hull shares with another, under the options that this one was built
   * with.
   *
   * @throws IllegalArgumentException for a frontier, or if the columns differ in number
   * @throws FacetLimitException if that part has too many corners or simplices
   */
  public HullOverlap overlap(HullSurface other) {
    HullVolume.refuseFrontier(options);
    HullVolume.refuseFrontier(other.options);
    try (Workers workers = options.workers(options.stop(), () -> {})) {
      return FacetLimitException.catching(
          () -> new HullOverlap(surface, other.surface, options, workers));
    }
  }

  @Override
  public String toString() {
    return facetCount()
        + " facets on "
        + vertices.length
        + " vertices, affine dimension "
        + affineDimension();
  }
}
