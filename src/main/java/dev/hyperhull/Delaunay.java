package dev.hyperhull;

import dev.hyperhull.polytope.delaunay.MeshListing;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.Objects;

/**
 * A Delaunay mesh: simplices that fill the hull, with no point inside the sphere through the
 * corners of any. It is immutable and thread-safe, and outlives the points.
 *
 * <p>Every distinct point is a corner, and of equal ones the first stands for all. No simplex is
 * flat. The tests are exact on the float64 values, and where points lie on one sphere a later row
 * counts as a trace further out. Points that are flat to within the default tolerance get a mesh
 * within their flat.
 */
public final class Delaunay {
  private final MeshListing mesh;
  private final Numbering numbering;
  private final HullOptions options;

  Delaunay(PointSet points, HullOptions options, Workers workers) {
    this.options = options;
    numbering = points.numbering();
    mesh = new MeshListing(points.points(), Goal.DEFAULT_TOLERANCE, options.maxFacets(), workers);
  }

  /**
   * Returns the dimension of the smallest flat that holds the points. A simplex has one more corner
   * than that.
   */
  public int affineDimension() {
    return mesh.dimension();
  }

  /** Returns the number of simplices. A single point is one. */
  public int simplexCount() {
    return mesh.simplices().size();
  }

  /** Returns the rows that are corners, ascending. */
  public long[] vertices() {
    return numbered(mesh.vertices());
  }

  /**
   * Returns the rows of a simplex's corners. Its volume is positive in that order, so a triangle
   * runs counter-clockwise.
   */
  public long[] simplex(int index) {
    return numbered(part(mesh.simplices().corners(), index));
  }

  /** Returns the simplex that is opposite each corner of one, and -1 at the boundary. */
  public int[] neighbours(int index) {
    return part(mesh.simplices().neighbours(), index);
  }

  private int[] part(int[] all, int index) {
    int corners = affineDimension() + 1;
    return Arrays.copyOfRange(
        all, Objects.checkIndex(index, simplexCount()) * corners, (index + 1) * corners);
  }

  private long[] numbered(int[] rows) {
    long[] numbers = new long[rows.length];
    Arrays.setAll(numbers, i -> numbering.number(rows[i]));
    return numbers;
  }

  /**
   * Returns for each query a simplex that holds it, or -1.
   *
   * @param slack from 0 to 1, how negative a query's weight on a corner may be; with 0 the test is
   *     exact
   */
  public int[] locate(PointSet queries, double slack) {
    Hull.requireColumns(mesh.columns(), queries.columns());
    if (!(slack >= 0 && slack <= 1)) {
      throw new IllegalArgumentException("the slack must be from 0 to 1, not " + slack);
    }
    int[] found = new int[queries.rows()];
    Arrays.fill(found, -1);
    try (Workers workers = options.workers(queries)) {
      int[] held = mesh.locate(HeapPoints.copyOf(queries.points()), slack, workers);
      for (int i = 0; i < held.length; i++) {
        found[queries.numbering().number(i)] = held[i];
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return simplexCount() + " simplices, affine dimension " + affineDimension();
  }
}
