package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches seeded clouds with routes forced, and checks each answer: against the exact reference
 * where that is the answer, against the careful stage alone, and by its certificates.
 */
public final class RouteTrials {
  /** What is asked for. */
  public enum Mode {
    PLAIN,
    EXACT,
    FRONTIER
  }

  /** Forcing these changes nothing unless the quick stage is reached. */
  private static final Route[] LOW = {Route.SMALL_HULL, Route.FACETS, Route.FLAT_SHADOW};

  private final Map<Mode, Plan> plans = new EnumMap<>(Mode.class);

  public RouteTrials() {
    Arrays.stream(Mode.values()).forEach(mode -> plans.put(mode, new Plan()));
  }

  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Forces a route and those that lead to it, and switches off those that would go before it. */
  public static Routing forcing(Route route) {
    Routing routing = Routing.AUTOMATIC.forcing(route);
    return switch (route) {
      case COARSE_COVER, SMALL_HULL, FLAT_SHADOW, POLYGON_LAYERS, LAYER_GUARDS -> routing;
      case FACETS, DEPTH_FILTER -> routing.without(Route.SMALL_HULL);
      case ALIGNED_AXES -> routing.forcing(Route.PERSPECTIVE).without(LOW);
      default -> routing.without(LOW);
    };
  }

  /** Leaves each route automatic, switches it off or forces it. */
  public static Routing any(Random random) {
    Routing routing = Routing.AUTOMATIC;
    for (Route route : Route.values()) {
      int choice = random.nextInt(route == Route.QUICK_STAGE ? 12 : 3);
      routing =
          choice == 0 ? routing.without(route) : choice == 1 ? routing.forcing(route) : routing;
    }
    return routing;
  }

  /** The rows that a route has decided so far. */
  public long decided(Route route, Mode mode) {
    return plans.get(mode).decidedBy(route);
  }

  private static int[] worse(Random random, Mode mode, int columns) {
    int[] worse = new int[columns];
    for (int rays = mode == Mode.FRONTIER ? 1 + random.nextInt(columns) : 0; rays > 0; rays--) {
      worse[random.nextInt(columns)] = random.nextBoolean() ? 1 : -1;
    }
    return worse;
  }

  private static HullOptions options(boolean exact, int[] worse) {
    return HullOptions.builder()
        .exact(exact)
        .minimize(IntStream.range(0, worse.length).filter(j -> worse[j] > 0).toArray())
        .maximize(IntStream.range(0, worse.length).filter(j -> worse[j] < 0).toArray())
        .build();
  }

  /** A small lattice, the corners of a cube, or layers of one, in odd units. */
  public void lattice(Random random, Routing routing, Mode mode) {
    double[][] rows =
        switch (random.nextInt(6)) {
          case 0 ->
              Clouds.of(
                  5 + random.nextInt(20), 2 + random.nextInt(6), () -> 2 * random.nextInt(2) - 1);
          case 1 ->
              Clouds.of(40, 2 + random.nextInt(2), () -> random.nextInt(40) + random.nextInt(40));
          default -> Clouds.lattice(random);
        };
    int[] worse = worse(random, mode, rows[0].length);
    HullOptions options =
        options(mode == Mode.EXACT || (mode == Mode.FRONTIER && random.nextInt(3) == 0), worse);
    long[] expected = ExactReference.vertices(rows, worse);
    for (int column = 0; column < worse.length && random.nextBoolean(); column++) {
      int unit = random.nextInt(-1000, 1000);
      for (double[] row : rows) {
        row[column] = Math.scalb(row[column], unit);
      }
    }
    check(rows, options, routing, mode, expected);
  }

  /** A {@linkplain Clouds#wild wild} cloud. */
  public void wild(Random random, Routing routing, Mode mode) {
    double[][] rows = Clouds.wild(random);
    int[] worse = worse(random, mode, rows[0].length);
    boolean exact = mode == Mode.EXACT || (mode == Mode.FRONTIER && random.nextBoolean());
    HullOptions options = options(exact, worse);
    check(
        rows,
        options,
        routing,
        mode,
        exact ? ExactReference.vertices(rows, worse) : carefully(rows, options));
  }

  /** The first rows of a bent cloud. */
  public void bent(Random random, Routing routing, Mode mode, int most) {
    double[][] all = BentCloud.of(random.nextInt(1 << 30)).points();
    // Rows on faces to within rounding take integers, whose cost grows steeply with the columns.
    int count = mode == Mode.EXACT && all[0].length > 8 ? Math.min(most, 16) : most;
    double[][] rows = Arrays.copyOf(all, Math.min(all.length, count));
    HullOptions options = options(mode == Mode.EXACT, worse(random, mode, rows[0].length));
    if (mode != Mode.EXACT && random.nextInt(3) == 0) {
      options = options.toBuilder().tolerance(Math.pow(10, -random.nextDouble(2, 14))).build();
    }
    check(rows, options, routing.without(Route.COARSE_COVER), mode, carefully(rows, options));
  }

  /** The layers of a small lattice. */
  public void layers(Random random, Routing routing, Mode mode) {
    int side = 3 + random.nextInt(30);
    double[][] rows = Clouds.of(30, 2 + random.nextInt(4) / 3, () -> random.nextInt(side));
    try (PointSet points = PointSet.of(rows)) {
      HullOptions options = options(mode == Mode.EXACT, new int[0]);
      assertArrayEquals(
          ExactReference.layers(rows),
          routing
              .recording(plans.get(mode))
              .call(() -> Hyperhull.layers(points, Integer.MAX_VALUE, options)));
    }
  }

  private static long[] carefully(double[][] rows, HullOptions options) {
    return Routing.AUTOMATIC
        .without(Route.values())
        .call(() -> Clouds.search(rows, options))
        .vertices();
  }

  private void check(
      double[][] rows, HullOptions options, Routing routing, Mode mode, long[] expected) {
    assertArrayEquals(
        expected,
        routing.recording(plans.get(mode)).call(() -> Clouds.proved(rows, options)).vertices());
    assertArrayEquals(expected, routing.call(() -> Clouds.search(rows, options)).vertices());
  }
}
