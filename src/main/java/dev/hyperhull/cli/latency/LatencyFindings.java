package dev.hyperhull.cli.latency;

import dev.hyperhull.cli.measure.Findings;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.report.Chart;
import dev.hyperhull.cli.report.Sheet;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * The trials as JSON, as text and as charts.
 *
 * @param inputs the files of the points, of the queries, and of any rows that were added
 * @param limit the nanoseconds that the 99th percentile was to keep; null if no rate was searched
 *     for
 */
record LatencyFindings(
    List<String> inputs,
    String kernel,
    QueryKind kind,
    int batch,
    int threads,
    List<Trial> trials,
    @Nullable Double limit)
    implements Findings {
  private static final Chart.Axis LATENCY =
      new Chart.Axis("latency", Chart.Spacing.LOGARITHMIC, nanos -> Figures.time(nanos / 1e9));

  @Override
  public List<String> kernels() {
    return List.of(kernel);
  }

  /** The trial at the highest rate that kept the limit. */
  private Optional<Trial> sustained() {
    return trials.stream()
        .filter(trial -> limit != null && trial.keeps(limit))
        .max(Comparator.comparingDouble(Trial::rate));
  }

  /**
   * The trial that stands for all: the sustained one or else the closed loop of a search, or the
   * only one.
   */
  Optional<Trial> chief() {
    return limit != null
        ? sustained().or(() -> trials.stream().filter(trial -> trial.rate() == 0).findFirst())
        : trials.size() == 1 ? Optional.of(trials.getFirst()) : Optional.empty();
  }

  @Override
  public JsonObject json() {
    JsonObject json =
        new JsonObject()
            .put("input", inputs.getFirst())
            .put("query", kind)
            .put("batch", batch)
            .put("threads", threads);
    chief().ifPresent(trial -> json.putAll(trial.json()));
    if (limit != null) {
      json.put("max_p99_microseconds", limit / Trial.NANOS_PER_MICRO)
          .put("sustained_rate", sustained().map(Trial::rate).orElse(0.0));
    }
    return json.put("results", trials.stream().map(Trial::json).toList());
  }

  @Override
  public void describe(Sheet sheet) {
    String what = kind + (batch > 1 ? " in batches of " + batch : "");
    String on = Figures.count(threads, "thread", "threads");
    if (trials.size() == 1) {
      Trial trial = trials.getFirst();
      sheet.line(
          what
              + ", "
              + trial.load()
              + ", "
              + on
              + ", "
              + trial.queries().total().getTotalCount()
              + " queries");
      describeAlone(trial, sheet);
    } else {
      sheet.line(what + ", " + on);
      if (limit != null) {
        sheet.line(
            "sustained rate with p99 within "
                + Figures.time(limit / 1e9)
                + ": "
                + sustained().map(Trial::load).orElse("none"));
      }
      tabulate(sheet);
    }
    sheet.warn(notes());
    drawLoads(sheet);
    drawPercentiles(sheet);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Trial trial : limit == null ? trials : List.<Trial>of()) {
      LoadDriver.Tally queries = trial.queries();
      if (queries.overloaded()) {
        notes.add(
            Figures.format(
                "overloaded at %s: it reached %.0f, and the %d queries that never ran count with"
                    + " their wait until the end",
                trial.load(), queries.achievedRate(), queries.neverRan()));
      }
    }
    if (trials.stream().anyMatch(trial -> trial.writer() != null && trial.writer().overloaded())) {
      notes.add("the writer fell behind its --grow-rate");
    }
    if (limit != null && sustained().isEmpty()) {
      notes.add("no rate that was tried keeps the limit");
    }
    long disturbed =
        trials.stream()
            .filter(
                trial ->
                    limit != null
                        && trial.rate() > 0
                        && !trial.keeps(limit)
                        && trial.stalls().getValueAtPercentile(99) > limit)
            .count();
    if (disturbed > 0) {
      notes.add(
          "in "
              + disturbed
              + " of the trials that missed the limit, the machine's own stalls missed it too");
    }
    return notes;
  }

  private static void describeAlone(Trial trial, Sheet sheet) {
    Map<String, Histogram> columns = new LinkedHashMap<>();
    columns.put("queries", trial.queries().total());
    columns.put("machine's stalls", trial.stalls());
    if (trial.writer() != null) {
      columns.put("writer", trial.writer().total());
    }
    List<Map<String, Double>> figures = columns.values().stream().map(Trial::micros).toList();
    List<List<String>> rows =
        new ArrayList<>(List.of(Stream.concat(Stream.of(""), columns.keySet().stream()).toList()));
    for (String name : figures.getFirst().keySet()) {
      rows.add(
          Stream.concat(
                  Stream.of(name),
                  figures.stream()
                      .map(own -> Figures.format("%.1f us", Objects.requireNonNull(own.get(name)))))
              .toList());
    }
    sheet.table(rows, 1);
    LoadDriver.Tally queries = trial.queries();
    sheet.line(
        Figures.format(
            "achieved %.0f a second over %.2f s%s",
            queries.achievedRate(), queries.seconds(), queries.overloaded() ? ", overloaded" : ""));
    if (trial.writer() != null) {
      sheet.line(
          Figures.format("the writer added %.0f rows a second", trial.writer().achievedRate()));
    }
    PauseLog.Pauses pauses = trial.pauses();
    sheet.line(
        "collection pauses: "
            + (pauses.count() == 0
                ? "none"
                : pauses.count()
                    + ", "
                    + pauses.millis()
                    + " ms in all, the longest "
                    + pauses.longestMillis()
                    + " ms"));
  }

  private List<Trial> byRate() {
    return trials.stream()
        .sorted(
            Comparator.comparingDouble(
                trial -> trial.rate() == 0 ? Double.POSITIVE_INFINITY : trial.rate()))
        .toList();
  }

  private void tabulate(Sheet sheet) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "load",
            "verdict",
            "achieved",
            "p50",
            "p90",
            "p99",
            "p99.9",
            "max",
            "pauses",
            "stalls' p99",
            "writer/s"));
    for (Trial trial : byRate()) {
      Histogram total = trial.queries().total();
      String verdict =
          trial.queries().overloaded()
              ? "overloaded"
              : limit == null || trial.rate() == 0 ? "" : trial.keeps(limit) ? "kept" : "missed";
      List<String> row =
          new ArrayList<>(
              List.of(
                  trial.load(), verdict, Figures.format("%.0f", trial.queries().achievedRate())));
      DoubleStream.of(50, 90, 99, 99.9, 100)
          .forEach(share -> row.add(Figures.time(total.getValueAtPercentile(share) / 1e9)));
      row.add(
          trial.pauses().count() == 0
              ? "none"
              : trial.pauses().count() + " in " + trial.pauses().millis() + " ms");
      row.add(Figures.time(trial.stalls().getValueAtPercentile(99) / 1e9));
      row.add(trial.writer() == null ? "" : Figures.format("%.0f", trial.writer().achievedRate()));
      rows.add(row);
    }
    sheet.table(
        trials.getFirst().writer() == null
            ? rows.stream().map(row -> row.subList(0, row.size() - 1)).toList()
            : rows,
        2);
  }

  private void drawLoads(Sheet sheet) {
    List<Trial> loads = byRate().stream().filter(trial -> trial.rate() > 0).toList();
    if (loads.size() < 2) {
      return;
    }
    List<Chart.Series> curves = new ArrayList<>();
    DoubleStream.of(50, 99, 99.9)
        .forEach(
            share ->
                curves.add(
                    curve(
                        "p" + Figures.shortest(share),
                        loads,
                        trial -> trial.queries().total().getValueAtPercentile(share))));
    curves.add(
        curve(
            "p99 of the machine's stalls",
            loads,
            trial -> trial.stalls().getValueAtPercentile(99)));
    if (limit != null) {
      curves.add(curve("limit", List.of(loads.getFirst(), loads.getLast()), _ -> limit));
    }
    boolean wide = loads.getLast().rate() > 20 * loads.getFirst().rate();
    sheet.chart(
        "Latency against load. A query is timed from when it was due.",
        Chart.curves(
            new Chart.Axis(
                "queries due a second",
                wide ? Chart.Spacing.LOGARITHMIC : Chart.Spacing.LINEAR,
                Figures::many),
            LATENCY,
            curves));
  }

  private static Chart.Series curve(String name, List<Trial> loads, ToDoubleFunction<Trial> nanos) {
    return new Chart.Series(
        name,
        loads.stream()
            .map(trial -> new double[] {trial.rate(), nanos.applyAsDouble(trial)})
            .toList());
  }

  private void drawPercentiles(Sheet sheet) {
    List<Chart.Series> curves = new ArrayList<>();
    Histogram stalls = new Histogram(3);
    for (Trial trial : chief().map(List::of).orElse(byRate())) {
      curves.add(percentiles(trial.load(), trial.queries().total()));
      stalls.add(trial.stalls());
    }
    curves.add(percentiles("the machine's stalls", stalls));
    chief()
        .map(Trial::writer)
        .ifPresent(writer -> curves.add(percentiles("the writer", writer.total())));
    Chart.Axis share =
        new Chart.Axis(
            "percentile",
            Chart.Spacing.NINES,
            value -> Figures.shortest(Math.round(value * 1e4) / 1e4) + "%");
    sheet.chart(
        "Latency by percentile. The stalls are the latency of queries that do nothing, so a tail"
            + " that runs along theirs is the machine's.",
        Chart.curves(share, LATENCY, curves));
  }

  /** Twenty points for each nine, as far as the count of values reaches. */
  private static Chart.Series percentiles(String name, Histogram nanos) {
    double nines = Math.min(6, Math.log10((double) Math.max(1, nanos.getTotalCount())));
    return new Chart.Series(
        name,
        IntStream.rangeClosed(0, (int) (20 * nines))
            .mapToDouble(step -> 100 - Math.pow(10, 2 - step / 20.0))
            .mapToObj(share -> new double[] {share, nanos.getValueAtPercentile(share)})
            .toList());
  }
}
