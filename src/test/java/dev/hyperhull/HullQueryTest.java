package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.HdrHistogram.Recorder;
import org.junit.jupiter.api.Test;

class HullQueryTest {
  private static final HullOptions DEFAULTS = HullOptions.defaults();

  /**
   * A blend that gives the nearest point, and a plane through it that separates, prove it nearest.
   */
  private static void checkOptimal(
      double[][] points, double[] query, HullProjection projection, double scale) {
    Blend blend = projection.blend();
    assertEquals(1, IntStream.range(0, blend.size()).mapToDouble(blend::weight).sum(), 1e-12);
    assertTrue(
        blend.size() <= query.length + 1
            && IntStream.range(0, blend.size()).allMatch(i -> blend.weight(i) > 0));
    for (int j = 0; j < query.length; j++) {
      int column = j;
      assertEquals(
          IntStream.range(0, blend.size())
              .mapToDouble(i -> blend.weight(i) * points[(int) blend.row(i)][column])
              .sum(),
          projection.nearest(j),
          1e-11 * scale);
      assertEquals(
          query[j] - projection.nearest(j),
          projection.distance() * projection.normal(j),
          1e-9 * scale);
    }
    for (double[] point : points) {
      assertTrue(Clouds.dot(projection.normal(), point) <= projection.offset() + 1e-9 * scale);
    }
  }

  @Property(tries = 60, seed = "20")
  void projectionsAreOptimal(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points =
        random.nextBoolean()
            ? Clouds.lattice(random)
            : Clouds.gaussian(seed, 1 + random.nextInt(400), 1 + random.nextInt(14));
    try (PointSet set = PointSet.of(points);
        Hull reduced = Hull.of(set, DEFAULTS);
        Hull raw = Hull.ofAllRows(set, DEFAULTS)) {
      for (double[] query :
          Clouds.of(20, points[0].length, () -> random.nextGaussian() * random.nextInt(4))) {
        HullProjection projection = reduced.project(query, Units.INPUT);
        checkOptimal(points, query, projection, 20);
        assertEquals(projection.inside(), raw.contains(query));
        assertEquals(projection.distance(), raw.project(query, Units.INPUT).distance(), 1e-8);
        long best = raw.maximize(query);
        assertTrue(Arrays.binarySearch(reduced.vertices(), best) >= 0);
        assertEquals(
            Arrays.stream(points)
                .mapToDouble(point -> Clouds.dot(point, query))
                .max()
                .orElseThrow(),
            Clouds.dot(points[(int) best], query),
            1e-10);
      }
      assertArrayEquals(reduced.vertices(), raw.vertices());
    }
  }

  @Test
  void distancesAreInTheUnitsAskedFor() {
    Hull hull = Clouds.hull(new double[][] {{0, 0, 7}, {1000, 0, 7}, {0, 1, 7}}, DEFAULTS);
    assertEquals(
        1000 / Math.hypot(1000, 1),
        hull.project(new double[] {1000, 1, 7}, Units.INPUT).distance(),
        1e-12);
    assertEquals(
        Math.sqrt(0.5), hull.project(new double[] {1000, 1, 7}, Units.RANGE).distance(), 1e-12);
    assertEquals(5, hull.project(new double[] {10, -3, 11}, Units.INPUT).distance(), 1e-12);
    assertFalse(hull.contains(new double[] {10, 0.1, 7.001}));
    assertEquals(1e100, hull.project(new double[] {-1e100, 0, 7}, Units.INPUT).distance(), 1e86);
  }

  @Test
  void aTinyColumnCountsBesideAHugeOne() {
    Hull hull = Clouds.hull(new double[][] {{0, 0}, {1e12, 0}, {1e12, 1e-9}}, DEFAULTS);
    HullProjection projection = hull.project(new double[] {5e11, 9e-10}, Units.INPUT);
    assertEquals(4e-10, projection.distance(), 1e-18);
    assertEquals(1, projection.normal(1), 1e-9);
  }

  @Test
  void batchesMatchSingleQueries() {
    Hull hull = Clouds.hull(Clouds.gaussian(1, 500, 5), DEFAULTS);
    double[][] queries = Clouds.gaussian(2, 300, 5);
    try (PointSet set = PointSet.of(queries)) {
      boolean[] inside = hull.contains(set);
      List<HullProjection> projections = hull.project(set, Units.RANGE);
      long[] best = hull.maximize(set);
      for (int row = 0; row < queries.length; row++) {
        assertEquals(hull.contains(queries[row]), inside[row]);
        assertEquals(
            hull.project(queries[row], Units.RANGE).distance(), projections.get(row).distance());
        assertEquals(hull.maximize(queries[row]), best[row]);
      }
    }
  }

  @Test
  void heightsAreMeasuredFromTheLowerHull() {
    double[][] phases = {{0, 0}, {1, 0}, {0.5, -1}, {0.25, -0.25}};
    Hull hull = Clouds.hull(phases, HullOptions.builder().minimize(1).build());
    HullHeight unstable = hull.height(phases[3]).orElseThrow();
    assertEquals(0.25, unstable.height(), 1e-12);
    assertEquals(
        List.of(0L, 2L), List.of(unstable.decomposition().row(0), unstable.decomposition().row(1)));
    assertEquals(0.5, unstable.decomposition().weight(0), 1e-11);
    assertEquals(0, hull.height(phases[0]).orElseThrow().height());
    assertEquals(-2, hull.height(new double[] {0.5, -3}).orElseThrow().height(), 1e-12);
    assertTrue(hull.height(new double[] {1.01, 0}).isEmpty());
    assertTrue(hull.contains(new double[] {0.5, 1e300}));
    assertEquals(1, hull.project(new double[] {2, 50}, Units.INPUT).distance(), 1e-12);
    assertThrows(IllegalArgumentException.class, () -> hull.maximize(new double[] {0, 1}));
  }

  @Property(tries = 100, seed = "21")
  void aRowLoweredByItsHeightLiesOnTheFrontier(@ForAll long seed) {
    double[][] points = Clouds.lattice(new Random(seed));
    int[] worse = new int[points[0].length];
    worse[0] = -1;
    Hull hull = Clouds.hull(points, HullOptions.builder().maximize(0).build());
    for (double[] point : points) {
      double[] moved = point.clone();
      moved[0] += hull.height(point).orElseThrow().height() - 1e-8;
      assertTrue(ExactReference.contains(List.of(points), worse, moved));
      moved[0] += 2e-8;
      assertFalse(ExactReference.contains(List.of(points), worse, moved));
    }
  }

  @Test
  void aWarmWorkspaceAllocatesNothingAndRecordsLatency() {
    Kernels.warmUp();
    Recorder recorder = new Recorder(TimeUnit.MINUTES.toNanos(10), 3);
    HullQuery query = Clouds.hull(Clouds.gaussian(1, 600, 8), DEFAULTS).newQuery(recorder);
    double[][] queries = Clouds.gaussian(2, 100, 8);
    Runnable all =
        () -> {
          for (double[] point : queries) {
            query.contains(point);
            query.project(point, Units.INPUT);
            query.maximize(point);
          }
        };
    assertEquals(0, Clouds.warmAllocation(all));
    recorder.reset();
    all.run();
    assertEquals(300, recorder.getIntervalHistogram().getTotalCount());
  }

  @Test
  void badQueriesAndAClosedHullThrow() {
    Hull hull = Clouds.hull(Clouds.gaussian(1, 20, 2), DEFAULTS);
    HullQuery query = hull.newQuery();
    assertThrows(IllegalArgumentException.class, () -> query.contains(new double[3]));
    assertThrows(
        IllegalArgumentException.class,
        () -> query.project(new double[] {0, Double.NaN}, Units.INPUT));
    hull.close();
    assertThrows(IllegalStateException.class, () -> query.contains(new double[2]));
    assertThrows(IllegalStateException.class, hull::vertices);
  }

  @Test
  void noRowOfAHullLiesBelowItBesideASteepFace() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      double jitter = Math.pow(10, -11 - seed % 3);
      double[][] rows =
          Clouds.of(30, 2 + seed % 2, () -> random.nextInt(3) + jitter * random.nextGaussian());
      HullOptions.Builder options = HullOptions.builder();
      try (Hull hull =
          Clouds.hull(rows, (seed % 4 < 2 ? options.minimize(1) : options.maximize(1)).build())) {
        for (double[] row : rows) {
          assertTrue(hull.height(row).orElseThrow().height() >= 0, "seed " + seed);
        }
      }
    }
  }
}
