package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.PointSet;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.CloudShape;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/**
 * Measures one setting at a time on a few generated clouds. Candidates take turns within each
 * round, so that a slow moment of the machine hits all alike, and a default gives way only to a
 * gain beyond the noise.
 */
final class Tuner implements AutoCloseable {
  private static final int LEAST_ROUNDS = 5;

  /** Gains under this are not worth a setting of their own, however quiet the machine. */
  private static final double LEAST_NOISE = 0.02;

  /** A setting: its name, its candidates with the default among them, and how to apply one. */
  private record Knob(
      String name,
      List<String> values,
      String initial,
      BiFunction<TuningProfile, String, TuningProfile> with) {}

  private final List<PointSet> clouds = new ArrayList<>();
  private final double seconds;
  private final Consumer<String> table;

  /**
   * Prepares clouds on which the whole tuning takes about this long; table rows go to the consumer.
   */
  Tuner(double seconds, Consumer<String> table) {
    this.seconds = seconds;
    this.table = table;
    double size = Math.clamp(seconds / 60, 0.02, 1);
    clouds.add(cloud(CloudShape.BALL, (int) (200_000 * size), 3));
    clouds.add(cloud(CloudShape.CUBE, (int) (5000 * size), 9));
    clouds.add(cloud(CloudShape.GAUSSIAN, (int) (3000 * size), 22));
    clouds.add(cloud(CloudShape.MIXTURES, (int) (1500 * size), 40));
  }

  private static PointSet cloud(CloudShape shape, int rows, int columns) {
    Supplier<double[]> source = shape.rows(columns, 1, 60, 6);
    return PointSet.of(Stream.generate(source).limit(rows).toArray(double[][]::new));
  }

  TuningProfile run() {
    TuningProfile best = TuningProfile.defaults();
    List<Knob> knobs = knobs(best);
    table.accept(
        Figures.format("%-10s %-8s %10s %7s %7s", "setting", "value", "time ms", "noise", "gain"));
    for (Knob knob : knobs) {
      best = measure(knob, best, seconds / knobs.size());
    }
    return best;
  }

  private static List<Knob> knobs(TuningProfile base) {
    List<String> widths = new ArrayList<>(List.of("auto", "scalar"));
    IntStream.of(128, 256)
        .filter(bits -> bits < Kernels.nativeBits())
        .forEach(bits -> widths.add(Integer.toString(bits)));
    int all = base.threads();
    return List.of(
        new Knob(
            "kernel",
            widths,
            "auto",
            (p, v) ->
                TuningProfile.of(
                    KernelWidth.parse(v), p.threads(), p.tileRows(), p.batch(), p.handOver())),
        numeric(
            "tileRows",
            base.tileRows(),
            IntStream.of(64, 1024, 4096),
            (p, v) -> TuningProfile.of(p.kernel(), p.threads(), v, p.batch(), p.handOver())),
        numeric(
            "batch",
            base.batch(),
            IntStream.of(4, 8, 16, 32),
            (p, v) -> TuningProfile.of(p.kernel(), p.threads(), p.tileRows(), v, p.handOver())),
        numeric(
            "handOver",
            base.handOver(),
            IntStream.of(2, 8, 32),
            (p, v) -> TuningProfile.of(p.kernel(), p.threads(), p.tileRows(), p.batch(), v)),
        numeric(
            "threads",
            all,
            IntStream.of(1, Math.max(1, all / 2), Math.max(1, all - 1)),
            (p, v) -> TuningProfile.of(p.kernel(), v, p.tileRows(), p.batch(), p.handOver())));
  }

  private static Knob numeric(
      String name,
      int initial,
      IntStream others,
      BiFunction<TuningProfile, Integer, TuningProfile> with) {
    List<String> values =
        IntStream.concat(IntStream.of(initial), others)
            .distinct()
            .sorted()
            .mapToObj(Integer::toString)
            .toList();
    return new Knob(
        name,
        values,
        Integer.toString(initial),
        (profile, value) -> with.apply(profile, Integer.valueOf(value)));
  }

  private TuningProfile measure(Knob knob, TuningProfile base, double budget) {
    List<TuningProfile> candidates =
        knob.values.stream().map(value -> knob.with.apply(base, value)).toList();
    rounds(candidates, budget / 3, 1);
    double[][] times = rounds(candidates, 2 * budget / 3, LEAST_ROUNDS);
    int initial = knob.values.indexOf(knob.initial);
    double[] gains =
        Arrays.stream(times)
            .mapToDouble(own -> 1 - Figures.median(own) / Figures.median(times[initial]))
            .toArray();
    int chosen = initial;
    for (int i = 0; i < times.length; i++) {
      if (gains[i] > Math.max(LEAST_NOISE, noise(times[i]) + noise(times[initial]))
          && gains[i] > gains[chosen]) {
        chosen = i;
      }
    }
    for (int i = 0; i < times.length; i++) {
      String remark =
          i == chosen
              ? (i == initial ? "  default, kept" : "  chosen")
              : i == initial ? "  default" : "";
      table.accept(
          Figures.format(
              "%-10s %-8s %10.1f %6.1f%% %6.1f%%%s",
              knob.name,
              knob.values.get(i),
              1000 * Figures.median(times[i]),
              100 * noise(times[i]),
              100 * gains[i],
              remark));
    }
    return candidates.get(chosen);
  }

  /** Seconds by candidate and round. */
  private double[][] rounds(List<TuningProfile> candidates, double budget, int least) {
    List<double[]> rounds = new ArrayList<>();
    for (long start = System.nanoTime();
        rounds.size() < least || Figures.secondsSince(start) < budget; ) {
      rounds.add(candidates.stream().mapToDouble(this::time).toArray());
    }
    return IntStream.range(0, candidates.size())
        .mapToObj(i -> rounds.stream().mapToDouble(round -> round[i]).toArray())
        .toArray(double[][]::new);
  }

  private double time(TuningProfile profile) {
    HullOptions options = HullOptions.builder().profile(profile).build();
    long start = System.nanoTime();
    clouds.forEach(cloud -> Hyperhull.vertices(cloud, options));
    return Figures.secondsSince(start);
  }

  /** The median absolute deviation, as a share of the median. */
  private static double noise(double[] times) {
    double median = Figures.median(times);
    return Figures.median(Arrays.stream(times).map(time -> Math.abs(time - median)).toArray())
        / median;
  }

  @Override
  public void close() {
    CloseHelper.closeAll(clouds);
  }
}
