package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.Findings;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.report.Chart;
import dev.hyperhull.cli.report.Sheet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.numeric.kernel.Kernels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a tuning found, as JSON, as text and as charts.
 *
 * @param defaults the built-in settings, with any that were fixed by an option
 * @param generated whether the samples are generated clouds
 */
record TuneFindings(
    List<Sample> samples,
    boolean generated,
    TuningProfile defaults,
    TuningProfile start,
    Tuner.Outcome outcome,
    Path file)
    implements Findings {
  private static final int WINNER = 1;

  /** The winner's settings that are not the defaults'. */
  private Map<String, String> changes() {
    Map<String, String> changes = new LinkedHashMap<>(outcome.winner().settings());
    changes.entrySet().removeAll(defaults.settings().entrySet());
    return changes;
  }

  /**
   * Where the winner is the defaults, the gain is none, and the width of the interval is the noise.
   */
  private Estimate gain(Estimate ratio) {
    Estimate gain = ratio.saving();
    return changes().isEmpty()
        ? new Estimate(Math.min(0, gain.low()), 0, Math.max(0, gain.high()))
        : gain;
  }

  private Estimate gain() {
    return gain(outcome.confirmation().ratio(WINNER));
  }

  private boolean isConfirmed() {
    return gain().low() > 0;
  }

  /** The profile to write: the winner if the fresh runs bore it out. */
  TuningProfile profile() {
    return isConfirmed() ? outcome.winner() : defaults;
  }

  /**
   * The least gain that a typical race of the search, and then the fresh runs, could tell from
   * none.
   */
  private double noise() {
    double[] widths =
        outcome.attempts().stream()
            .map(Tuner.Attempt::gain)
            .mapToDouble(TuneFindings::halfWidth)
            .toArray();
    return Math.max(widths.length == 0 ? 0 : Figures.median(widths), halfWidth(gain()));
  }

  private static double halfWidth(Estimate gain) {
    return 1 - Math.sqrt((1 - gain.high()) / (1 - gain.low()));
  }

  private Optional<Estimate> startGain() {
    return Optional.ofNullable(outcome.startRatio()).map(Estimate::saving);
  }

  private static String percent(double share) {
    return Figures.format("%.1f%%", 100 * share);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Sample sample : samples) {
      if (!generated && sample.rows() < sample.allRows()) {
        notes.add(
            Refusal.printable(sample.name())
                + ": it was tuned on "
                + sample.rows()
                + " of its "
                + sample.allRows()
                + " rows; more --seconds would take more");
      }
    }
    if (!isConfirmed()) {
      String kept =
          (changes().isEmpty()
                  ? "no setting beat the defaults"
                  : "fresh runs did not confirm the winner")
              + ", so the profile holds the defaults; ";
      notes.add(
          kept
              + (noise() > Tuner.LEAST_GAIN
                  ? "noise hides every gain under about "
                      + percent(noise())
                      + ", and more --seconds or a quieter machine would show smaller ones"
                  : "the noise was about " + percent(noise())));
    }
    return notes;
  }

  @Override
  public List<String> inputs() {
    return samples.stream().map(Sample::name).toList();
  }

  @Override
  public List<String> kernels() {
    return List.of(HullOptions.builder().profile(profile()).build().kernel().running().toString());
  }

  @Override
  public JsonObject json() {
    List<JsonObject> clouds =
        IntStream.range(0, samples.size())
            .mapToObj(
                i ->
                    new JsonObject()
                        .put("input", samples.get(i).name())
                        .put("rows", samples.get(i).allRows())
                        .put("columns", samples.get(i).columns())
                        .put("rows_used", samples.get(i).rows())
                        .putAll(json(gain(outcome.confirmation().ratio(WINNER, i)))))
            .toList();
    List<JsonObject> attempts =
        outcome.attempts().stream()
            .map(
                attempt ->
                    new JsonObject()
                        .put("setting", attempt.key())
                        .put("value", attempt.value())
                        .put("against", attempt.against())
                        .put("inputs", attempt.samples())
                        .putAll(json(attempt.gain()))
                        .put("chosen", attempt.chosen()))
            .toList();
    return json(gain())
        .put("confirmed", isConfirmed())
        .put("rounds", outcome.confirmation().rounds(WINNER).length)
        .put("noise", noise())
        .put("winner", changes())
        .put("profile", profile().settings())
        .put("output", file)
        .put(
            "start",
            startGain().map(gain -> json(gain).put("profile", start.settings())).orElse(null))
        .put("results", clouds)
        .put("attempts", attempts)
        .put("skipped", outcome.skipped());
  }

  private static JsonObject json(Estimate gain) {
    return new JsonObject().put("gain", gain.value()).put("gain_interval", gain.interval());
  }

  @Override
  public void describe(Sheet sheet) {
    sheet.line("kernel: " + Kernels.describe());
    String winner =
        changes().entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    sheet.line("winner: " + (winner.isEmpty() ? "the defaults" : winner));
    sheet.line(
        Figures.format(
            "gain over the defaults: %s of the time (%s) in %d fresh rounds%s",
            percent(gain().value()),
            gain().range(TuneFindings::percent),
            outcome.confirmation().rounds(WINNER).length,
            winner.isEmpty() ? "" : isConfirmed() ? ", confirmed" : ", not confirmed"));
    startGain()
        .ifPresent(
            gain ->
                sheet.line(
                    Figures.format(
                        "the profile that it started from takes %.2f times as long as the defaults",
                        1 - gain.value())));
    sheet.line("noise: about " + percent(noise()));
    sheet.warn(notes());
    describeInputs(sheet);
    describeSearch(sheet);
  }

  private void describeInputs(Sheet sheet) {
    sheet.heading("The winner against the defaults");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    generated ? "generated cloud" : "input",
                    "rows",
                    "columns",
                    "gain",
                    "95% interval")));
    List<Chart.Row> bars = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Estimate gain = gain(outcome.confirmation().ratio(WINNER, i));
      rows.add(
          List.of(
              Refusal.printable(sample.name()),
              "" + sample.rows(),
              "" + sample.columns(),
              percent(gain.value()),
              gain.range(TuneFindings::percent)));
      bars.add(bar(Refusal.printable(sample.name()), gain, false));
    }
    bars.add(bar("all", gain(), true));
    sheet.table(rows, 1);
    sheet.chart(
        "These runs had no part in choosing the winner. Left of the dashed line is quicker.",
        chart("time as a multiple of the defaults'", bars));
  }

  private void describeSearch(Sheet sheet) {
    sheet.heading("The search");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("setting", "value", "against", "inputs", "gain", "95% interval", "")));
    List<Chart.Row> bars = new ArrayList<>();
    for (Tuner.Attempt attempt : outcome.attempts()) {
      rows.add(
          List.of(
              attempt.key(),
              attempt.value(),
              attempt.against(),
              "" + attempt.samples(),
              percent(attempt.gain().value()),
              attempt.gain().range(TuneFindings::percent),
              attempt.chosen() ? "chosen" : ""));
      bars.add(bar(attempt.key() + " " + attempt.value(), attempt.gain(), attempt.chosen()));
    }
    if (!bars.isEmpty()) {
      sheet.table(rows, 1);
      sheet.chart(
          "Each value against the best so far, on the inputs where it matters. The red ones were"
              + " chosen. The last rows test each choice again.",
          chart("time as a multiple of the best so far", bars));
    }
    if (!outcome.skipped().isEmpty()) {
      sheet.line("nothing to choose here: " + String.join(", ", outcome.skipped()));
    }
  }

  private static Chart.Row bar(String name, Estimate gain, boolean marked) {
    return new Chart.Row(
        name, 1 - gain.high(), 1 - gain.value(), 1 - gain.low(), new double[0], marked);
  }

  private static Chart chart(String title, List<Chart.Row> bars) {
    return Chart.intervals(
        new Chart.Axis(title, Chart.Spacing.LOGARITHMIC, Figures::rounded), bars, 1);
  }
}
