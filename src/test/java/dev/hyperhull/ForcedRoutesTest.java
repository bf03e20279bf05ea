package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.BentCloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.RouteTrials.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every route on every kind of small input. {@code -Dhyperhull.seeds=N} makes it a long run. */
class ForcedRoutesTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 3);
  private static final long FIRST_SEED = Long.getLong("hyperhull.firstSeed", 0);

  /** The routes that are not sound in a mode. */
  private static final Map<Mode, Set<Route>> BARRED =
      Map.of(
          Mode.PLAIN, Set.of(Route.THIN_SOLID),
          Mode.EXACT, Set.of(Route.FLAT_SHADOW, Route.FACE_COVER),
          Mode.FRONTIER, Set.of(Route.FLAT_SHADOW, Route.SMALL_HULL, Route.THIN_SOLID));

  private static void tryAll(RouteTrials trials, long seed, Routing routing, Mode mode) {
    Random random = RouteTrials.random(seed);
    assertDoesNotThrow(
        () -> {
          trials.lattice(random, routing, mode);
          trials.wild(random, routing, mode);
          trials.bent(random, routing, mode, Math.floorMod(seed, 64) == 47 ? 2000 : 60);
        },
        () -> "seed " + seed + ", " + mode + ", " + routing);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"COARSE_COVER", "POLYGON_LAYERS", "LAYER_GUARDS"})
  void aForcedRouteDecidesRowsAndChangesNone(Route route) {
    RouteTrials trials = new RouteTrials();
    for (Mode mode : Mode.values()) {
      long first = FIRST_SEED + 1_000_000L * (3 * route.ordinal() + mode.ordinal());
      boolean sound = !BARRED.get(mode).contains(route);
      for (int i = 0; i < SEEDS || (sound && trials.decided(route, mode) == 0 && i < 200); i++) {
        tryAll(trials, first + i, RouteTrials.forcing(route), mode);
      }
      assertTrue(!sound || trials.decided(route, mode) > 0, mode.name());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anySetOfRoutesGivesTheSameRows(Mode mode) {
    RouteTrials trials = new RouteTrials();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + 8L * SEEDS; seed++) {
      tryAll(trials, ~(3 * seed + mode.ordinal()), RouteTrials.any(RouteTrials.random(seed)), mode);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POLYGON_LAYERS", "LAYER_GUARDS"})
  void forcedLayersAreThoseOfTheReference(Route route) {
    RouteTrials trials = new RouteTrials();
    for (Mode mode : List.of(Mode.PLAIN, Mode.EXACT)) {
      Routing routing = RouteTrials.forcing(route);
      routing = route == Route.LAYER_GUARDS ? routing.without(Route.POLYGON_LAYERS) : routing;
      for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        trials.layers(RouteTrials.random(2 * seed + mode.ordinal()), routing, mode);
      }
      assertTrue(trials.decided(route, mode) > 0);
    }
  }

  @Test
  void aForcedCoarseCoverIsProved() {
    Plan plan = new Plan();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + 2L * SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows = Arrays.copyOf(BentCloud.of(random.nextInt(1 << 30)).points(), 60);
      HullOptions options =
          HullOptions.builder()
              .tolerance(Math.pow(10, -random.nextDouble(1, 9)))
              .minimize(new int[random.nextInt(2)])
              .build();
      RouteTrials.any(random)
          .forcing(Route.COARSE_COVER)
          .recording(plan)
          .call(() -> Clouds.proved(rows, options));
    }
    assertTrue(plan.decidedBy(Route.COARSE_COVER) > 0);
  }
}
