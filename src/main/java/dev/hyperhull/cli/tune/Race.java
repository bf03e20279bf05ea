package dev.hyperhull.cli.tune;

import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times profiles against the first of them. In a round each sample is searched under all, one right
 * after another and in an order that rotates, so that a slow spell of the machine hits both sides
 * of a ratio.
 */
final class Race {
  /** With fewer, not even a profile that wins every round has an interval. */
  static final int LEAST_ROUNDS = 6;

  private static final int MOST_ROUNDS = 400;

  /** A profile that is surely slower by this ratio leaves the race. */
  private static final double HOPELESS = 1.05;

  private final List<Sample> samples;
  private final List<TuningProfile> profiles;

  /** By profile, round and sample, the time as a multiple of the first profile's. */
  private final List<List<double[]>> ratios;

  Race(List<Sample> samples, List<TuningProfile> profiles) {
    this.samples = samples;
    this.profiles = profiles;
    ratios = Stream.<List<double[]>>generate(ArrayList::new).limit(profiles.size()).toList();
  }

  /**
   * Runs rounds for about a time.
   *
   * @param dropping whether to drop the hopeless, and to end when only the first is left
   */
  Race run(double seconds, boolean dropping, Runnable afterRound) {
    long start = System.nanoTime();
    int review = LEAST_ROUNDS;
    List<Integer> running = new ArrayList<>(IntStream.range(0, profiles.size()).boxed().toList());
    for (int round = 0;
        running.size() > 1
            && (round < LEAST_ROUNDS
                || (round < MOST_ROUNDS && Figures.secondsSince(start) < seconds));
        round++) {
      running.forEach(profile -> ratios.get(profile).add(new double[samples.size()]));
      for (int sample = 0; sample < samples.size(); sample++) {
        time(sample, running);
      }
      Collections.rotate(running, 1);
      if (dropping && round + 1 == review) {
        review *= 2;
        running.removeIf(profile -> ratio(profile).low() > HOPELESS);
      }
      afterRound.run();
    }
    return this;
  }

  private void time(int sample, List<Integer> running) {
    double[] seconds = new double[profiles.size()];
    running.forEach(profile -> seconds[profile] = samples.get(sample).time(profiles.get(profile)));
    running.forEach(
        profile -> ratios.get(profile).getLast()[sample] = seconds[profile] / seconds[0]);
  }

  /** By round, the geometric mean of a profile's ratios, in which every sample counts alike. */
  double[] rounds(int profile) {
    return ratios.get(profile).stream()
        .mapToDouble(round -> Math.exp(Arrays.stream(round).map(Math::log).average().orElseThrow()))
        .toArray();
  }

  Estimate ratio(int profile) {
    return Estimate.ratio(rounds(profile));
  }

  Estimate ratio(int profile, int sample) {
    return Estimate.ratio(
        ratios.get(profile).stream().mapToDouble(round -> round[sample]).toArray());
  }
}
