package dev.hyperhull.cli.latency;

import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.List;

/** Finds by bisection the highest rate at which the 99th percentile stays within a limit. */
final class RateSearch {
  /** Each halves the span, from a closed loop's rate down to 1/128 of it. */
  private static final int STEPS = 7;

  /** Runs one trial at a rate, or in a closed loop for 0. */
  interface Runner {
    Trial run(double rate) throws InterruptedException;
  }

  private RateSearch() {}

  /** Returns every trial that it made, the closed loop first. */
  static List<Trial> run(Runner runner, double limitNanos, ProgressListener progress)
      throws InterruptedException {
    List<Trial> trials = new ArrayList<>(List.of(runner.run(0)));
    double kept = 0;
    double missed = trials.getFirst().queries().achievedRate();
    for (int step = 0; step < STEPS; step++) {
      progress.onProgress("searching", step, STEPS);
      double rate = Double.parseDouble(Figures.rounded((kept + missed) / 2));
      Trial trial = runner.run(rate);
      trials.add(trial);
      // One stall can spoil a trial, and would then hide all the rates above it.
      if (!trial.keeps(limitNanos)
          && !trial.queries().overloaded()
          && trial.queries().total().getValueAtPercentile(90) <= limitNanos) {
        trial = runner.run(rate);
        trials.add(trial);
      }
      if (trial.keeps(limitNanos)) {
        kept = rate;
      } else {
        missed = rate;
      }
    }
    return trials;
  }
}
