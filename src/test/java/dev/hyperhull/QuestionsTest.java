package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.RouteTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Gauges, distances between hulls and leaving one out, against their definitions in fractions. */
class QuestionsTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 60);
  private static final HullOptions PLAIN = HullOptions.builder().threads(1).build();

  private static double[][] cloud(Random random, int seed) {
    return seed % 3 == 0
        ? Clouds.gaussian(seed, 3 + random.nextInt(20), 1 + random.nextInt(5))
        : seed % 3 == 1 ? Clouds.lattice(random) : Clouds.wild(random);
  }

  private static double[] mixed(double[][] rows, Random random) {
    return IntStream.range(0, rows[0].length)
        .mapToDouble(j -> rows[random.nextInt(rows.length)][j])
        .toArray();
  }

  @Test
  void aGaugeIsTheLeastSumOfWeightsFromTheCentre() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows =
          seed % 2 == 0 ? Clouds.lattice(random) : Clouds.gaussian(seed, 14, 1 + seed % 5);
      Hull hull = Clouds.hull(rows, PLAIN);
      // A centre that float64 holds exactly stays in a lattice's flat, and is often on a face.
      double[] centre = new double[rows[0].length];
      IntStream.range(0, 8)
          .forEach(i -> Vectors.addScaled(rows[i % rows.length], 0.125, centre, centre.length));
      List<Rational[]> columns =
          Stream.of(rows).map(row -> ExactPrograms.offset(row, centre, Rational.ONE)).toList();
      for (int i = 0; i < 6; i++) {
        double[] point = i < 2 ? rows[random.nextInt(rows.length)] : mixed(rows, random);
        Rational exact = ExactPrograms.least(columns, ExactPrograms.offset(point, centre));
        double expected = exact == null ? Double.NaN : exact.toDouble();
        assertEquals(
            expected,
            hull.gauge(centre).of(point),
            exact == null ? 0 : 1e-9 * expected,
            "seed " + seed);
      }
    }
  }

  @Test
  void onWildColumnsAGaugeLeadsToTheBoundary() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows = Clouds.wild(random);
      Hull hull = Clouds.hull(rows, PLAIN);
      HullGauge gauge = hull.gauge();
      for (long vertex : hull.vertices().length > 1 ? hull.vertices() : new long[0]) {
        assertEquals(1, gauge.of(rows[(int) vertex]), 1e-9, "seed " + seed);
      }
      double[] point = mixed(rows, random);
      assertEquals(hull.contains(point), gauge.of(point) < 1 + 1e-9, "seed " + seed);
    }
  }

  @Test
  void aGaugeTakesAnySizeAndIsEmptyOffARoundedFlat() {
    HullGauge square =
        Clouds.hull(new double[][] {{-1, -2}, {1, -2}, {1, 2}, {-1, 2}, {0.5, 0}}, PLAIN).gauge();
    assertArrayEquals(
        new double[] {0, 1e-300, 1e300},
        square.of(PointSet.of(new double[][] {{0, 0}, {1e-300, 0}, {0, -2e300}})));
    double[][] shares = Clouds.sparseShares(new Random(1), 200, 5, 1);
    Hull flat = Clouds.hull(shares, PLAIN);
    assertTrue(
        Arrays.stream(flat.gauge().of(PointSet.of(shares)))
            .allMatch(gauge -> gauge > 0 && gauge < 1 + 1e-9));
    assertEquals(Double.NaN, flat.gauge().of(new double[] {0.2, 0.2, 0.2, 0.2, 0.2001}));
    assertThrows(IllegalArgumentException.class, () -> flat.gauge(new double[5]));
  }

  private static Rational level(double[] normal, double[] row) {
    return IntStream.range(0, row.length)
        .mapToObj(j -> Rational.of(normal[j]).multiply(Rational.of(row[j])))
        .reduce(Rational.ZERO, Rational::add);
  }

  /** The plane bounds the distance from below, and the two blends bound it from above. */
  private static void assertProved(
      double[][] first, double[][] second, HullSeparation found, String where) {
    double[][] both = Clouds.concat(first, second);
    double[] gap = new double[first[0].length];
    double rounding = 0;
    for (int j = 0; j < gap.length; j++) {
      int column = j;
      double size = Stream.of(both).mapToDouble(row -> Math.abs(row[column])).max().orElseThrow();
      assertEquals(
          blended(first, found.firstBlend(), j), found.first()[j], 1e-14 * size + 1e-320, where);
      assertEquals(
          blended(second, found.secondBlend(), j), found.second()[j], 1e-14 * size + 1e-320, where);
      gap[j] = found.first()[j] - found.second()[j];
      assertTrue(found.distance() > 0 || Math.abs(gap[j]) <= 3e-12 * size + 1e-320, where);
      rounding += 1e-14 * size;
    }
    if (found.distance() > 0) {
      Rational top =
          Stream.of(first)
              .map(row -> level(found.normal(), row))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      Rational bottom =
          Stream.of(second)
              .map(row -> level(found.normal(), row))
              .min(Comparator.naturalOrder())
              .orElseThrow();
      assertEquals(
          found.distance(),
          bottom.subtract(top).toDouble(),
          2e-9 * found.distance() + rounding,
          where);
      assertEquals(
          found.distance(),
          Vectors.safeNorm(gap, gap.length),
          1e-9 * found.distance() + rounding,
          where);
    }
  }

  private static double blended(double[][] rows, Blend blend, int column) {
    return IntStream.range(0, blend.size())
        .mapToDouble(i -> blend.weight(i) * rows[(int) blend.row(i)][column])
        .sum();
  }

  @Test
  void theDistanceBetweenHullsIsBoundedFromBothSides() {
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] all = cloud(random, seed);
      if (seed % 2 == 0) {
        Arrays.sort(all, Comparator.comparingDouble(row -> row[0] / 2 + row[row.length - 1] / 2));
      }
      double[][] first = Arrays.copyOf(all, (all.length + 1) / 2);
      double[][] second = Arrays.copyOfRange(all, all.length / 2, all.length);
      HullSeparation found =
          Hyperhull.distance(PointSet.of(first), PointSet.of(second), Units.INPUT, PLAIN);
      assertProved(first, second, found, "seed " + seed);
      List<Rational[]> pairs =
          Stream.of(first)
              .flatMap(
                  a ->
                      Stream.of(second)
                          .map(b -> ExactPrograms.offset(a, b, Rational.ONE, Rational.ZERO)))
              .toList();
      if (pairs.size() < 100) {
        boolean meet =
            ExactPrograms.least(pairs, ExactPrograms.offset(all[0], all[0], Rational.ONE)) != null;
        assertTrue(meet == (found.distance() == 0) || (!meet && seed % 3 == 2), "seed " + seed);
      }
    }
  }

  @Test
  void largeAndNearlyTouchingHullsHaveTheirDistance() {
    double[][] first = Clouds.gaussian(1, 3000, 12);
    double[][] second = Clouds.gaussian(2, 2000, 12);
    Stream.of(second).forEach(row -> row[3] += 8);
    HullSeparation found =
        Clouds.hull(first, PLAIN).distance(Clouds.hull(second, PLAIN), Units.INPUT);
    assertProved(first, second, found, "apart");
    Stream.of(second)
        .forEach(
            row -> Vectors.addScaled(found.normal(), 1e-8 - found.distance(), row, row.length));
    HullSeparation near =
        Hyperhull.distance(
            PointSet.of(first), PointSet.of(second), Units.INPUT, HullOptions.defaults());
    assertProved(first, second, near, "near");
    assertEquals(1e-8, near.distance(), 1e-9);
  }

  @Test
  void aRowLeftOutIsAsFarAsFromTheHullOfTheOthers() {
    for (int seed = 0; seed < SEEDS; seed++) {
      double[][] rows = cloud(RouteTrials.random(seed), seed);
      LeaveOneOut found = Hyperhull.leaveOneOut(PointSet.of(rows), Units.INPUT, PLAIN);
      for (int row = 0; row < rows.length && rows.length > 1; row++) {
        List<double[]> others = new ArrayList<>(List.of(rows));
        double[] point = others.remove(row);
        boolean inside = ExactReference.contains(others, new int[point.length], point);
        assertTrue(
            inside == (found.distance(row) == 0) || (!inside && seed % 3 == 2), "seed " + seed);
        if (found.distance(row) > 0) {
          double expected =
              Hyperhull.distance(
                      PointSet.of(new double[][] {point}),
                      PointSet.of(others.toArray(double[][]::new)),
                      Units.INPUT,
                      PLAIN)
                  .distance();
          double size =
              Stream.of(rows).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
          assertEquals(
              expected, found.distance(row), 3e-9 * expected + 1e-14 * size, "seed " + seed);
        }
        Blend blend = found.projection(row).orElseThrow().blend();
        assertFalse(
            IntStream.range(0, blend.size())
                .mapToLong(blend::row)
                .boxed()
                .toList()
                .contains((long) row));
      }
    }
  }

  @Test
  void rowsLeftOutShareTheirScansInManyColumns() {
    double[][] rows = Clouds.gaussian(3, 4500, 30);
    LeaveOneOut found =
        Hyperhull.leaveOneOut(PointSet.of(rows), Units.INPUT, HullOptions.defaults());
    Hull rest = Hull.ofAllRows(PointSet.of(Arrays.copyOfRange(rows, 1, rows.length)), PLAIN);
    assertEquals(
        rest.distances(PointSet.of(new double[][] {rows[0]}), Units.INPUT)[0],
        found.distance(0),
        1e-8);
    assertEquals(0, found.shareBelow(0));
    assertEquals(
        Arrays.stream(found.distances()).filter(x -> x < found.distance(0)).count() / 4500.0,
        found.shareBelow(found.distance(0)));
  }
}
