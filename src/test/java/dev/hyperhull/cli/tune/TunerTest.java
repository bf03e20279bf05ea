package dev.hyperhull.cli.tune;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.cli.report.Sheet;
import dev.hyperhull.testing.Clouds;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class TunerTest {
  private static final TuningProfile DEFAULTS = TuningProfile.defaults().with("kernel", "scalar");

  /** A cloud in 8 dimensions whose time comes from a model, with seeded noise. */
  private static Sample modelled(ToDoubleFunction<Map<String, String>> seconds, double noise) {
    Random random = new Random(1);
    return new Sample(
        new Workload("model", PointSet.of(new double[1][8]), HullOptions.defaults())) {
      @Override
      double time(TuningProfile profile) {
        return seconds.applyAsDouble(profile.settings()) * Math.exp(noise * random.nextGaussian());
      }
    };
  }

  /** With no time, every race has its least rounds. */
  private static JsonObject tune(Sample sample, TuningProfile start, Sheet sheet, String... fixed) {
    List<Knob> knobs =
        Knob.all().stream()
            .filter(knob -> !knob.key().equals("kernel") && !List.of(fixed).contains(knob.key()))
            .toList();
    Tuner.Outcome outcome =
        new Tuner(List.of(sample), knobs, 1e-9, (_, _, _) -> {}).run(start, DEFAULTS);
    TuneFindings findings =
        new TuneFindings(List.of(sample), false, DEFAULTS, start, outcome, Path.of("p"));
    findings.describe(sheet);
    return findings.json();
  }

  private static double cost(Map<String, String> settings, String key, double best) {
    return 1 + 0.2 * Math.abs(Math.log(Double.parseDouble(settings.get(key)) / best) / Math.log(2));
  }

  @Test
  void itLeavesAPoorProfileAndConfirmsTheGainThatIsThere() {
    Sample sample =
        modelled(
            settings ->
                cost(settings, "batch", 20)
                    * cost(settings, "tileRows", 256)
                    * cost(settings, "handOver", 12),
            0.005);
    JsonObject found =
        tune(
            sample,
            DEFAULTS
                .with("batch", "1")
                .with("tileRows", "16")
                .with("handOver", "6144")
                .with("scanPoints", "3"),
            new Sheet());
    assertEquals(Map.of("batch", "20"), found.get("winner", JsonObject.class).entries());
    assertEquals(1 - 1 / 1.2, found.number("gain"), 0.01);
    assertTrue(found.get("confirmed", Boolean.class));
    assertEquals("20", found.get("profile", JsonObject.class).text("batch"));
    assertTrue(found.get("start", JsonObject.class).number("gain") < -5);
    assertTrue(
        found
            .list("skipped", String.class)
            .containsAll(List.of("gramColumns", "radialFrom", "gramBlock")));
  }

  @Test
  void whereNoiseHidesAGainItSaysSoAndKeepsTheDefaults() {
    Sheet sheet = new Sheet();
    JsonObject found =
        tune(
            modelled(settings -> settings.get("batch").equals("20") ? 0.97 : 1, 0.3),
            DEFAULTS,
            sheet);
    assertEquals(DEFAULTS.settings(), found.get("profile", JsonObject.class).entries());
    assertTrue(
        sheet.warnings().getFirst().contains("noise hides every gain"), sheet.warnings()::toString);
  }

  @Test
  void aWinnerThatFreshRunsDoNotBearOutIsNotWritten() {
    AtomicInteger luck = new AtomicInteger(2 * Race.LEAST_ROUNDS);
    JsonObject found =
        tune(
            modelled(
                settings ->
                    !settings.get("batch").equals("20")
                        ? 1
                        : luck.getAndDecrement() > 0 ? 0.5 : 1.25,
                0),
            DEFAULTS,
            new Sheet(),
            "threads");
    assertEquals(Map.of("batch", "20"), found.get("winner", JsonObject.class).entries());
    assertEquals(-0.25, found.number("gain"), 1e-9);
    assertEquals(DEFAULTS.settings(), found.get("profile", JsonObject.class).entries());
  }

  @Test
  void aSampleTakesAllRowsOnlyIfTheyFitTheTime() {
    try (PointSet points = PointSet.of(Clouds.gaussian(1, 1100, 5));
        Sample sample = new Sample(new Workload("cloud", points, HullOptions.defaults()))) {
      sample.grow(DEFAULTS, 0);
      assertEquals(275, sample.rows());
      sample.grow(DEFAULTS, 1e6);
      assertEquals(1100, sample.rows());
    }
  }
}
