package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** The times of one subject, from one JVM or several. */
record Result(
    Subject subject, Map<String, Number> answer, Map<String, ?> counters, List<Launch> launches) {
  /** The same result with the launches of another. */
  Result and(Result other) {
    return new Result(
        subject,
        answer,
        counters,
        Stream.concat(launches.stream(), other.launches.stream()).toList());
  }

  double[] samples() {
    return launches.stream().flatMapToDouble(launch -> Arrays.stream(launch.seconds())).toArray();
  }

  double[] launchMedians() {
    return launches.stream().mapToDouble(launch -> launch.median().value()).toArray();
  }

  /** The median of all runs. Its interval also covers that of the launches' medians. */
  Estimate median() {
    Estimate runs = Estimate.median(samples(), Launch.INDEPENDENT * launches.size());
    Estimate across = Estimate.median(launchMedians(), launches.size());
    return new Estimate(
        Math.min(runs.low(), across.low()), runs.value(), Math.max(runs.high(), across.high()));
  }

  double allocated() {
    return Figures.median(launches.stream().mapToDouble(Launch::allocated).toArray());
  }

  double yardstick() {
    return Figures.median(launches.stream().mapToDouble(Launch::yardstick).toArray());
  }

  /** Why the times of some launch have not settled; empty if all have. */
  String doubt() {
    return launches.stream()
        .map(Launch::doubt)
        .filter(doubt -> !doubt.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Seconds by the name of a percentile. */
  Map<String, Double> percentiles() {
    Histogram nanos = new Histogram(3);
    Arrays.stream(samples()).forEach(seconds -> nanos.recordValue(Math.round(seconds * 1e9)));
    Map<String, Double> all = new LinkedHashMap<>();
    IntStream.of(50, 90, 99)
        .forEach(share -> all.put("p" + share, nanos.getValueAtPercentile(share) / 1e9));
    return all;
  }

  JsonObject json() {
    Estimate median = median();
    DoubleSummaryStatistics range = Arrays.stream(samples()).summaryStatistics();
    JsonObject json = subject.json();
    answer.forEach(json::put);
    return json.put("median_seconds", median.value())
        .put("median_interval_seconds", median.interval())
        .put("min_seconds", range.getMin())
        .put("max_seconds", range.getMax())
        .put("percentiles_seconds", percentiles())
        .put("runs", range.getCount())
        .put("rows_per_second", Math.round(subject.rows() / median.value()))
        .put("bytes_per_second", Math.round(subject.bytes() / median.value()))
        .put("allocated_bytes", Math.round(allocated()))
        .put("settled", doubt().isEmpty())
        .put("note", doubt().isEmpty() ? null : doubt())
        .put("counters", counters)
        .put("forks", launches.stream().map(Result::json).toList())
        .put("samples_seconds", samples());
  }

  private static JsonObject json(Launch launch) {
    return new JsonObject()
        .put("runs", launch.seconds().length)
        .put("median_seconds", launch.median().value())
        .put("allocated_bytes", Math.round(launch.allocated()))
        .put("yardstick_seconds", launch.yardstick())
        .put("note", launch.doubt().isEmpty() ? null : launch.doubt());
  }

  static Result from(JsonObject stored) {
    double[] samples =
        stored.list("samples_seconds", Number.class).stream()
            .mapToDouble(Number::doubleValue)
            .toArray();
    List<JsonObject> forks = stored.list("forks", JsonObject.class);
    int[] runs = forks.stream().mapToInt(fork -> (int) fork.number("runs")).toArray();
    if (!Arrays.stream(samples).allMatch(seconds -> seconds > 0 && Double.isFinite(seconds))
        || forks.stream().anyMatch(fork -> fork.number("yardstick_seconds") <= 0)
        || Arrays.stream(runs).min().orElse(0) < 1
        || Arrays.stream(runs).asLongStream().sum() != samples.length) {
      throw new IllegalArgumentException(
          "\"samples_seconds\" must hold a positive time for each of the runs in \"forks\"");
    }
    List<Launch> launches = new ArrayList<>();
    for (int i = 0, from = 0; i < runs.length; from += runs[i++]) {
      JsonObject fork = forks.get(i);
      launches.add(
          new Launch(
              Arrays.copyOfRange(samples, from, from + runs[i]),
              fork.number("allocated_bytes"),
              fork.number("yardstick_seconds"),
              fork.has("note") ? fork.text("note") : ""));
    }
    Map<String, Number> answer = new LinkedHashMap<>();
    Job.ANSWERS.stream()
        .filter(stored.entries()::containsKey)
        .forEach(
            key ->
                answer.put(
                    key,
                    stored.has(key) ? stored.get(key, Number.class) : Double.POSITIVE_INFINITY));
    JsonObject counts = stored.get("counters", JsonObject.class);
    Map<String, Number> counters = new LinkedHashMap<>();
    counts.entries().keySet().forEach(key -> counters.put(key, counts.get(key, Number.class)));
    return new Result(Subject.from(stored), answer, counters, launches);
  }
}
