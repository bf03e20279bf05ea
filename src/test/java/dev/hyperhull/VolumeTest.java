package dev.hyperhull;

import static dev.hyperhull.testing.Surfaces.EXACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VolumeTest {
  private static final HullOptions DEFAULTS = HullOptions.defaults();

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-11 * Math.abs(expected));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void aBoxHasItsVolumeAreaAndCentreAtAnyScale(int columns) {
    for (double unit : new double[] {1, 0x1p-100, 0x1p100}) {
      double[][] box = SurfaceTest.cube(columns);
      double[] sides = IntStream.range(0, columns).mapToDouble(j -> unit * (j + 1.5)).toArray();
      Arrays.stream(box).forEach(point -> Arrays.setAll(point, j -> (point[j] + 1e9) * sides[j]));
      double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
      for (HullOptions options : List.of(DEFAULTS, EXACT)) {
        HullVolume found = Surfaces.volume(box, options);
        assertClose(volume, found.volume());
        assertClose(Arrays.stream(sides).map(side -> 2 * volume / side).sum(), found.area());
        assertArrayEquals(
            Arrays.stream(sides).map(side -> (1e9 + 0.5) * side).toArray(),
            found.centroid(),
            1e-6 * unit);
      }
    }
  }

  @Test
  void anAffineMapMultipliesTheVolumeByItsDeterminant() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int columns = 2 + seed % 4;
      double[][] points = Clouds.of(25, columns, () -> random.nextInt(9));
      // Rows that differ little make a thin, slanted solid, and integers keep the map exact.
      int common = seed % 2 == 0 ? 0 : 1 << 26;
      double[][] matrix = Clouds.of(columns, columns, () -> common + random.nextInt(9));
      Rational determinant =
          Surfaces.pyramid(matrix, IntStream.range(0, columns).toArray(), new double[columns]);
      if (Math.abs(determinant.toDouble()) <= common / 2.0) {
        // The image would be flat, or thinner than the rounding of its cells.
        continue;
      }
      double[][] moved = SurfaceTest.mapped(points, matrix, 1e10);
      HullVolume before = Surfaces.volume(points, EXACT);
      HullVolume exact = Surfaces.volume(moved, EXACT);
      Rational expected = Rational.parse(before.fraction()).multiply(determinant);
      assertEquals(
          determinant.signum() > 0 ? expected : expected.negate(),
          Rational.parse(exact.fraction()));
      HullVolume rounded = Surfaces.volume(moved, DEFAULTS.toBuilder().tolerance(0).build());
      assertClose(exact.volume(), rounded.volume());
      assertClose(exact.area(), rounded.area());
      double[] centroid = SurfaceTest.mapped(new double[][] {before.centroid()}, matrix, 1e10)[0];
      assertArrayEquals(centroid, rounded.centroid(), 1e-4);
      assertArrayEquals(centroid, exact.centroid(), 1e-4);
    }
  }

  @Test
  void flatPointsAreMeasuredWithinTheirFlat() {
    double[][] rectangle = {{0, 0, 0, 7}, {2, 3, 6, 7}, {3, -2, 0, 7}, {5, 1, 6, 7}};
    for (HullOptions options : List.of(DEFAULTS, EXACT)) {
      HullVolume found = Surfaces.volume(rectangle, options);
      assertEquals(0, found.volume());
      assertEquals(2, found.affineDimension());
      assertClose(7 * Math.sqrt(13), found.volumeInFlat());
      assertClose(14 + 2 * Math.sqrt(13), found.area());
      assertArrayEquals(new double[] {2.5, 0.5, 3, 7}, found.centroid(), 1e-14);
      assertClose(7, Surfaces.volume(Arrays.copyOf(rectangle, 2), options).volumeInFlat());
      assertArrayEquals(
          rectangle[0], Surfaces.volume(Arrays.copyOf(rectangle, 1), options).centroid());
    }
    assertEquals("0", Surfaces.volume(rectangle, EXACT).fraction());
    assertThrows(IllegalStateException.class, Surfaces.volume(rectangle, DEFAULTS)::fraction);
  }

  @Test
  void aSolidTooThinForFloat64HasItsExactVolume() {
    try (PointSet points =
        PointSet.builder(3)
            .addExact("1", "0", "0")
            .addExact("0", "1", "0")
            .addExact("0", "0", "1")
            .addExact("0.2", "0.3", "0.5000000000000000000000000000000000000006")
            .addExact("0.3", "0.3", "0.3999999999999999999999999999999999999994")
            .build()) {
      HullSurface surface = Hyperhull.surface(points, EXACT);
      assertEquals(6, surface.facetCount());
      Surfaces.assertClosed(surface);
      assertEquals(Rational.parse("2e-40"), Rational.parse(surface.volume().fraction()));
      assertClose(Math.sqrt(3), surface.volume().area());
    }
  }

  @Test
  void aSimplexOfManyDimensionsHasOneOverTheFactorial() {
    double[][] simplex = new double[61][60];
    IntStream.range(0, 60).forEach(j -> simplex[j][j] = j + 1);
    assertClose(1, Surfaces.volume(simplex, DEFAULTS).volume());
  }
}
