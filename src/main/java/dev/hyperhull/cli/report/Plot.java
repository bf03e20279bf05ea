package dev.hyperhull.cli.report;

import static dev.hyperhull.cli.report.HtmlPage.escape;

import dev.hyperhull.cli.shell.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** An SVG picture of points in a plane, drawn in the order of the calls. */
final class Plot {
  private static final int WIDTH = 860;
  private static final int USUAL_HEIGHT = 540;
  static final int USUAL_LEFT = 96;
  private static final int INSET = 22;

  /** An axis is cut into at least this many steps, and at most two and a half times as many. */
  private static final int STEPS = 3;

  /** About the width of a letter. */
  static final double LETTER = 7.5;

  /** The middle and half the width of each label so far. */
  private final List<double[]> labels = new ArrayList<>();

  private final String description;
  private final int left;
  private final int height;
  private final int bottom;
  private final StringBuilder shapes = new StringBuilder();
  private final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

  /** A picture that is filled by the given points. */
  Plot(String description, List<double[]> extent) {
    this(description, extent, USUAL_LEFT, USUAL_HEIGHT);
  }

  /** The same with another margin on the left and another height, in pixels. */
  Plot(String description, List<double[]> extent, int left, int height) {
    this.description = description;
    this.left = left;
    this.height = height;
    bottom = height - 56;
    for (double[] point : extent) {
      Arrays.setAll(low, axis -> Math.min(low[axis], point[axis]));
      Arrays.setAll(high, axis -> Math.max(high[axis], point[axis]));
    }
  }

  /** Widens the picture until both axes have one scale. */
  Plot keepingShape() {
    double wanted = (high[1] - low[1]) * (WIDTH - left - 2 * INSET) / (bottom - 2 * INSET);
    double more = Math.max(0, wanted - (high[0] - low[0])) / 2;
    low[0] -= more;
    high[0] += more;
    return this;
  }

  /** Draws a frame with ticks at round numbers, and the axes' titles. */
  void axes(String across, String up) {
    axes(
        across,
        roundNumbers(low[0], high[0]),
        Figures::shortest,
        up,
        roundNumbers(low[1], high[1]),
        Figures::shortest);
  }

  /** The same with given ticks, and the names that they go by. */
  void axes(
      String across,
      List<Double> ticksAcross,
      DoubleFunction<String> nameAcross,
      String up,
      List<Double> ticksUp,
      DoubleFunction<String> nameUp) {
    for (double tick : ticksAcross) {
      double x = x(new double[] {tick, 0});
      add("<path class=\"grid\" d=\"M%.1f 1V%d\"/>", x, bottom);
      add("<path class=\"frame\" d=\"M%.1f %dv5\"/>", x, bottom);
      place(x, bottom + 19, "middle", "tick", nameAcross.apply(tick));
    }
    for (double tick : ticksUp) {
      double y = y(new double[] {0, tick});
      add("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", left, y, WIDTH - 1);
      add("<path class=\"frame\" d=\"M%d %.1fh-5\"/>", left, y);
      place(left - 8, y + 4, "end", "tick", nameUp.apply(tick));
    }
    add("<path class=\"frame\" d=\"M%d 1H%dV%dH%dZ\"/>\n", left, WIDTH - 1, bottom, left);
    place((WIDTH + left) / 2.0, bottom + 42, "middle", "name", across);
    add(
        "<text class=\"name\" transform=\"translate(12 %d) rotate(-90)\""
            + " text-anchor=\"middle\">%s</text>\n",
        bottom / 2, escape(up));
  }

  /** The multiples of a step of 1, 2 or 5 times a power of ten; fewer where they are long. */
  static List<Double> roundNumbers(double least, double greatest) {
    if (greatest == least) {
      return List.of(least);
    }
    BigDecimal from = BigDecimal.valueOf(least);
    BigDecimal to = BigDecimal.valueOf(greatest);
    BigDecimal rough =
        to.subtract(from).divide(BigDecimal.valueOf(STEPS), new MathContext(1, RoundingMode.DOWN));
    int digit = rough.unscaledValue().intValue();
    BigDecimal step = BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), rough.scale());
    List<Double> ticks = new ArrayList<>();
    for (BigDecimal tick = from.divide(step, 0, RoundingMode.CEILING).multiply(step);
        tick.compareTo(to) <= 0;
        tick = tick.add(step)) {
      ticks.add(tick.doubleValue());
    }
    return ticks.stream().distinct().toList();
  }

  /** Draws a point whose label shows when the pointer is on it. */
  void point(double[] at, String kind, double radius, String label) {
    add(
        "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%s\"><title>%s</title></circle>\n",
        kind, x(at), y(at), Figures.shortest(radius), escape(label));
  }

  /** Draws a closed shape; the attributes are markup. */
  void polygon(List<double[]> corners, String attributes) {
    shapes.append("<polygon ").append(attributes).append(" points=\"");
    corners.forEach(at -> add("%.1f,%.1f ", x(at), y(at)));
    shapes.append("\"/>\n");
  }

  void curve(List<double[]> points, String kind) {
    add("<polyline class=\"%s\" points=\"", kind);
    points.forEach(at -> add("%.1f,%.1f ", x(at), y(at)));
    shapes.append("\"/>\n");
  }

  void line(double[] from, double[] to, String kind) {
    add("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", kind, x(from), y(from), x(to), y(to));
  }

  /** Writes text that is centred some pixels to the right of a point and under it. */
  void text(double[] at, int right, int down, String kind, String text) {
    place(x(at) + right, y(at) + down, "middle", kind, text);
  }

  /** Writes a name some pixels under a point, or at the nearest place beside it that is free. */
  void label(double[] at, int down, String text) {
    double half = LETTER * text.length() / 2.0;
    double[][] offsets = {{0, down}, {half + 8, 4}, {-half - 8, 4}, {0, 8 - down}, {0, 2.6 * down}};
    for (double[] offset : offsets) {
      double[] box = {x(at) + offset[0], y(at) + offset[1], half};
      if (labels.stream()
          .allMatch(
              other ->
                  Math.abs(other[0] - box[0]) > other[2] + half
                      || Math.abs(other[1] - box[1]) > 2 * LETTER)) {
        labels.add(box);
        place(box[0], box[1], "middle", "name", text);
        return;
      }
    }
  }

  private void place(double x, double y, String anchor, String kind, String text) {
    add(
        "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
        kind, x, y, anchor, escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private void add(String pattern, Object... values) {
    shapes.append(Figures.format(pattern, values));
  }

  private double share(double[] at, int axis) {
    double span = high[axis] / 2 - low[axis] / 2;
    return span > 0 ? (at[axis] / 2 - low[axis] / 2) / span : 0.5;
  }

  private double x(double[] at) {
    return left + INSET + share(at, 0) * (WIDTH - left - 2 * INSET);
  }

  private double y(double[] at) {
    return bottom - INSET - share(at, 1) * (bottom - 2 * INSET);
  }

  String svg() {
    return Figures.format(
        "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n%s</svg>\n",
        WIDTH, height, escape(description), shapes);
  }
}
