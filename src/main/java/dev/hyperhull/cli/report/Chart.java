package dev.hyperhull.cli.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A picture of measurements: curves, or a row with an interval for each thing measured. */
public final class Chart {
  private static final int CURVES_HEIGHT = 400;
  private static final int ROW_HEIGHT = 26;
  private static final int LONGEST_NAME = 48;

  /** A curve with more points than this is drawn without a dot for each. */
  private static final int MOST_DOTS = 16;

  /** How values are spaced along an axis. */
  public enum Spacing {
    LINEAR,
    /** Equal ratios take equal room. */
    LOGARITHMIC,
    /** The percentiles 90, 99, 99.9 and so on are evenly spaced. */
    NINES
  }

  /** An axis with the way to write its values. */
  public record Axis(String title, Spacing spacing, DoubleFunction<String> name) {
    double place(double value) {
      return switch (spacing) {
        case LINEAR -> value;
        case LOGARITHMIC -> Math.log10(value);
        case NINES -> -Math.log10(1 - value / 100);
      };
    }

    double value(double place) {
      return switch (spacing) {
        case LINEAR -> place;
        case LOGARITHMIC -> Math.pow(10, place);
        case NINES -> 100 - Math.pow(10, 2 - place);
      };
    }

    String nameAt(double place) {
      return name.apply(value(place));
    }

    /** The places of round values within the span of some places. */
    List<Double> ticks(DoubleSummaryStatistics span) {
      double width = span.getMax() - span.getMin();
      if (spacing == Spacing.LINEAR || (spacing == Spacing.LOGARITHMIC && width < 1)) {
        return Plot.roundNumbers(value(span.getMin()), value(span.getMax())).stream()
            .map(this::place)
            .toList();
      }
      List<Double> digits =
          spacing == Spacing.NINES || width > 3 ? List.of(1.0) : List.of(1.0, 2.0, 5.0);
      return IntStream.rangeClosed((int) Math.floor(span.getMin()), (int) Math.ceil(span.getMax()))
          .boxed()
          .flatMap(power -> digits.stream().map(digit -> power + Math.log10(digit)))
          .filter(place -> place >= span.getMin() && place <= span.getMax())
          .toList();
    }
  }

  /** A named curve through pairs of values. */
  public record Series(String name, List<double[]> points) {}

  /**
   * A value with its interval, over the samples that it comes from.
   *
   * @param marked whether it is drawn in another colour than the rest
   */
  public record Row(
      String name, double low, double value, double high, double[] samples, boolean marked) {}

  private final Plot plot;
  private final List<String> key;

  private Chart(Plot plot, List<String> key) {
    this.plot = plot;
    this.key = key;
  }

  /**
   * Curves with a key. Points that an axis has no place for, such as a logarithm's 0, are left out.
   */
  public static Chart curves(Axis across, Axis up, List<Series> all) {
    List<List<double[]>> curves =
        all.stream()
            .map(
                series ->
                    series.points.stream()
                        .map(point -> new double[] {across.place(point[0]), up.place(point[1])})
                        .filter(at -> Double.isFinite(at[0] + at[1]))
                        .toList())
            .toList();
    List<double[]> extent = curves.stream().flatMap(List::stream).toList();
    Plot plot = new Plot(up.title + " by " + across.title, extent, Plot.USUAL_LEFT, CURVES_HEIGHT);
    if (!extent.isEmpty()) {
      plot.axes(
          across.title,
          across.ticks(span(extent, 0)),
          across::nameAt,
          up.title,
          up.ticks(span(extent, 1)),
          up::nameAt);
    }
    for (int i = 0; i < curves.size(); i++) {
      plot.curve(curves.get(i), "curve " + HtmlPage.colour(i));
      for (double[] at : curves.get(i).size() <= MOST_DOTS ? curves.get(i) : List.<double[]>of()) {
        plot.point(
            at, "dot " + HtmlPage.colour(i), 3, across.nameAt(at[0]) + ": " + up.nameAt(at[1]));
      }
    }
    return new Chart(plot, all.stream().map(Series::name).toList());
  }

  /** Rows from the top down, with a dashed line at each of some values. */
  public static Chart intervals(Axis across, List<Row> rows, double... marks) {
    List<double[]> extent = new ArrayList<>();
    for (Row row : rows) {
      Stream.of(row.samples, marks, new double[] {row.low, row.high})
          .flatMapToDouble(Arrays::stream)
          .forEach(value -> extent.add(new double[] {across.place(value), -0.2}));
    }
    extent.add(new double[] {extent.getFirst()[0], rows.size() - 0.8});
    List<String> names = rows.reversed().stream().map(row -> shortened(row.name)).toList();
    int left = 24 + (int) (Plot.LETTER * names.stream().mapToInt(String::length).max().orElse(0));
    Plot plot = new Plot(across.title, extent, left, 90 + ROW_HEIGHT * rows.size());
    List<Double> levels = IntStream.range(0, rows.size()).asDoubleStream().boxed().toList();
    plot.axes(
        across.title,
        across.ticks(span(extent, 0)),
        across::nameAt,
        "",
        levels,
        level -> names.get((int) level));
    for (double mark : marks) {
      plot.line(
          new double[] {across.place(mark), -0.5},
          new double[] {across.place(mark), rows.size() - 0.5},
          "mark");
    }
    for (int level = 0; level < rows.size(); level++) {
      draw(rows.reversed().get(level), level, across, plot);
    }
    return new Chart(plot, List.of());
  }

  private static void draw(Row row, int level, Axis across, Plot plot) {
    DoubleFunction<double[]> at = value -> new double[] {across.place(value), level};
    String colour = HtmlPage.colour(row.marked ? 1 : 0);
    for (double sample : row.samples) {
      plot.point(at.apply(sample), "inner", 2.5, across.name.apply(sample));
    }
    plot.line(at.apply(row.low), at.apply(row.high), "span " + colour);
    plot.point(
        at.apply(row.value), "dot " + colour, 4.5, row.name + ": " + across.name.apply(row.value));
  }

  /** The end of a path tells more than its start. */
  private static String shortened(String name) {
    int excess = name.codePointCount(0, name.length()) - LONGEST_NAME;
    return excess <= 0 ? name : "..." + name.substring(name.offsetByCodePoints(0, excess + 3));
  }

  private static DoubleSummaryStatistics span(List<double[]> points, int axis) {
    return points.stream().mapToDouble(at -> at[axis]).summaryStatistics();
  }

  void drawOn(HtmlPage page) throws IOException {
    if (key.size() > 1) {
      page.key(key);
    }
    page.picture(plot);
  }
}
