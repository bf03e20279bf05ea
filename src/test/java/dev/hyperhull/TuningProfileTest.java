package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.BentCloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.RouteTrials;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A profile changes the time of a job, and never its answer. */
class TuningProfileTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 24);

  private static final Map<String, List<Integer>> VALUES =
      new TreeMap<>(
          Map.of(
              "tileRows",
              List.of(16, 100, 8192),
              "batch",
              List.of(1, 7, 64),
              "handOver",
              List.of(0, 3, 500),
              "gramBlock",
              List.of(2, 4),
              "gramColumns",
              List.of(8, 13, 4096),
              "scanPoints",
              List.of(1, 3, 64),
              "filterUpTo",
              List.of(0, 8),
              "shareFrom",
              List.of(1, 4096),
              "radialFrom",
              List.of(1, 4096),
              "gradientFrom",
              List.of(1, 4096)));

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  private static TuningProfile any(Random random) {
    TuningProfile profile = TuningProfile.defaults();
    for (Map.Entry<String, List<Integer>> setting : VALUES.entrySet()) {
      profile =
          profile.with(
              setting.getKey(),
              "" + setting.getValue().get(random.nextInt(setting.getValue().size())));
    }
    return profile;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyProfileGivesTheRowsOfTheDefaultsWithTheirProof(int seed) {
    Random random = RouteTrials.random(seed);
    // These are large enough for the filter, for shared scans and for several spans of columns.
    double[][] rows =
        switch (seed % 4) {
          case 0 -> Clouds.gaussian(seed, 4500, 4 + random.nextInt(2));
          case 1 -> Clouds.blends(random, 1200, 9 + random.nextInt(20), 30);
          default -> Stream.of(BentCloud.of(seed).points()).limit(1200).toArray(double[][]::new);
        };
    HullOptions.Builder builder = HullOptions.builder();
    HullOptions options =
        (switch (seed / 4 % 4) {
              case 0 -> builder;
              case 1 -> builder.minimize(0);
              case 2 -> builder.tolerance(0.05);
              default -> builder.maxVertices(20);
            })
            .build();
    TuningProfile profile = any(random);
    assertArrayEquals(
        Clouds.search(rows, options).vertices(),
        Clouds.proved(rows, options.toBuilder().profile(profile).build()).vertices(),
        profile::toString);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyProfileGivesTheExactVerticesOfTiesAndWildMagnitudes(int seed) {
    Random random = RouteTrials.random(seed);
    double[][] rows = seed % 2 == 0 ? Clouds.lattice(random) : Clouds.wild(random);
    HullOptions options = HullOptions.builder().exact(true).profile(any(random)).build();
    assertArrayEquals(
        ExactReference.vertices(rows, new int[rows[0].length]),
        RouteTrials.forcing(Route.QUICK_STAGE).call(() -> Clouds.search(rows, options)).vertices());
  }

  @ParameterizedTest
  @CsvSource({
    "filterUpTo,4,INTERIOR_FILTER",
    "shareFrom,5,SHARED_SCANS",
    "radialFrom,5,RADIAL_PROOFS"
  })
  void aCrossoverChangesThePlan(String key, String value, Route route) {
    double[][] rows = Clouds.gaussian(1, 20_000, 5);
    Predicate<TuningProfile> takes =
        profile -> {
          Plan plan = new Plan();
          Routing.AUTOMATIC
              .recording(plan)
              .call(
                  () ->
                      Clouds.search(
                          route == Route.SHARED_SCANS ? Arrays.copyOf(rows, 2000) : rows,
                          HullOptions.builder().profile(profile).build()));
          return plan.decidedBy(route) > 0;
        };
    assertNotEquals(
        takes.test(TuningProfile.defaults()),
        takes.test(TuningProfile.defaults().with(key, value)));
  }

  @ParameterizedTest
  @CsvSource({
    "gramBlock,3,must be 0",
    "speed,1,no number named",
    "batch,x,not a whole number",
    "filterUpTo,9,must be from 0 to 8"
  })
  void aBadSettingIsRefusedByName(String key, String value, String words) {
    String message =
        assertThrows(
                IllegalArgumentException.class, () -> TuningProfile.defaults().with(key, value))
            .getMessage();
    assertTrue(message.contains(key) && message.contains(words), message);
  }
}
