package dev.hyperhull.cli.latency;

import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.shell.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * One spell of load, with all that was seen during it.
 *
 * @param rate the queries a second that were due, or 0 for a closed loop
 * @param stalls the machine's own delays, in nanoseconds
 * @param writer the additions to the hull; null if it did not grow
 */
record Trial(
    double rate,
    LoadDriver.Tally queries,
    PauseLog.Pauses pauses,
    Histogram stalls,
    LoadDriver.@Nullable Tally writer) {
  private static final List<String> PERCENTILES = List.of("50", "90", "99", "99.9", "99.99");
  static final double NANOS_PER_MICRO = 1000;

  /** Whether it took its load, with 99 queries in 100 within a limit in nanoseconds. */
  boolean keeps(double limit) {
    return rate > 0 && !queries.overloaded() && queries.total().getValueAtPercentile(99) <= limit;
  }

  String load() {
    return rate == 0 ? "closed loop" : Figures.shortest(rate) + " a second";
  }

  /** The percentiles, the maximum and the mean of nanoseconds, in microseconds. */
  static Map<String, Double> micros(Histogram nanos) {
    Map<String, Double> micros = new LinkedHashMap<>();
    PERCENTILES.forEach(
        share ->
            micros.put(
                "p" + share,
                nanos.getValueAtPercentile(Double.parseDouble(share)) / NANOS_PER_MICRO));
    micros.put("max", nanos.getMaxValue() / NANOS_PER_MICRO);
    micros.put("mean", Math.round(nanos.getMean()) / NANOS_PER_MICRO);
    return micros;
  }

  JsonObject json() {
    JsonObject collector =
        new JsonObject()
            .put("count", pauses.count())
            .put("total_microseconds", 1000 * pauses.millis())
            .put("max_microseconds", 1000 * pauses.longestMillis());
    return new JsonObject()
        .put("rate", rate == 0 ? null : rate)
        .putAll(json(queries))
        .put("gc_pauses", collector)
        .put("machine_stalls", new JsonObject().put("microseconds", micros(stalls)))
        .put("writer", writer == null ? null : json(writer));
  }

  private static JsonObject json(LoadDriver.Tally tally) {
    return new JsonObject()
        .put("count", tally.completed() + tally.neverRan())
        .put("microseconds", micros(tally.total()))
        .put("seconds", tally.seconds())
        .put("achieved_rate", tally.achievedRate())
        .put("overloaded", tally.overloaded())
        .put("completed", tally.completed())
        .put("never_ran", tally.neverRan());
  }
}
