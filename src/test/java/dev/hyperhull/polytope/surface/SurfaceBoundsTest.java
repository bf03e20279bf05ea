package dev.hyperhull.polytope.surface;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.testing.Surfaces;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurfaceBoundsTest {
  private final Workers workers = Stages.workers();

  private VertexShadow shadow(double[][] rows) {
    HeapPoints points = Stages.points(rows);
    Scale scale =
        new Goal(1e-12, true, new int[rows[0].length], Integer.MAX_VALUE)
            .scale(AxisExtremes.of(points, workers).bounds());
    VertexTable table = VertexTable.of(points, RowLists.upTo(rows.length), scale, true, false);
    return VertexShadow.of(table, rows[0].length, workers);
  }

  @Test
  @Guards("SurfaceBounds.coordinateError")
  void coordinatesAreWithinTheirBoundOnThinSlantedPoints() {
    for (double thickness : new double[] {1, 1e-5, 1e-13}) {
      double[][] rows = Clouds.gaussian(3, 30, 4);
      Arrays.stream(rows).forEach(row -> row[3] = row[0] - 0.7 * row[1] + thickness * row[3]);
      VertexShadow shadow = shadow(rows);
      RoundFrame frame = new RoundFrame(shadow, workers);
      for (int at = 0; at < frame.coordinates.length; at++) {
        Rational sum = Rational.ZERO;
        for (int corner : shadow.base()) {
          Rational[] offset = shadow.exactOffset(at / 4, corner);
          double[] row = frame.gradient(at % 4);
          sum =
              IntStream.range(0, 4)
                  .mapToObj(j -> offset[j].multiply(Rational.of(row[j])))
                  .reduce(sum, Rational::add);
        }
        Rational error = sum.divide(Rational.of(5)).subtract(Rational.of(frame.coordinates[at]));
        assertTrue(Math.abs(error.toDouble()) <= frame.error);
        assertTrue(Math.abs(frame.coordinates[at]) <= 1 && frame.error < 1e-14);
      }
    }
  }

  @Test
  @Guards("SurfaceBounds.heightError")
  void aHeightIsWithinItsBound() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double height = -1;
      double size = 0;
      Rational exact = Rational.ONE.negate();
      for (int k = 0; k < 7; k++) {
        double entry = 100 * random.nextGaussian();
        double coordinate = random.nextDouble(-1, 1);
        height += entry * coordinate;
        size += Math.abs(entry);
        exact = exact.add(Rational.of(entry).multiply(Rational.of(coordinate)));
      }
      double error = Math.abs(exact.subtract(Rational.of(height)).toDouble());
      assertTrue(error <= SurfaceBounds.heightError(7, 0, size));
    }
  }

  /** A rounded lattice has slivers, whose planes float64 gets badly wrong. */
  @Test
  @Guards({"SurfaceBounds.solvedError", "SurfaceBounds.blendedError"})
  void noVertexIsOverAnySimplexOfARoundedLattice() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      double noise = seed % 2 == 0 ? 1e-16 : 1e-11;
      double[][] rows =
          Clouds.of(40, 4, () -> random.nextInt(3) * 0.3 + noise * random.nextDouble());
      VertexShadow shadow = shadow(rows);
      FacetLimit limit = new FacetLimit(10_000, 10_000);
      Triangulation simplices =
          assertDoesNotThrow(
              () ->
                  new BeneathBeyond(shadow, new RoundFrame(shadow, workers), limit, workers)
                      .build());
      for (int simplex = 0; simplex < simplices.size(); simplex++) {
        ExactPlane plane = new ExactPlane(shadow, simplices.corners(simplex, new int[4]));
        assertEquals(1, plane.orientation());
        for (int vertex = 0; vertex < rows.length; vertex++) {
          assertTrue(plane.side(vertex) <= 0);
        }
      }
    }
  }

  @Test
  void cofactorsExpandTheDeterminant() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + trial % 5;
      double[][] matrix = Clouds.of(size, size, () -> random.nextInt(3) - 1);
      BigInteger[][] rows =
          Arrays.stream(matrix)
              .map(
                  row ->
                      Arrays.stream(row)
                          .mapToObj(x -> BigInteger.valueOf((long) x))
                          .toArray(BigInteger[]::new))
              .toArray(BigInteger[][]::new);
      BigInteger expanded =
          IntegerMatrix.dot(rows[0], IntegerMatrix.cofactors(Arrays.copyOfRange(rows, 1, size)));
      assertEquals(
          Surfaces.pyramid(matrix, RowLists.upTo(size), new double[size]),
          Rational.of(expanded, BigInteger.ONE));
    }
  }

  @Test
  void aThirdHolderOfAKeyIsNoticed() {
    RidgeTable table = new RidgeTable(1);
    table.reset(4);
    assertEquals(RidgeTable.FIRST, table.partner(8, 0));
    assertEquals(RidgeTable.FIRST, table.partner(16, 1));
    assertEquals(0, table.partner(8, 2));
    assertEquals(RidgeTable.THIRD, table.partner(8, 3));
  }

  @Test
  @Guards("SurfaceBounds.tripleProductNoise")
  void offsetsBetweenCloseFractionsAreWithinTheirNoise() {
    Rational third = Rational.parse("1/3");
    for (int digits = 20; digits < 45; digits++) {
      Rational step = Rational.parse("1e-" + digits);
      double head = third.toDouble();
      double offset =
          third.add(step).subtract(Rational.of(head)).toDouble()
              - third.subtract(Rational.of(head)).toDouble();
      assertTrue(18 * Math.abs(offset - step.toDouble()) <= SurfaceBounds.tripleProductNoise());
    }
  }

  @Test
  @Guards("SurfaceBounds.riseError")
  void aPlaneHoldsItsOwnCornersWithNoSlack() {
    VertexShadow shadow = shadow(Clouds.sphere(1, 12, 5));
    Triangulation simplices =
        new BeneathBeyond(shadow, new RoundFrame(shadow, workers), FacetLimit.of(0, 5), workers)
            .build();
    SupportPlane plane = new SupportPlane(shadow);
    for (int simplex = 0; simplex < simplices.size(); simplex++) {
      plane.fit(simplices, simplex);
      assertTrue(plane.holds(simplices.corner(simplex, 4), 0));
    }
  }
}
