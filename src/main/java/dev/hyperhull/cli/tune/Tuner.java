package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.Jit;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Changes one setting at a time where that surely helps, and then tests the winner on fresh runs.
 */
final class Tuner {
  /** The shares of the time that have passed when the warm-up ends, and when the search does. */
  private static final double WARM = 0.15;

  private static final double SEARCHED = 0.8;

  /** The time is to hold this many searches of every sample. */
  private static final int SEARCHES = 400;

  /** A smaller gain is not worth a setting of its own, however quiet the machine. */
  static final double LEAST_GAIN = 0.02;

  /**
   * One value of a setting, with the share of time that it saved on the samples where it matters.
   */
  record Attempt(
      String key, String value, String against, int samples, Estimate gain, boolean chosen) {}

  /**
   * What a tuning found.
   *
   * @param skipped the settings that make no difference on these samples
   * @param confirmation the race of the defaults, the winner and, if that differs, the start
   */
  record Outcome(
      List<Attempt> attempts, List<String> skipped, TuningProfile winner, Race confirmation) {}

  private final List<Sample> samples;
  private final List<Knob> knobs;
  private final double seconds;
  private final ProgressListener progress;
  private final long began = System.nanoTime();
  private final List<Attempt> attempts = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  Tuner(List<Sample> samples, List<Knob> knobs, double seconds, ProgressListener progress) {
    this.samples = samples;
    this.knobs = knobs;
    this.seconds = seconds;
    this.progress = progress;
  }

  /** Searches from one profile, and holds the winner against another. */
  Outcome run(TuningProfile start, TuningProfile defaults) {
    warmUp(defaults);
    TuningProfile best = start;
    for (int i = 0; i < knobs.size(); i++) {
      TuningProfile now = best;
      double remaining =
          knobs.subList(i, knobs.size()).stream().mapToDouble(knob -> weight(knob, now)).sum();
      if (weight(knobs.get(i), now) == 0) {
        skipped.add(knobs.get(i).key());
      } else {
        best = improve(knobs.get(i), now, left(SEARCHED) * weight(knobs.get(i), now) / remaining);
      }
    }
    boolean ownStart = !start.settings().equals(defaults.settings());
    List<TuningProfile> finalists =
        ownStart ? List.of(defaults, best, start) : List.of(defaults, best);
    return new Outcome(
        attempts,
        skipped,
        best,
        race(samples, finalists).run(left(1), false, () -> report("confirming")));
  }

  /**
   * Searches under every choice, so that the JIT sees all paths, while the samples grow to their
   * sizes.
   */
  private void warmUp(TuningProfile defaults) {
    List<TuningProfile> all =
        knobs.stream().flatMap(knob -> profiles(knob, defaults).stream().skip(1)).toList();
    Stream.concat(Stream.of(defaults), all.stream()).forEach(Tuner::compile);
    int turn = 0;
    do {
      for (Sample sample : samples) {
        sample.time(all.isEmpty() ? defaults : all.get(turn % all.size()));
        do {
          sample.time(defaults);
        } while (sample.growWithin(seconds / SEARCHES / samples.size()));
      }
      turn++;
      report("warming up");
    } while (left(WARM) > 0);
  }

  private static void compile(TuningProfile profile) {
    Jit.compile(HullOptions.builder().profile(profile).build().kernel(), Jit.block(profile));
  }

  private static Race race(List<Sample> on, List<TuningProfile> profiles) {
    profiles.forEach(Tuner::compile);
    return new Race(on, profiles);
  }

  private List<String> choices(Knob knob, TuningProfile profile) {
    return knob.choices(profile, samples.stream().map(Sample::dimension).toList());
  }

  private List<TuningProfile> profiles(Knob knob, TuningProfile profile) {
    return choices(knob, profile).stream().map(value -> profile.with(knob.key(), value)).toList();
  }

  private List<Sample> affected(Knob knob, TuningProfile profile) {
    List<String> choices = choices(knob, profile);
    return samples.stream().filter(sample -> knob.bearsOn(sample.dimension(), choices)).toList();
  }

  /** The searches in one round of a setting's race. */
  private int weight(Knob knob, TuningProfile profile) {
    return choices(knob, profile).size() * affected(knob, profile).size();
  }

  private TuningProfile improve(Knob knob, TuningProfile profile, double budget) {
    List<String> choices = choices(knob, profile);
    List<Sample> affected = affected(knob, profile);
    Race race = race(affected, profiles(knob, profile)).run(budget, true, () -> report(knob.key()));
    List<Estimate> gains =
        IntStream.range(0, choices.size()).mapToObj(i -> race.ratio(i).saving()).toList();
    int chosen =
        IntStream.range(0, choices.size())
            .boxed()
            .filter(i -> isSure(gains.get(i)))
            .max(Comparator.comparingDouble(i -> gains.get(i).value()))
            .orElse(0);
    for (int i = 1; i < choices.size(); i++) {
      attempts.add(
          new Attempt(
              knob.key(),
              choices.get(i),
              choices.getFirst(),
              affected.size(),
              gains.get(i),
              i == chosen));
    }
    return profile.with(knob.key(), choices.get(chosen));
  }

  static boolean isSure(Estimate gain) {
    return gain.low() > 0 && gain.value() >= LEAST_GAIN;
  }

  /** The seconds until a share of the time has passed. */
  private double left(double share) {
    return share * seconds - Figures.secondsSince(began);
  }

  private void report(String stage) {
    progress.onProgress(
        stage, (long) Math.min(999, 1000 * Figures.secondsSince(began) / seconds), 1000);
  }
}
