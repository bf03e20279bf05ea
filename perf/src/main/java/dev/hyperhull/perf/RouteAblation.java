package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/**
 * Prints, for each file, how many times longer its search takes without each route that it takes,
 * and then each route's best figure. A file may be followed by {@code :exact}, {@code :layers}, or
 * a colon and a tolerance.
 */
public final class RouteAblation {
  /** A search without a route is given up once it has taken this many times as long. */
  private static final int PATIENCE = 10;

  private static final int LEAST_ROUNDS = 3;
  private static final double SECONDS_PER_FILE = 5;

  private record Gain(double ratio, String workload) {}

  private RouteAblation() {}

  public static void main(String[] arguments) throws IOException {
    Hyperhull.warmUp();
    Map<Route, Gain> best = new EnumMap<>(Route.class);
    System.out.println("| workload | all routes | without each |\n|---|---|---|");
    for (String argument : arguments) {
      String[] parts = (argument + ":vertices").split(":");
      Path file = Path.of(parts[0]);
      String name = file.getFileName().toString().replaceAll("\\..*", "");
      try (Table table = PointReader.read(file, ReadOptions.defaults())) {
        ablate(name, table.points(), parts[1])
            .forEach(
                (route, ratio) ->
                    best.merge(route, new Gain(ratio, name), (a, b) -> a.ratio >= b.ratio ? a : b));
      }
    }
    System.out.println("\n| route | buys most | on |\n|---|---|---|");
    for (Route route : Route.values()) {
      Gain gain = best.getOrDefault(route, new Gain(1, "nothing: it was not taken"));
      System.out.println(
          "| " + route.label() + " | " + times(gain.ratio) + " | " + gain.workload + " |");
    }
  }

  private static String times(double ratio) {
    return ratio >= PATIENCE
        ? "over " + PATIENCE + "×"
        : String.format(Locale.ROOT, "%.2f×", ratio);
  }

  private static Map<Route, Double> ablate(String name, PointSet points, String job) {
    Plan plan = new Plan();
    Object expected = run(points, job, Routing.AUTOMATIC.recording(plan), Duration.ofHours(1));
    Map<Route, Double> without = new EnumMap<>(Route.class);
    for (Route route : Route.values()) {
      if (plan.decidedBy(route) > 0) {
        without.put(route, Double.MAX_VALUE);
      }
    }
    double with = Double.MAX_VALUE;
    long end = System.nanoTime() + (long) (1e9 * SECONDS_PER_FILE);
    for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
      with = Math.min(with, seconds(points, job, Routing.AUTOMATIC, 3600, expected));
      for (Route route : without.keySet()) {
        // The first round still waits for the JIT, and a large loss needs no third look.
        if (round < 2 || without.get(route) < 3 * with || with < 0.01) {
          Object rows = route == Route.COARSE_COVER ? null : expected;
          double time =
              seconds(points, job, Routing.AUTOMATIC.without(route), PATIENCE * with, rows);
          without.merge(route, time, Math::min);
        }
      }
    }
    double base = with;
    without.replaceAll((_, time) -> time / base);
    String cells =
        without.entrySet().stream()
            .map(entry -> entry.getKey().label() + " " + times(entry.getValue()))
            .collect(Collectors.joining(", "));
    System.out.printf(Locale.ROOT, "| %s | %.4f s | %s |%n", name, with, cells);
    return without;
  }

  private static double seconds(
      PointSet points, String job, Routing routing, double limit, Object expected) {
    long start = System.nanoTime();
    try {
      Object found = run(points, job, routing, Duration.ofNanos((long) (1e9 * limit)));
      double seconds = (System.nanoTime() - start) / 1e9;
      if (expected != null && !Objects.deepEquals(expected, found)) {
        throw new IllegalStateException("the answer differs without " + routing.off());
      }
      return seconds;
    } catch (CancellationException e) {
      return Double.MAX_VALUE;
    }
  }

  private static Object run(PointSet points, String job, Routing routing, Duration limit) {
    HullOptions.Builder builder = HullOptions.builder().timeout(limit).exact(job.equals("exact"));
    HullOptions options =
        (Character.isDigit(job.charAt(0)) ? builder.tolerance(Double.parseDouble(job)) : builder)
            .build();
    return routing.call(
        () ->
            job.equals("layers")
                ? Hyperhull.layers(points, 50, options)
                : Hyperhull.vertices(points, options).vertices());
  }
}
