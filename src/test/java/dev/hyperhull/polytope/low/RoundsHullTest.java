package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The mesh in four dimensions: closed, around every point, with no flat vertex, and with its
 * rivals.
 */
class RoundsHullTest {
  private static Polychoron hull(double[][] rows, Workers workers) {
    double[] weights = Stages.cloud(rows, 1e-12).scale().weights();
    return RoundsHull.of(BoundaryTest.pack(rows), rows.length, weights, true, workers);
  }

  private static Set<Integer> ridge(Boundary hull, int facet, int lacking) {
    return IntStream.range(0, 4)
        .filter(k -> k != lacking)
        .mapToObj(k -> hull.corner(facet, k))
        .collect(Collectors.toSet());
  }

  private static void assertClosedAndConvex(Polychoron hull) {
    Orientation4 orientation = new Orientation4();
    for (int facet = 0; facet < hull.facets(); facet++) {
      assertEquals(1, orientation.of(hull.mesh, facet, hull.mesh.centre, 0).sign());
      for (int k = 0; k < 4; k++) {
        int twin = hull.mesh.cells[TetMesh.slot(4 * facet + k) + TetMesh.TWINS];
        assertEquals(facet, hull.across(twin >> 2, twin & 3));
        assertEquals(ridge(hull, facet, k), ridge(hull, twin >> 2, twin & 3));
        assertTrue(
            orientation
                    .of(hull.mesh, twin >> 2, hull.mesh.coordinates, 4 * hull.corner(facet, k))
                    .sign()
                >= 0);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "VANISHING")
  void aHullHoldsEveryPointAndEachRivalLiesUnderItsFacet(LowCloud shape) {
    double[][] rows = shape.points(new Random(4), 260, 4);
    PackedPoints points = BoundaryTest.pack(rows);
    Polychoron hull = hull(rows, Stages.workers());
    assertClosedAndConvex(hull);
    Orientation4 orientation = new Orientation4();
    for (int facet = 0; facet < hull.facets(); facet++) {
      for (int point = 0; point < points.size(); point++) {
        assertTrue(orientation.of(hull.mesh, facet, points.coordinates(), 4 * point).sign() >= 0);
      }
    }
    for (int i = 0; i < 4 * hull.shallow.size(); i++) {
      orientation.of(hull.mesh, hull.shallowFacets[i / 4], hull.shallow.coordinates(), i / 4 * 4);
      orientation.set(i % 4, hull.mesh.centre, 0);
      assertTrue(orientation.sign() <= 0);
    }
  }

  @Test
  void latticesKeepJustTheFirstRowsOfTheirCorners() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      double step = seed % 3 == 0 ? 0.1 : 1;
      int side = 2 + random.nextInt(3);
      double[][] rows = Clouds.of(20 + random.nextInt(30), 4, () -> step * random.nextInt(side));
      Polychoron hull = hull(rows, Stages.workers());
      assertClosedAndConvex(hull);
      assertArrayEquals(
          ExactReference.vertices(rows),
          Arrays.stream(hull.vertices().rows()).sorted().asLongStream().toArray(),
          "seed " + seed);
    }
  }

  /**
   * Each walk's depth against the exact weight on the centre, for points within a few roundings of
   * a facet.
   */
  @Test
  @Guards("PredicateBounds.excessError")
  void aWalkNeverOverstatesItsDepth() {
    Random random = new Random(5);
    TetMesh mesh = hull(Clouds.gaussian(5, 40, 4), Stages.workers()).mesh;
    FacetForms forms = new FacetForms(mesh, Stages.workers());
    TetWalk walk = new TetWalk(mesh, false);
    for (int trial = 0; trial < 600; trial++) {
      double[] target = mesh.centre.clone();
      double[] shares = random.doubles(4).toArray();
      double factor = (1 - Math.pow(10, -random.nextDouble(0, 20))) / Arrays.stream(shares).sum();
      int facet = random.nextInt(mesh.slots);
      for (int i = 0; i < 16; i++) {
        target[i % 4] +=
            factor
                * shares[i / 4]
                * (mesh.coordinates[4 * mesh.corner(facet, i / 4) + i % 4] - mesh.centre[i % 4]);
      }
      int found = trial % 2 == 0 ? walk.to(target, 0, 0) : forms.walk(walk, target, 0, 0);
      double[][] simplex = new double[5][];
      Arrays.setAll(
          simplex,
          k ->
              k == 4
                  ? target
                  : Arrays.copyOfRange(
                      mesh.coordinates, 4 * mesh.corner(found, k), 4 * mesh.corner(found, k) + 4));
      Rational under = Orientation4Test.volume(simplex);
      assertEquals(under.signum() < 0, walk.height > 0);
      simplex[4] = mesh.centre;
      assertTrue(
          walk.height > 0
              || Rational.of(walk.depth).multiply(Orientation4Test.volume(simplex)).compareTo(under)
                  <= 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPHERE", "LATTICE_SHELL"})
  void theMeshIsTheSameOnAnyThreads(LowCloud shape) {
    double[][] rows = shape.points(new Random(6), 12_000, 4);
    Polychoron alone = hull(rows, Stages.workers());
    assertClosedAndConvex(alone);
    try (Workers workers = Workers.of(Kernels.scalar(), 8)) {
      Polychoron shared = hull(rows, workers);
      assertArrayEquals(alone.vertices().rows(), shared.vertices().rows());
      assertArrayEquals(alone.links, shared.links);
    }
  }

  @Test
  void aCurveWithTheSquareOfItsPointsForFacetsIsLeftToTheOtherEngine() {
    double[][] rows = new double[2000][];
    Arrays.setAll(
        rows,
        i -> IntStream.rangeClosed(1, 4).mapToDouble(power -> Math.pow(i - 1000, power)).toArray());
    assertNull(hull(rows, Stages.workers()));
    assertEquals(rows.length, Clouds.search(rows, Surfaces.EXACT).vertexCount());
  }

  @Test
  void slantedFacesAreLeftToItUnlessTheHullIsPatient() {
    double[][] rows = LowCloud.TURNED_LATTICE.points(new Random(7), 3000, 4);
    PackedPoints points = BoundaryTest.pack(rows);
    assertNull(RoundsHull.of(points, rows.length, null, false, Stages.workers()));
    assertNotNull(RoundsHull.of(points, rows.length, null, true, Stages.workers()));
  }

  @Test
  void flatPointsHaveNoMesh() {
    Random random = new Random(8);
    double[][] rows = Clouds.of(50, 4, () -> random.nextInt(9));
    Arrays.stream(rows).forEach(row -> row[3] = row[0] - row[1]);
    assertNull(hull(rows, Stages.workers()));
  }
}
