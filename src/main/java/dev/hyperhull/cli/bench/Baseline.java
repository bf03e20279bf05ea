package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.Estimate;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.numeric.kernel.Cpu;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * Stored results that new ones are held against.
 *
 * @param cpu where they were measured
 * @param threshold the share by which a job may be slower, beyond the noise
 */
record Baseline(Path file, String cpu, List<Result> results, double threshold) {
  /**
   * The standard deviation of a median's logarithm from one JVM to the next, before any were
   * compared. The runs of one JVM cannot show it: they share their compiled code and the machine's
   * mood. Measured: 0.1 to 0.11 on a shared virtual machine.
   */
  private static final double LAUNCH_SPREAD = 0.1;

  /** That guess weighs as much as this many launches beyond the first. */
  private static final int GUESS_WEIGHT = 2;

  /**
   * A new time as a multiple of the stored one.
   *
   * @param machine the same ratio for the yardstick; 1 if the CPUs differ
   */
  record Comparison(Result stored, Estimate ratio, double machine, boolean slower, boolean faster) {
    String verdict() {
      return slower ? "SLOWER" : faster ? "faster" : "within noise and threshold";
    }

    JsonObject json() {
      return new JsonObject()
          .put("input", stored.subject().input())
          .put("threads", stored.subject().threads())
          .put("width", stored.subject().width())
          .put("median_seconds", stored.median().value())
          .put("ratio", ratio.value())
          .put("ratio_interval", ratio.interval())
          .put("yardstick_ratio", machine)
          .put("slower", slower);
    }
  }

  static Baseline read(Path file, double threshold) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      JsonObject stored = ResultOptions.read(in, "bench");
      return new Baseline(
          file,
          stored.get("environment", JsonObject.class).text("cpu"),
          Timings.from(stored).results(),
          threshold);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Refuses subjects of which none has a match, since such a check could not fail. */
  void requireMatch(List<Subject> subjects) throws IOException {
    if (subjects.stream().allMatch(subject -> match(subject).isEmpty())) {
      throw new IOException(
          file
              + ": it has no result for the same job on an input of the same name, rows and"
              + " columns");
    }
  }

  /** Of the results for the same work, the first with the most alike path, threads and kernel. */
  private Optional<Result> match(Subject subject) {
    ToIntFunction<Subject> unlikeness =
        other ->
            (other.input().equals(subject.input()) ? 0 : 4)
                + (other.threads() == subject.threads() ? 0 : 2)
                + (other.width().equals(subject.width()) ? 0 : 1);
    return results.stream()
        .filter(stored -> stored.subject().isSameWork(subject))
        .min(Comparator.comparingInt(stored -> unlikeness.applyAsInt(stored.subject())));
  }

  boolean isFromThisCpu() {
    return cpu.equals(Cpu.NAME);
  }

  Optional<Comparison> compare(Result result) {
    return match(result.subject()).map(stored -> compare(result, stored));
  }

  /** The interval also allows for as much as the machine itself has changed its speed. */
  private Comparison compare(Result result, Result stored) {
    double ratio = result.median().value() / stored.median().value();
    double machine = isFromThisCpu() ? result.yardstick() / stored.yardstick() : 1;
    double down = Math.sqrt(variance(result, Estimate::low) + variance(stored, Estimate::high));
    double up = Math.sqrt(variance(result, Estimate::high) + variance(stored, Estimate::low));
    Estimate estimate =
        new Estimate(
            ratio * Math.exp(-Estimate.DEVIATIONS * down) / Math.max(1, machine),
            ratio,
            ratio * Math.exp(Estimate.DEVIATIONS * up) / Math.min(1, machine));
    return new Comparison(
        stored,
        estimate,
        machine,
        estimate.low() > 1 + threshold,
        estimate.high() < 1 / (1 + threshold));
  }

  /**
   * The variance of a median's logarithm: that within a launch and that between two, over their
   * count. Noise in times is lopsided, so the first is taken from one end of the launch's interval.
   */
  private static double variance(Result result, ToDoubleFunction<Estimate> end) {
    int launches = result.launches().size();
    double within =
        result.launches().stream()
                .map(Launch::median)
                .mapToDouble(
                    median ->
                        Math.pow(
                            Math.log(end.applyAsDouble(median) / median.value())
                                / Estimate.DEVIATIONS,
                            2))
                .sum()
            / launches;
    double[] logarithms = Arrays.stream(result.launchMedians()).map(Math::log).toArray();
    double mean = Arrays.stream(logarithms).sum() / launches;
    double squares = Arrays.stream(logarithms).map(value -> Math.pow(value - mean, 2)).sum();
    double between =
        (GUESS_WEIGHT * LAUNCH_SPREAD * LAUNCH_SPREAD + squares) / (GUESS_WEIGHT + launches - 1);
    return (within + between) / launches;
  }
}
