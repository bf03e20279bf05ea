package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DelaunayTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 90);
  private static final HullOptions PLAIN = HullOptions.defaults();

  private static Delaunay of(double[][] rows) {
    return Hyperhull.delaunay(PointSet.of(rows), PLAIN);
  }

  private static double[][] cloud(int seed) {
    Random random = RouteTrials.random(seed);
    return switch (seed % 5) {
      case 0 -> Clouds.gaussian(seed, 12, 1 + seed % 4);
      case 1 -> Clouds.of(14, 2 + seed % 3, () -> random.nextInt(3));
      case 2 -> Clouds.of(20, 2, () -> 5412345 + 0.1 * random.nextInt(5));
      case 3 -> Clouds.sphere(seed, 12, 2 + seed % 2);
      default -> Clouds.wild(random);
    };
  }

  /** Positive if a point is inside the sphere of a simplex whose volume is positive. */
  private static int inSphere(double[][] rows, int[] simplex, double[] point) {
    Rational[][] lifted =
        IntStream.of(simplex)
            .mapToObj(
                row ->
                    ExactPrograms.offset(
                        rows[row], point, ExactPrograms.squaredDistance(rows[row], point)))
            .toArray(Rational[][]::new);
    return Surfaces.determinant(lifted).signum() * (point.length % 2 == 0 ? 1 : -1);
  }

  @Test
  void simplicesFillTheHullAndHaveEmptySpheres() {
    int solid = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      double[][] rows = cloud(seed);
      Delaunay mesh = of(rows);
      if (mesh.affineDimension() < rows[0].length || (seed % 5 == 4 && rows[0].length > 3)) {
        continue;
      }
      solid++;
      String where = "seed " + seed;
      Rational sum = Rational.ZERO;
      for (int i = 0; i < mesh.simplexCount(); i++) {
        int self = i;
        int[] simplex = RowLists.narrow(mesh.simplex(i));
        Rational size =
            Surfaces.pyramid(
                rows, Arrays.copyOfRange(simplex, 1, simplex.length), rows[simplex[0]]);
        assertTrue(size.signum() > 0, where);
        sum = sum.add(size);
        assertTrue(Stream.of(rows).allMatch(point -> inSphere(rows, simplex, point) <= 0), where);
        assertTrue(
            IntStream.of(mesh.neighbours(i))
                .allMatch(
                    other ->
                        other < 0
                            || IntStream.of(mesh.neighbours(other)).anyMatch(back -> back == self)),
            where);
      }
      Rational factorial =
          Rational.of(IntStream.rangeClosed(1, rows[0].length).reduce(1, (a, b) -> a * b));
      assertEquals(
          Surfaces.volume(rows, Surfaces.EXACT).fraction(),
          sum.divide(factorial).toString(),
          where);
      int[] firsts =
          IntStream.range(0, rows.length)
              .filter(
                  row ->
                      IntStream.range(0, row)
                          .noneMatch(
                              other ->
                                  ExactPrograms.squaredDistance(rows[row], rows[other]).signum()
                                      == 0))
              .toArray();
      assertArrayEquals(firsts, IntStream.of(corners(mesh)).distinct().sorted().toArray(), where);
      assertArrayEquals(firsts, RowLists.narrow(mesh.vertices()), where);
    }
    assertTrue(solid > SEEDS * 3 / 4);
  }

  @Test
  void interpolationTakesTheSimplexThatHoldsTheQuery() {
    Random random = new Random(1);
    for (int columns = 2; columns <= 4; columns++) {
      double[][] rows = Clouds.of(90, columns, () -> random.nextInt(4));
      double[][] queries = Clouds.of(6, columns, () -> random.nextDouble(-0.3, 3));
      Delaunay mesh = of(rows);
      int[] found = mesh.locate(PointSet.of(queries), 0);
      Interpolation blends =
          Hyperhull.interpolate(
              PointSet.of(rows), PointSet.of(queries), Interpolation.Outside.EMPTY, PLAIN);
      for (int query = 0; query < queries.length; query++) {
        Blend blend = blends.blend(query);
        assertArrayEquals(
            found[query] < 0
                ? new int[0]
                : IntStream.of(RowLists.narrow(mesh.simplex(found[query]))).sorted().toArray(),
            IntStream.range(0, blend.size()).map(i -> (int) blend.row(i)).sorted().toArray());
      }
    }
  }

  @Test
  void flatPointsHaveAMeshWithinTheirFlat() {
    Delaunay slanted = of(new double[][] {{0, 0, 0}, {2, 0, 2}, {0, 2, 2}, {2, 2, 4}, {1, 1, 2}});
    assertEquals(List.of(2, 4), List.of(slanted.affineDimension(), slanted.simplexCount()));
    int[] found =
        slanted.locate(
            PointSet.of(new double[][] {{0.5, 1, 1.5}, {0.5, 1, 2}, {-1e-13, 1, 1}}), 1e-12);
    assertTrue(found[0] >= 0 && found[1] < 0 && found[2] == found[0]);
    assertEquals(2, of(new double[][] {{0, 0}, {4, 4}, {1, 1}}).simplexCount());
    assertArrayEquals(new int[] {0}, corners(of(new double[][] {{7, 7}, {7, 7}})));
  }

  @Test
  void theLimitAndTheThreadsAreObeyed() {
    PointSet points = PointSet.of(Clouds.gaussian(1, 20_000, 2));
    Delaunay mesh = Hyperhull.delaunay(points, HullOptions.builder().threads(3).build());
    assertArrayEquals(
        corners(mesh),
        corners(
            Hyperhull.delaunay(
                points, HullOptions.builder().threads(1).maxFacets(mesh.simplexCount()).build())));
    assertThrows(
        FacetLimitException.class,
        () ->
            Hyperhull.delaunay(
                points, HullOptions.builder().maxFacets(mesh.simplexCount() - 1).build()));
  }

  private static int[] corners(Delaunay mesh) {
    return IntStream.range(0, mesh.simplexCount())
        .flatMap(i -> IntStream.of(RowLists.narrow(mesh.simplex(i))))
        .toArray();
  }
}
