package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.Widths;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes one setting at a time where that surely helps, and then tests the winner on fresh runs.
 */
final class Tuner {
  /** The shares of the time that have passed when the warm-up, the search and the review end. */
  private static final double WARM = 0.18;

  private static final double SEARCHED = 0.72;
  private static final double REVIEWED = 0.82;

  /** However few settings there are to try, the time is to hold this many searches. */
  private static final int LEAST_SEARCHES = 60;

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
   * @param confirmation the race of the defaults and the winner
   * @param startRatio the time of the start as a multiple of the defaults'; null if it is the
   *     defaults
   */
  record Outcome(
      List<Attempt> attempts,
      List<String> skipped,
      TuningProfile winner,
      Race confirmation,
      @Nullable Estimate startRatio) {}

  private final List<Sample> samples;
  private final List<Knob> knobs;
  private final double seconds;
  private final ProgressListener progress;

  private final List<Attempt> attempts = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  /** The time counts from when the kernels are compiled. */
  private long began;

  Tuner(List<Sample> samples, List<Knob> knobs, double seconds, ProgressListener progress) {
    this.samples = samples;
    this.knobs = knobs;
    this.seconds = seconds;
    this.progress = progress;
  }

  /** Searches from one profile, and holds the winner against another. */
  Outcome run(TuningProfile start, TuningProfile defaults) {
    int searches = Race.LEAST_ROUNDS * knobs.stream().mapToInt(knob -> weight(knob, start)).sum();
    // The longest that a search may take, if every race is to have its rounds.
    double longest = (SEARCHED - WARM) * seconds / Math.max(searches, LEAST_SEARCHES);
    warmUp(start, defaults, longest);
    Estimate startRatio =
        start.settings().equals(defaults.settings())
            ? null
            : race(samples, List.of(defaults, start)).run(0, false, () -> {}).ratio(1);
    TuningProfile best = start;
    for (int i = 0; i < knobs.size(); i++) {
      TuningProfile now = best;
      // As a poor start gets quicker, more rows fit.
      samples.forEach(sample -> sample.grow(now, longest));
      double remaining =
          knobs.subList(i, knobs.size()).stream().mapToDouble(knob -> weight(knob, now)).sum();
      if (weight(knobs.get(i), now) == 0) {
        skipped.add(knobs.get(i).key());
      } else {
        Knob knob = knobs.get(i);
        best =
            improve(knob, choices(knob, now), now, left(SEARCHED) * weight(knob, now) / remaining);
      }
    }
    // What won on the few rows that a poor start allowed must win again on all that the defaults
    // allow.
    samples.forEach(sample -> sample.grow(defaults, longest));
    best = review(best, defaults);
    return new Outcome(
        attempts,
        skipped,
        best,
        race(samples, List.of(defaults, best)).run(left(1), false, () -> report("confirming")),
        startRatio);
  }

  /**
   * Searches under every choice, so that the JIT sees all paths, while the samples grow to their
   * sizes.
   */
  private void warmUp(TuningProfile start, TuningProfile defaults, double longest) {
    List<TuningProfile> all =
        knobs.stream()
            .flatMap(knob -> profiles(knob, choices(knob, defaults), defaults).stream().skip(1))
            .toList();
    // The kernel that is compiled first is the least disturbed by another width.
    Stream.of(List.of(defaults), all, List.of(start)).flatMap(List::stream).forEach(Tuner::compile);

    began = System.nanoTime();
    int turn = 0;
    do {
      for (Sample sample : samples) {
        sample.time(all.isEmpty() ? defaults : all.get(turn % all.size()));
        sample.grow(start, longest);
        sample.rehearse(defaults, longest);
      }
      turn++;
      report("warming up");
    } while (left(WARM) > 0);
  }

  private static void compile(TuningProfile profile) {
    Widths.compile(HullOptions.builder().profile(profile).build().kernel(), Widths.block(profile));
  }

  private static Race race(List<Sample> on, List<TuningProfile> profiles) {
    profiles.forEach(Tuner::compile);
    return new Race(on, profiles);
  }

  private List<String> choices(Knob knob, TuningProfile profile) {
    return knob.choices(profile, samples.stream().map(Sample::dimension).toList());
  }

  private static List<TuningProfile> profiles(
      Knob knob, List<String> choices, TuningProfile profile) {
    return choices.stream().map(value -> profile.with(knob.key(), value)).toList();
  }

  private List<Sample> affected(Knob knob, List<String> choices) {
    return samples.stream().filter(sample -> knob.bearsOn(sample.dimension(), choices)).toList();
  }

  /** The searches in one round of a setting's race. */
  private int weight(Knob knob, TuningProfile profile) {
    List<String> choices = choices(knob, profile);
    return choices.size() * affected(knob, choices).size();
  }

  /** Has each change beat its default once more, so that one lucky pick does not spoil the rest. */
  private TuningProfile review(TuningProfile winner, TuningProfile defaults) {
    List<Knob> changed =
        knobs.stream()
            .filter(knob -> !knob.valueIn(winner).equals(knob.valueIn(defaults)))
            .toList();
    TuningProfile best = winner;
    for (int i = 0; i < changed.size(); i++) {
      Knob knob = changed.get(i);
      List<String> pair = List.of(knob.valueIn(defaults), knob.valueIn(winner));
      best =
          affected(knob, pair).isEmpty()
              ? best.with(knob.key(), pair.getFirst())
              : improve(knob, pair, best, left(REVIEWED) / (changed.size() - i));
    }
    return best;
  }

  /** The profile with the best of some values. The first stays unless another is surely better. */
  private TuningProfile improve(
      Knob knob, List<String> choices, TuningProfile profile, double budget) {
    List<Sample> affected = affected(knob, choices);
    Race race =
        race(affected, profiles(knob, choices, profile))
            .run(budget, true, () -> report(knob.key()));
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

  private static boolean isSure(Estimate gain) {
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
