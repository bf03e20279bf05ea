package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs that sit at the tolerance. */
class GreyZoneTest {
  private static final double[][] CORNERS = {
    {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}
  };

  private static double[][] clusters(Random random, double radius) {
    return IntStream.range(0, 400)
        .mapToObj(
            i ->
                Arrays.stream(CORNERS[i % 8])
                    .map(x -> x + random.nextDouble(-radius, radius))
                    .toArray())
        .toArray(double[][]::new);
  }

  static Stream<Arguments> inputs() {
    Random random = new Random(9);
    double[][] offFace = Clouds.of(600, 3, random::nextDouble);
    for (double[] point : offFace) {
      point[2] = -Math.pow(10, -11 - 4 * random.nextDouble());
    }
    double[][] arc =
        random
            .doubles(3000, 0, 2e-3)
            .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
            .toArray(double[][]::new);
    double[][] flat = Clouds.gaussian(1, 2000, 4);
    for (double[] point : flat) {
      point[3] = 0.3 * point[0] - 0.7 * point[1] + 0.1 * point[2];
      Arrays.setAll(point, j -> (float) point[j]);
    }
    double[][] outlier = Clouds.gaussian(2, 1500, 4);
    outlier[700][1] = 1e12;
    double[][] thinSlab = Clouds.gaussian(3, 800, 3);
    for (double[] point : thinSlab) {
      point[2] = point[0] + point[1] + 1e-11 * point[2];
    }
    return Stream.of(
        Arguments.of("tight clusters", clusters(random, 1e-13)),
        Arguments.of("loose clusters", clusters(random, 2e-12)),
        Arguments.of("off a face", Clouds.concat(CORNERS, offFace)),
        Arguments.of("dense arc", Clouds.concat(arc, new double[][] {{-1, 0}, {0, 1}, {0, -1}})),
        Arguments.of("flat in float32", flat),
        Arguments.of("one value 1e12 times the rest", outlier),
        Arguments.of("slab as thick as the tolerance", thinSlab),
        Arguments.of(
            "ranges of a few last places",
            Clouds.of(300, 3, () -> 1e15 + random.nextInt(24) / 8.0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("inputs")
  void theAnswerIsProvedFlaggedAndTheSameEverywhere(String name, double[][] points) {
    HullResult result = Clouds.proved(points, HullOptions.defaults());
    assertTrue(result.nearTies() > 0 || result.nearlyFlat());
    for (HullOptions options : Clouds.variations(HullOptions.defaults())) {
      assertArrayEquals(result.vertices(), Clouds.search(points, options).vertices());
    }
    double[][] reversed = List.of(points).reversed().toArray(double[][]::new);
    assertEquals(spelled(points, result.vertices()), spelled(reversed, Clouds.vertices(reversed)));
    Clouds.proved(points, HullOptions.builder().exact(true).build());
    Clouds.proved(points, HullOptions.builder().tolerance(0).maximize(1).build());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("inputs")
  void aHullGrownInBatchesStillCoversEveryRow(String name, double[][] points) {
    Hull hull = Clouds.hull(Arrays.copyOf(points, 50), HullOptions.defaults());
    while (hull.rows() < points.length) {
      try (PointSet batch =
          PointSet.of(
              Arrays.copyOfRange(
                  points, (int) hull.rows(), (int) Math.min(points.length, hull.rows() + 150)))) {
        hull = hull.add(batch);
      }
    }
    assertTrue(Arrays.stream(points).allMatch(hull::contains));
  }

  private static Set<String> spelled(double[][] points, long[] rows) {
    return Arrays.stream(Clouds.pick(points, rows))
        .map(Arrays::toString)
        .collect(Collectors.toSet());
  }

  @Test
  void ofRowsCloserThanTheToleranceAtACornerExactlyOneStays() {
    long[] rows = Clouds.vertices(clusters(new Random(1), 2e-13));
    assertArrayEquals(
        LongStream.range(0, 8).toArray(),
        Arrays.stream(rows).map(row -> row % 8).sorted().toArray());
  }

  @Test
  void coveredRowsCountAsRivalsOfABulge() {
    // The bulge is 1.5 tolerances from the corners' hull, and 0.6 from the hull of all other rows.
    double[][] corners = {{0, 0}, {1, 0}, {0, 1}};
    double[][] edge =
        IntStream.range(1, 40)
            .mapToObj(i -> new double[] {i / 40.0, -0.9e-12})
            .toArray(double[][]::new);
    double[][] points = Clouds.concat(corners, new double[][] {{0.51, -1.5e-12}}, edge);
    HullResult result = Clouds.proved(points, HullOptions.defaults());
    assertArrayEquals(new long[] {0, 1, 2, 3}, result.vertices());
    assertEquals(39 + 1, result.nearTies());
  }

  @Test
  void aBulgeCountsOnlyPastTheTolerance() {
    assertEquals(
        4, Hyperhull.vertices(new double[][] {{0, 0}, {1, 0}, {0, 1}, {0.5, -1.01e-12}}).length);
    assertEquals(
        3, Hyperhull.vertices(new double[][] {{0, 0}, {1, 0}, {0, 1}, {0.5, -0.99e-12}}).length);
  }

  @Test
  void exactArithmeticDecidesAtTheThresholdItself() {
    long exactSolves = 0;
    int previous = 3;
    for (double bulge = 0.9990e-12; bulge < 1e-12; bulge += 1e-17) {
      HullResult result =
          Clouds.proved(
              new double[][] {{0, 0}, {1, 0}, {0, 1}, {0.5, -bulge}}, HullOptions.defaults());
      exactSolves += result.counters().get("exact_solves");
      assertTrue(result.vertexCount() >= previous);
      previous = result.vertexCount();
    }
    assertEquals(4, previous);
    assertTrue(exactSolves > 0);
  }

  @Test
  void aCoarseToleranceWorksWhereScoresAreLarge() {
    // At 2e-8 a score is some 1e8 tolerances, whose last place is wider than the band for ties.
    Clouds.proved(Clouds.sphere(1, 6000, 2), HullOptions.builder().tolerance(2e-8).build());
    Clouds.proved(Clouds.gaussian(1, 20_000, 2), HullOptions.builder().tolerance(2e-9).build());
  }

  @Test
  void plainDataRaiseNoFlag() {
    HullResult result =
        Clouds.search(
            Clouds.concat(CORNERS, new double[][] {{0.5, 0.5, 0}, {0.1, 0, 0}}),
            HullOptions.defaults());
    assertEquals(0, result.nearTies());
    assertFalse(result.nearlyFlat());
  }
}
