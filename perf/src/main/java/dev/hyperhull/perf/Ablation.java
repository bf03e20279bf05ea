package dev.hyperhull.perf;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints, for each file, how many times longer the search takes without each of its parts. */
public final class Ablation {
  private static final int LEAST_ROUNDS = 3;

  /** Long enough for the JIT to have finished. */
  private static final long NANOS_PER_FILE = 10_000_000_000L;

  private record Variant(String name, Kernel kernel, int threads, Tuning tuning, Route... off) {}

  private Ablation() {}

  public static void main(String[] arguments) throws IOException {
    Kernels.warmUp();
    Kernel vector = Kernels.auto();
    int threads = Runtime.getRuntime().availableProcessors();
    Tuning base = Tuning.DEFAULT;
    List<Variant> variants =
        List.of(
            new Variant("all parts", vector, threads, base),
            new Variant("no SIMD", Kernels.scalar(), threads, base),
            new Variant("one thread", vector, 1, base),
            new Variant("no warm start", vector, threads, base.withFirstOrderAlways()),
            new Variant("no projected gradient", vector, threads, base.with(Setting.HAND_OVER, 0)),
            new Variant("no whitening", vector, threads, base, Route.WHITENING));
    System.out.println(
        "| workload | "
            + variants.stream().map(Variant::name).collect(Collectors.joining(" | "))
            + " |");
    System.out.println("|---".repeat(variants.size() + 1) + "|");
    for (String file : arguments) {
      Points points = load(Path.of(file));
      double[] best = new double[variants.size()];
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      Set<String> answers = new HashSet<>();
      long end = System.nanoTime() + NANOS_PER_FILE;
      for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
        Arrays.setAll(best, i -> Math.min(best[i], seconds(points, variants.get(i), answers)));
      }
      if (answers.size() > 1) {
        throw new IllegalStateException("the variants disagree on " + file);
      }
      String ratios =
          Arrays.stream(best)
              .skip(1)
              .mapToObj(time -> String.format(Locale.ROOT, "%.1f×", time / best[0]))
              .collect(Collectors.joining(" | "));
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f s | %s |%n",
          Path.of(file).getFileName().toString().replaceAll("\\..*", ""),
          best[0],
          ratios);
    }
  }

  private static Points load(Path file) throws IOException {
    try (Table table = PointReader.read(file, ReadOptions.defaults())) {
      PointStore store = new PointStore(table.points().columns());
      IntStream.range(0, table.points().rows())
          .forEach(row -> store.append(table.points().row(row), 0));
      return store.seal();
    }
  }

  private static double seconds(Points points, Variant variant, Set<String> answers) {
    Goal goal =
        new Goal(Goal.DEFAULT_TOLERANCE, false, new int[points.columns()], Integer.MAX_VALUE);
    long start = System.nanoTime();
    try (Workers workers = Workers.of(variant.kernel, variant.threads)) {
      int[] vertices =
          new VertexSearch(
                  new Search(
                      Routing.AUTOMATIC.without(variant.off),
                      variant.tuning,
                      workers,
                      new WorkCounters(),
                      false))
              .run(points, goal)
              .vertices();
      double seconds = (System.nanoTime() - start) / 1e9;
      answers.add(Arrays.toString(vertices));
      return seconds;
    }
  }
}
