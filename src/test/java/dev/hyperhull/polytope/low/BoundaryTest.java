package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The polygon and the mesh themselves: closed, convex, around every point, and with no flat vertex.
 */
class BoundaryTest {
  static PackedPoints pack(double[][] rows) {
    return PackedPoints.of(
        Shadow.of(Stages.cloud(rows, 1e-12)), RowLists.upTo(rows.length), Stages.workers());
  }

  private static int side(Boundary hull, int facet, PackedPoints points, int point) {
    int dimension = points.dimension();
    double[] x = new double[12];
    for (int k = 0; k < dimension; k++) {
      System.arraycopy(
          hull.vertices().coordinates(), dimension * hull.corner(facet, k), x, 3 * k, dimension);
    }
    System.arraycopy(points.coordinates(), dimension * point, x, 9, dimension);
    return dimension == 2
        ? -new Orientation().inPlane(x, 0, 3, 9)
        : new Orientation().inSpace(x, 0, 3, 6, 9);
  }

  private static void assertClosedAndConvex(Boundary hull) {
    int dimension = hull.vertices().dimension();
    assertEquals(
        dimension == 2 ? hull.vertices().size() : 2 * hull.vertices().size() - 4, hull.facets());
    for (int facet = 0; facet < hull.facets(); facet++) {
      for (int k = 0; k < dimension; k++) {
        int other = hull.across(facet, k);
        int own = facet;
        assertEquals(
            1, IntStream.range(0, dimension).filter(j -> hull.across(other, j) == own).count());
        assertTrue(side(hull, other, hull.vertices(), hull.corner(facet, k)) < dimension - 2);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "VANISHING")
  void aHullHoldsEveryPoint(LowCloud shape) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      PackedPoints points = pack(shape.points(new Random(dimension), 300, dimension));
      Boundary hull = Boundary.of(points, Stages.workers());
      assertClosedAndConvex(hull);
      for (int facet = 0; facet < hull.facets(); facet++) {
        for (int point = 0; point < points.size(); point++) {
          assertTrue(side(hull, facet, points, point) <= 0);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPHERE", "RIMS", "LATTICE_SHELL"})
  void regionsThatRunAtOnceBuildTheSameMesh(LowCloud shape) {
    PackedPoints points = pack(shape.points(new Random(5), 50_000, 3));
    Polytope alone = (Polytope) Boundary.of(points, Stages.workers());
    assertClosedAndConvex(alone);
    try (Workers workers = Workers.of(Kernels.scalar(), 8)) {
      Polytope shared = (Polytope) Boundary.of(points, workers);
      assertArrayEquals(alone.vertices().rows(), shared.vertices().rows());
      assertArrayEquals(alone.mesh, shared.mesh);
    }
  }

  @Test
  void aLatticeKeepsItsCornersAlone() {
    Random random = new Random(6);
    for (int dimension = 2; dimension <= 3; dimension++) {
      Boundary hull =
          Boundary.of(pack(Clouds.of(5000, dimension, () -> random.nextInt(6))), Stages.workers());
      assertEquals(1 << dimension, hull.vertices().size());
    }
  }

  @Test
  void flatPointsHaveNoBoundary() {
    assertNull(Boundary.of(pack(new double[][] {{0, 0}, {2, 2}, {1, 1}}), Stages.workers()));
    assertNull(
        Boundary.of(
            pack(new double[][] {{0, 0, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 2}}), Stages.workers()));
  }

  @Test
  void aCellThatWouldLoseDigitsIsNotPacked() {
    assertNull(pack(new double[][] {{1e300, 0}, {1e-300, 1}, {0, 2}}));
  }
}
