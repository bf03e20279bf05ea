package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The timed runs of one subject in one JVM.
 *
 * @param seconds the time of each, in the order of the runs
 * @param allocated the bytes of heap that a run allocates
 * @param yardstick the seconds of the {@link Yardstick} between those runs
 * @param doubt why the times have not settled; empty if they have
 */
record Launch(double[] seconds, double allocated, double yardstick, String doubt) {
  /**
   * Runs that follow each other share the machine's mood, so only one for each round counts as
   * independent.
   */
  static final int INDEPENDENT = Turns.MOST_ROUNDS;

  /** The two halves of the runs may differ by this ratio without drifting. */
  private static final double STEADY = 1.15;

  /** Judges some runs, during a share of which the JIT was at work. */
  static Launch judge(double[] seconds, double allocated, double yardstick, double compiling) {
    List<String> doubts = new ArrayList<>();
    if (compiling > Jit.REST) {
      doubts.add(
          Figures.format(
              "the JIT was still at work for %.0f%% of the time, so give a longer --warmup",
              100 * Math.min(1, compiling)));
    }
    int half = seconds.length / 2;
    if (half >= 2) {
      Estimate first = Estimate.median(Arrays.copyOf(seconds, half), INDEPENDENT / 2);
      Estimate last =
          Estimate.median(Arrays.copyOfRange(seconds, half, seconds.length), INDEPENDENT / 2);
      if (isAbove(first, last) || isAbove(last, first)) {
        doubts.add(
            "the samples drift from "
                + Figures.time(first.value())
                + " to "
                + Figures.time(last.value()));
      }
    }
    return new Launch(seconds, allocated, yardstick, String.join("; ", doubts));
  }

  private static boolean isAbove(Estimate one, Estimate other) {
    return one.value() > STEADY * other.value()
        && one.value() > other.high()
        && one.low() > other.value();
  }

  Estimate median() {
    return Estimate.median(seconds, INDEPENDENT);
  }
}
