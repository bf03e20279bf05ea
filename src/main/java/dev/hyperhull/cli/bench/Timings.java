package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All that was timed: the results, and for the built-in suite the kernels' rates. */
record Timings(List<Result> results, List<KernelRate> kernels) {
  static Timings from(JsonObject stored) {
    return new Timings(
        stored.list("results", JsonObject.class).stream().map(Result::from).toList(),
        stored.list("kernels", JsonObject.class).stream().map(KernelRate::from).toList());
  }

  /** The timings of several kernels, with the results for one input and job together. */
  static Timings sideBySide(List<Timings> parts) {
    Map<List<Object>, List<Result>> byWork =
        parts.stream()
            .flatMap(part -> part.results.stream())
            .collect(
                Collectors.groupingBy(
                    result -> List.of(result.subject().input(), result.subject().job()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return new Timings(
        byWork.values().stream().flatMap(List::stream).toList(),
        parts.stream().flatMap(part -> part.kernels.stream()).toList());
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
