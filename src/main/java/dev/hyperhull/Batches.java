package dev.hyperhull;

import dev.hyperhull.parallel.Workers;
import dev.hyperhull.query.BatchLocator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks a hull about every row of a point set, on the threads of its options. */
record Batches(Hull hull, PointSet points) {
  boolean[] contains() {
    boolean[] inside = new boolean[points.rows()];
    forEachRun(
        (query, numbers, run) -> {
          boolean[] found = query.containsEach(run);
          IntStream.range(0, run.length).forEach(i -> inside[numbers[i]] = found[i]);
        });
    return inside;
  }

  List<Optional<HullProjection>> project(Units units) {
    @Nullable HullProjection[] all = new HullProjection[points.rows()];
    forEachRun(
        (query, numbers, run) -> {
          List<HullProjection> found = query.projectEach(run, units);
          IntStream.range(0, run.length).forEach(i -> all[numbers[i]] = found.get(i));
        });
    return Arrays.stream(all).map(Optional::<HullProjection>ofNullable).toList();
  }

  long[] maximize() {
    long[] winners = new long[points.rows()];
    Arrays.fill(winners, -1);
    forEachRun(
        (query, numbers, run) ->
            IntStream.range(0, run.length)
                .forEach(i -> winners[numbers[i]] = query.maximize(run[i])));
    return winners;
  }

  /** Asks about the rows that hold a point, in runs that are long enough to share their scans. */
  private void forEachRun(RunOfRows call) {
    hull.requireColumns(points.columns());
    try (Workers workers = hull.options().workers(hull::requireOpen)) {
      int count = points.numbering().held();
      hull.index();
      int grain = BatchLocator.grain(hull.columns(), count, hull.options().threads());
      workers.forEach(
          "querying",
          Workers.tasks(count, grain),
          () -> new HullQuery(hull, null, workers::checkpoint),
          (query, run) -> {
            int[] numbers = new int[Math.min(grain, count - run * grain)];
            Arrays.setAll(numbers, i -> points.numbering().number(run * grain + i));
            call.ask(
                query,
                numbers,
                Arrays.stream(numbers).mapToObj(points::row).toArray(double[][]::new));
          });
    }
  }

  private interface RunOfRows {
    void ask(HullQuery query, int[] numbers, double[][] rows);
  }
}
