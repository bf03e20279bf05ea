package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.RouteTrials;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** What is built on a search, on columns whose cells run from 1e-324 to 1e300. */
class WildColumnsTest {
  private static final HullOptions PLAIN = HullOptions.defaults();
  private static final HullOptions EXACT = PLAIN.toBuilder().exact(true).build();

  private static void onWildRows(BiConsumer<double[][], Random> check) {
    for (int seed = 0; seed < 10 * Integer.getInteger("hyperhull.seeds", 3); seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows = Clouds.wild(random);
      assertDoesNotThrow(
          () -> check.accept(rows, random), "seed " + seed + ": " + Arrays.deepToString(rows));
    }
  }

  /** A point whose cells come from several rows. */
  private static double[] mixed(double[][] rows, Random random) {
    double[] point = new double[rows[0].length];
    Arrays.setAll(point, column -> rows[random.nextInt(rows.length)][column]);
    return point;
  }

  @Test
  void aPointOfTheExactHullIsInside() {
    onWildRows(
        (rows, random) -> {
          try (Hull hull = Clouds.hull(rows, PLAIN)) {
            for (int i = 0; i < 2 * rows.length; i++) {
              double[] point = i < rows.length ? rows[i] : mixed(rows, random);
              boolean inside = hull.contains(point);
              assertTrue(
                  inside || !ExactReference.contains(List.of(rows), new int[point.length], point));
              assertEquals(inside, hull.project(point, Units.INPUT).inside());
              assertEquals(inside, hull.project(point, Units.RANGE).inside());
            }
          }
        });
  }

  @Test
  void noRowIsBelowItsOwnHull() {
    onWildRows(
        (rows, random) -> {
          try (Hull hull =
              Clouds.hull(
                  rows, PLAIN.toBuilder().minimize(random.nextInt(rows[0].length)).build())) {
            for (double[] row : rows) {
              assertTrue(hull.height(row).orElseThrow().height() >= 0);
            }
          }
        });
  }

  @Test
  void aGrownHullCoversEveryRow() {
    onWildRows(
        (rows, random) -> {
          Hull hull = Clouds.hull(Arrays.copyOf(rows, 2), PLAIN);
          for (int row = 2; row < rows.length; row++) {
            hull = hull.addRows(new double[][] {rows[row]});
          }
          assertTrue(Arrays.stream(rows).allMatch(hull::contains));
        });
  }

  @Test
  void exactLayersAreThoseOfTheReference() {
    onWildRows(
        (rows, random) -> {
          try (PointSet points = PointSet.of(rows)) {
            assertArrayEquals(
                ExactReference.layers(rows), Hyperhull.layers(points, Integer.MAX_VALUE, EXACT));
          }
        });
  }

  @Test
  void theConeOverAHullHasItsVertices() {
    onWildRows(
        (rows, random) -> {
          double[][] lifted = new double[rows.length][];
          for (int row = 0; row < rows.length; row++) {
            lifted[row] = Arrays.copyOf(rows[row], rows[row].length + 1);
            lifted[row][rows[row].length] = 1;
          }
          assertArrayEquals(
              ExactReference.vertices(rows),
              Clouds.proved(lifted, EXACT.toBuilder().cone(true).build()).vertices());
        });
  }

  @Test
  void theExactVolumeIgnoresTheOrderOfRowsAndColumns() {
    onWildRows(
        (rows, random) -> {
          double[][] turned = new double[rows.length][rows[0].length];
          for (int row = 0; row < rows.length; row++) {
            double[] source = rows[rows.length - 1 - row];
            Arrays.setAll(turned[row], column -> source[(column + 1) % source.length]);
          }
          try (PointSet points = PointSet.of(rows);
              PointSet others = PointSet.of(turned)) {
            assertEquals(
                Hyperhull.volume(points, EXACT).fraction(),
                Hyperhull.volume(others, EXACT).fraction());
            assertArrayEquals(
                Clouds.vertices(rows),
                Arrays.stream(Hyperhull.surface(points, PLAIN).vertices())
                    .asLongStream()
                    .toArray());
          }
        });
  }
}
