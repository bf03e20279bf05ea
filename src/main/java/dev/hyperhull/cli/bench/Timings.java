package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.JsonObject;
import java.util.List;
import java.util.stream.IntStream;

/** All that was timed: the results, and for the built-in suite the kernels' rates. */
record Timings(List<Result> results, List<KernelRate> kernels) {
  static Timings from(JsonObject stored) {
    return new Timings(
        stored.list("results", JsonObject.class).stream().map(Result::from).toList(),
        stored.list("kernels", JsonObject.class).stream().map(KernelRate::from).toList());
  }

  /** These timings with those of the same command in another JVM. */
  Timings and(Timings other) {
    return new Timings(
        IntStream.range(0, results.size())
            .mapToObj(i -> results.get(i).and(other.results.get(i)))
            .toList(),
        IntStream.range(0, kernels.size())
            .mapToObj(i -> kernels.get(i).best(other.kernels.get(i)))
            .toList());
  }
}
