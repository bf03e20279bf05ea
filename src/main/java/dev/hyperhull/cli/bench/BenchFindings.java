package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.Findings;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.report.Chart;
import dev.hyperhull.cli.report.Sheet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The timings as JSON, as text and as charts, beside a baseline if there is one. */
record BenchFindings(Timings timings, @Nullable Baseline baseline) implements Findings {
  static final String UNSETTLED = "not settled: ";

  /** The most samples of one result that a chart shows. */
  private static final int DRAWN_SAMPLES = 150;

  private List<Result> results() {
    return timings.results();
  }

  private Optional<Baseline.Comparison> compare(Result result) {
    return baseline == null ? Optional.empty() : baseline.compare(result);
  }

  boolean isSlower() {
    return results().stream()
        .map(this::compare)
        .flatMap(Optional::stream)
        .anyMatch(Baseline.Comparison::slower);
  }

  @Override
  public List<String> inputs() {
    return results().stream().map(result -> result.subject().input()).distinct().toList();
  }

  @Override
  public List<String> kernels() {
    return results().stream().map(result -> result.subject().width()).toList();
  }

  /** What a reader of the figures should know. */
  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    Map<String, List<Result>> byDoubt =
        results().stream()
            .filter(result -> !result.doubt().isEmpty())
            .collect(Collectors.groupingBy(Result::doubt, LinkedHashMap::new, Collectors.toList()));
    byDoubt.forEach(
        (doubt, own) ->
            notes.add(
                (own.size() == results().size()
                        ? ""
                        : own.stream().map(this::name).collect(Collectors.joining("; ", "", ": ")))
                    + UNSETTLED
                    + doubt));
    if (baseline == null) {
      return notes;
    }
    if (!baseline.isFromThisCpu()) {
      notes.add(
          baseline.file()
              + " was measured on another CPU ("
              + Refusal.printable(baseline.cpu())
              + ")");
    }
    for (Result result : results()) {
      Baseline.Comparison comparison = compare(result).orElse(null);
      if (comparison == null) {
        notes.add(result.subject() + ": " + baseline.file() + " has no such result");
      } else if (!answer(comparison.stored()).equals(answer(result))) {
        notes.add(
            result.subject()
                + ": it found "
                + answer(result)
                + ", and the baseline "
                + answer(comparison.stored()));
      } else if (comparison.machine() > 1 + baseline.threshold()) {
        notes.add(
            Figures.format(
                "%s: the machine itself took %.2f times as long as for the baseline, which widens"
                    + " the interval",
                result.subject(), comparison.machine()));
      } else if (!comparison.stored().doubt().isEmpty()) {
        notes.add(result.subject() + ": its baseline had not settled");
      }
    }
    return notes;
  }

  /** A single result's keys also stand at the top. */
  @Override
  public JsonObject json() {
    List<JsonObject> all =
        results().stream()
            .map(
                result -> {
                  JsonObject json = result.json();
                  return baseline == null
                      ? json
                      : json.put(
                          "baseline", compare(result).map(Baseline.Comparison::json).orElse(null));
                })
            .toList();
    JsonObject json =
        all.size() == 1
            ? new JsonObject().putAll(all.getFirst())
            : new JsonObject()
                .put("settled", results().stream().allMatch(result -> result.doubt().isEmpty()));
    if (baseline != null) {
      json.put("slower", isSlower());
    }
    return json.put("results", all)
        .put("kernels", timings.kernels().stream().map(KernelRate::json).toList());
  }

  @Override
  public void describe(Sheet sheet) {
    if (results().size() == 1) {
      describeAlone(results().getFirst(), sheet);
    } else {
      tabulate(sheet);
    }
    sheet.warn(notes());
    draw(sheet);
    if (!timings.kernels().isEmpty()) {
      describeSuite(sheet);
    }
    if (baseline != null) {
      describeChanges(baseline, sheet);
    }
  }

  private static String answer(Result result) {
    return result.answer().entrySet().stream()
        .map(
            entry ->
                entry.getKey().equals("volume")
                    ? "volume " + Figures.shortest(entry.getValue().doubleValue())
                    : entry.getValue() + " " + entry.getKey())
        .findFirst()
        .orElse("load");
  }

  private static void describeAlone(Result result, Sheet sheet) {
    Subject subject = result.subject();
    Estimate median = result.median();
    DoubleSummaryStatistics range = Arrays.stream(result.samples()).summaryStatistics();
    sheet.line(
        Figures.format(
            "%s of %d rows in %d columns", answer(result), subject.rows(), subject.columns()));
    sheet.line(
        Figures.format(
            "median %.6f s (%.6f to %.6f) over %d runs, %.0f rows a second",
            median.value(),
            range.getMin(),
            range.getMax(),
            range.getCount(),
            subject.rows() / median.value()));
    sheet.line("95% interval of the median: " + median.range(Figures::time));
    sheet.line(
        "percentiles: "
            + result.percentiles().entrySet().stream()
                .map(entry -> entry.getKey() + " " + Figures.time(entry.getValue()))
                .collect(Collectors.joining(", ")));
    sheet.line(
        "input: "
            + Figures.bytes(subject.bytes() / median.value())
            + " a second; heap: "
            + Figures.bytes(result.allocated())
            + " allocated a run");
    sheet.line("settled: " + (result.doubt().isEmpty() ? "yes" : "no"));
    sheet.line("threads: " + subject.threads());
    sheet.line("kernel: " + subject.kernel());
    if (!result.counters().isEmpty()) {
      sheet.line("work: " + result.counters());
    }
  }

  private void tabulate(Sheet sheet) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "input",
            "job",
            "kernel",
            "threads",
            "median",
            "95% interval",
            "relative",
            "rows/s",
            "input/s",
            "allocated",
            "settled"));
    for (Result result : results()) {
      Subject subject = result.subject();
      Estimate median = result.median();
      double first =
          results().stream()
              .filter(other -> other.subject().input().equals(subject.input()))
              .findFirst()
              .orElseThrow()
              .median()
              .value();
      rows.add(
          List.of(
              Refusal.printable(subject.input()),
              subject.job().toString(),
              subject.width(),
              "" + subject.threads(),
              Figures.time(median.value()),
              median.range(time -> Figures.format("%+.0f%%", 100 * (time / median.value() - 1))),
              Figures.format("%.2f", median.value() / first),
              Figures.many(subject.rows() / median.value()),
              Figures.bytes(subject.bytes() / median.value()),
              Figures.bytes(result.allocated()),
              result.doubt().isEmpty() ? "yes" : "no"));
    }
    sheet.table(rows, 3);
  }

  /** Names a result by what sets it apart from the others. */
  private String name(Result result) {
    Stream<Function<Subject, String>> parts =
        Stream.of(
            subject -> Refusal.printable(subject.input()),
            subject -> subject.job().toString(),
            subject -> "kernel " + subject.width(),
            subject -> Figures.count(subject.threads(), "thread", "threads"));
    String name =
        parts
            .filter(
                part -> results().stream().map(Result::subject).map(part).distinct().count() > 1)
            .map(part -> part.apply(result.subject()))
            .collect(Collectors.joining(", "));
    return name.isEmpty() ? result.subject().job().toString() : name;
  }

  private static double[] drawnSamples(Result result) {
    double[] all = result.samples();
    return Arrays.stream(RowLists.spread(all.length, DRAWN_SAMPLES))
        .mapToDouble(i -> all[i])
        .toArray();
  }

  private void draw(Sheet sheet) {
    Chart.Axis time = new Chart.Axis("time of a run", Chart.Spacing.LOGARITHMIC, Figures::time);
    sheet.chart(
        "Each row has the median with its 95% interval, over single runs in grey. A red one has not"
            + " settled.",
        Chart.intervals(
            time,
            results().stream()
                .map(
                    result ->
                        result
                            .median()
                            .row(name(result), drawnSamples(result), !result.doubt().isEmpty()))
                .toList()));
    List<Chart.Series> curves =
        results().stream()
            .map(
                result -> {
                  double[] samples = drawnSamples(result);
                  return new Chart.Series(
                      name(result),
                      IntStream.range(0, samples.length)
                          .mapToObj(
                              i ->
                                  new double[] {
                                    100.0 * i / Math.max(1, samples.length - 1), samples[i]
                                  })
                          .toList());
                })
            .toList();
    sheet.chart(
        "The runs in their order. A slope is drift, and a step that all curves share is the"
            + " machine.",
        Chart.curves(
            new Chart.Axis(
                "share of the runs", Chart.Spacing.LINEAR, share -> Figures.rounded(share) + "%"),
            time,
            curves));
  }

  private void describeSuite(Sheet sheet) {
    sheet.heading("The machine");
    results().stream()
        .collect(
            Collectors.groupingBy(
                result -> result.subject().settings(),
                LinkedHashMap::new,
                Collectors.averagingDouble(result -> Math.log(result.median().value()))))
        .forEach(
            (settings, mean) ->
                sheet.line(
                    "geometric mean of the suite with "
                        + settings
                        + ": "
                        + Figures.time(Math.exp(mean))));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("on one core", "kernel", "GFLOP/s", "measured peak", "share")));
    for (KernelRate rate : timings.kernels()) {
      rows.add(
          List.of(
              rate.name(),
              rate.width(),
              Figures.rounded(rate.gflops()),
              Figures.rounded(rate.peak()),
              Double.isNaN(rate.peak())
                  ? "none"
                  : Figures.format("%.0f%%", 100 * rate.gflops() / rate.peak())));
    }
    sheet.table(rows, 2);
  }

  private void describeChanges(Baseline stored, Sheet sheet) {
    sheet.heading("Against " + stored.file());
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("result", "verdict", "baseline", "now", "ratio", "95% interval")));
    List<Chart.Row> bars = new ArrayList<>();
    DoubleFunction<String> ratio = value -> Figures.format("%.2f", value);
    for (Result result : results()) {
      compare(result)
          .ifPresent(
              change -> {
                rows.add(
                    List.of(
                        name(result),
                        change.verdict(),
                        Figures.time(change.stored().median().value()),
                        Figures.time(result.median().value()),
                        ratio.apply(change.ratio().value()),
                        change.ratio().range(ratio)));
                bars.add(change.ratio().row(name(result), new double[0], change.slower()));
              });
    }
    sheet.table(rows, 2);
    sheet.chart(
        "The dashed lines are no change and the threshold. A job is slower if its whole interval"
            + " lies beyond both.",
        Chart.intervals(
            new Chart.Axis(
                "time as a multiple of the baseline's",
                Chart.Spacing.LOGARITHMIC,
                Figures::rounded),
            bars,
            1,
            1 + stored.threshold()));
  }
}
