package dev.hyperhull.cli.measure;

import dev.hyperhull.cli.report.Chart;
import dev.hyperhull.cli.shell.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A measured value, with an interval that holds the true one 19 times in 20. */
public record Estimate(double low, double value, double high) {
  /** The standard deviations to each side that hold 95% of a normal distribution. */
  public static final double DEVIATIONS = 1.96;

  /**
   * The median of samples of any distribution. Of n independent samples, the share under the true
   * median has a standard deviation of 1/(2 sqrt n), so the interval runs between the quantiles
   * that many deviations from the middle. With fewer than six samples it is their whole range, and
   * holds less often.
   *
   * @param independent how many of the samples count as independent
   */
  public static Estimate median(double[] samples, int independent) {
    return aboutMiddle(samples, 0.5 / Math.sqrt(Math.min(independent, samples.length)));
  }

  /**
   * The typical ratio of paired times, by Hodges and Lehmann: the median of the geometric means of
   * every two ratios. The share of those m = n(n+1)/2 means under the true ratio is Wilcoxon's
   * statistic over m, whose variance is m(2n+1)/12. A few stalled runs hardly move it.
   */
  public static Estimate ratio(double[] ratios) {
    int count = ratios.length;
    double[] means =
        IntStream.range(0, count)
            .boxed()
            .flatMapToDouble(
                i -> IntStream.rangeClosed(0, i).mapToDouble(j -> Math.sqrt(ratios[i] * ratios[j])))
            .toArray();
    return aboutMiddle(means, Math.sqrt((2 * count + 1) / (12.0 * means.length)));
  }

  private static Estimate aboutMiddle(double[] values, double deviation) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int below = (int) Math.max(0, sorted.length * (0.5 - DEVIATIONS * deviation) - 0.5);
    return new Estimate(sorted[below], Figures.median(sorted), sorted[sorted.length - 1 - below]);
  }

  /** The share of time that a ratio of times saves. */
  public Estimate saving() {
    return new Estimate(1 - high, 1 - value, 1 - low);
  }

  public List<Double> interval() {
    return List.of(low, high);
  }

  /** The interval in words. */
  public String range(DoubleFunction<String> name) {
    return name.apply(low) + " to " + name.apply(high);
  }

  public Chart.Row row(String name, double[] samples, boolean marked) {
    return new Chart.Row(name, low, value, high, samples, marked);
  }
}
