package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Clouds large enough for the bulk filter, shared scans and the Gram pass. Certificates are the
 * oracle.
 */
@Tag("slow")
class LargeCloudsTest {
  static Stream<Arguments> clouds() {
    Random random = new Random(5);
    return Stream.of(
        Arguments.of("one column", Clouds.gaussian(1, 30_000, 1), 1),
        Arguments.of("gaussian in 2", Clouds.gaussian(1, 40_000, 2), 2),
        Arguments.of("sphere in 3", Clouds.sphere(2, 6000, 3), 3),
        Arguments.of("lattice in 3", Clouds.of(30_000, 3, () -> random.nextInt(30)), 3),
        Arguments.of(
            "heavy tails in 4",
            Clouds.of(
                20_000, 4, () -> Math.rint(5 * random.nextGaussian() / random.nextGaussian())),
            4),
        Arguments.of("gaussian in 5", Clouds.gaussian(3, 20_000, 5), 5),
        Arguments.of("cube in 9", Clouds.of(3000, 9, random::nextDouble), 9),
        Arguments.of("lattice in 7", Clouds.of(2500, 7, () -> random.nextInt(5)), 7),
        Arguments.of("blends in 40", Clouds.blends(random, 800, 40, 60), 40),
        Arguments.of("blends in a flat", Clouds.blends(random, 3000, 30, 6), 5),
        Arguments.of("gaussian in 70", Clouds.gaussian(4, 700, 70), 70),
        Arguments.of("far more columns than rows", Clouds.blends(random, 30, 3000, 12), 11));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("clouds")
  void theAnswerIsProvedAndTheSameEverywhere(String name, double[][] points, int rank) {
    HullResult result = Clouds.proved(points, HullOptions.defaults());
    assertEquals(rank, result.affineDimension());
    for (HullOptions options : Clouds.variations(HullOptions.defaults())) {
      assertArrayEquals(result.vertices(), Clouds.search(points, options).vertices());
    }
    long[] frontier = Clouds.proved(points, HullOptions.builder().minimize(0).build()).vertices();
    assertTrue(
        Arrays.stream(frontier).allMatch(row -> Arrays.binarySearch(result.vertices(), row) >= 0));
  }

  @Test
  void longRowsThatTrailARivalOnlyByTheirLastColumnsAreNoVertices() {
    double[][] outer = Clouds.gaussian(7, 600, 210);
    double[][] inner = new double[100][210];
    for (int row = 0; row < inner.length; row++) {
      double[] rival = outer[row];
      double[] other = outer[row + 100];
      Arrays.setAll(inner[row], j -> 0.875 * rival[j] + 0.125 * other[j]);
    }
    assertArrayEquals(
        LongStream.range(0, outer.length).toArray(),
        Clouds.proved(Clouds.concat(outer, inner), HullOptions.defaults()).vertices());
  }

  @Test
  void theDefaultPathFiltersAndTakesBothKindsOfStep() {
    double[][] points = Clouds.gaussian(1, 40_000, 5);
    Map<String, Long> work = Clouds.search(points, HullOptions.defaults()).counters();
    assertTrue(
        work.get("filtered_rows") > 30_000
            && work.get("gradient_steps") > 0
            && work.get("pivots") > 0,
        work::toString);
    assertEquals(
        0,
        Clouds.search(points, HullOptions.builder().solver(Solver.ACTIVE_SET).build())
            .counters()
            .get("gradient_steps"));
  }

  @Test
  void aVertexThatLeadsByTheToleranceIsProvedByAsMuch() throws IOException {
    Random random = new Random(3);
    double[][] points =
        Clouds.of(4000, 6, () -> Math.rint(2 * random.nextGaussian() / random.nextGaussian()));
    ByteArrayOutputStream proof = new ByteArrayOutputStream();
    try (PointSet set = PointSet.of(points)) {
      assertEquals(0, Hyperhull.certify(set, HullOptions.defaults(), proof).nearTies());
      assertTrue(
          Hyperhull.verify(set, new ByteArrayInputStream(proof.toByteArray())).thinnestMargin()
              > 0.99e-12);
    }
  }

  @Test
  void aRowThatBlendsAHundredOthersNeedsASupportOfThemAll() {
    double[][] corners = Clouds.gaussian(9, 101, 100);
    double[] centre =
        IntStream.range(0, 100)
            .mapToDouble(
                j -> Arrays.stream(corners).mapToDouble(row -> row[j]).average().orElseThrow())
            .toArray();
    assertArrayEquals(
        LongStream.range(0, 101).toArray(),
        Clouds.proved(Clouds.concat(corners, new double[][] {centre}), HullOptions.defaults())
            .vertices());
  }

  @Test
  void aCoarseToleranceUnderTheColumnsOwnRoundingIsLeftToTheFixedRule() {
    Random random = new Random(10);
    double[][] points = Clouds.of(200, 2, () -> 1e15 + random.nextInt(40) / 8.0);
    assertArrayEquals(
        Clouds.vertices(points),
        Clouds.proved(points, HullOptions.builder().tolerance(0.01).build()).vertices());
  }

  @Test
  void aCoarseHullGrowsFromAllItsVerticesAndNotFromTheFewThatItShows() {
    double[][] points = Clouds.sphere(11, 600, 2);
    HullOptions coarse = HullOptions.builder().tolerance(0.01).build();
    try (PointSet rest = PointSet.of(Arrays.copyOfRange(points, 300, 600))) {
      Hull hull = Clouds.hull(Arrays.copyOf(points, 300), coarse).add(rest);
      assertEquals(600, hull.keptRows().length);
      assertTrue(hull.vertices().length < 60);
      assertTrue(Arrays.stream(points).allMatch(hull::contains));
    }
  }

  @Test
  void hiddenRowsChangeNoLayer() {
    double[][] points = Clouds.gaussian(6, 9000, 3);
    int[] expected = new int[points.length];
    for (int layer = 1; layer <= 25; layer++) {
      long[] left =
          LongStream.range(0, points.length).filter(row -> expected[(int) row] == 0).toArray();
      for (long vertex : Clouds.vertices(Clouds.pick(points, left))) {
        expected[(int) left[(int) vertex]] = layer;
      }
    }
    try (PointSet set = PointSet.of(points)) {
      assertArrayEquals(expected, Hyperhull.layers(set, 25, HullOptions.defaults()));
    }
  }

  @Test
  void aSummaryPicksTrueVerticesAndReportsItsWorstDistance() {
    double[][] points = Clouds.gaussian(7, 1500, 6);
    long[] all = Clouds.vertices(points);
    double previous = Double.POSITIVE_INFINITY;
    for (int limit : new int[] {1, 5, 40}) {
      HullOptions options = HullOptions.builder().maxVertices(limit).build();
      HullResult summary = Clouds.proved(points, options);
      assertEquals(limit, summary.vertexCount());
      assertTrue(
          Arrays.stream(summary.vertices()).allMatch(row -> Arrays.binarySearch(all, row) >= 0));
      assertEquals(worstDistance(points, summary.vertices()), summary.tolerance(), 1e-5);
      assertTrue(summary.tolerance() < previous);
      assertArrayEquals(
          summary.vertices(),
          Clouds.search(points, options.toBuilder().threads(1).kernel(KernelWidth.SCALAR).build())
              .vertices());
      previous = summary.tolerance();
    }
    assertArrayEquals(
        all, Clouds.proved(points, HullOptions.builder().maxVertices(5000).build()).vertices());
  }

  private static double worstDistance(double[][] points, long[] picked) {
    double[] ranges = new double[points[0].length];
    Arrays.setAll(
        ranges,
        j ->
            Arrays.stream(points).mapToDouble(p -> p[j]).max().orElseThrow()
                - Arrays.stream(points).mapToDouble(p -> p[j]).min().orElseThrow());
    double[][] scaled =
        Arrays.stream(points)
            .map(p -> IntStream.range(0, p.length).mapToDouble(j -> p[j] / ranges[j]).toArray())
            .toArray(double[][]::new);
    Hull hull = Clouds.hull(Clouds.pick(scaled, picked), HullOptions.defaults());
    return Arrays.stream(scaled)
        .mapToDouble(point -> hull.project(point, Units.INPUT).distance())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-2, 0.3, 1})
  void aCoarseToleranceGivesFewerRowsAndStillRepeats(double tolerance) {
    double[][] points = Clouds.sphere(8, 3000, 3);
    HullOptions coarse = HullOptions.builder().tolerance(tolerance).build();
    long[] rows = Clouds.proved(points, coarse).vertices();
    assertTrue(rows.length < Math.min(3000, 10 / tolerance), rows.length + " rows");
    for (HullOptions options : Clouds.variations(coarse)) {
      assertArrayEquals(rows, Clouds.search(points, options).vertices());
    }
  }
}
