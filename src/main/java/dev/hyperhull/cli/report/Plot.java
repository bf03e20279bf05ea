package dev.hyperhull.cli.report;

import static dev.hyperhull.cli.report.HtmlPage.escape;

import dev.hyperhull.cli.shell.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/**
 * An SVG picture of points in a plane, drawn in the order of the calls.
 *
 * <p>A place is two coordinates. In the picture of a solid they are followed by the three in the
 * unit cube that they were projected from, and {@code picture.js} projects those anew.
 */
final class Plot {
  private static final int WIDTH = 860;
  private static final int USUAL_HEIGHT = 540;
  static final int USUAL_LEFT = 96;
  private static final int INSET = 22;

  /** An axis is cut into at least this many steps, and at most two and a half times as many. */
  private static final int STEPS = 3;

  /** About the width of a letter. */
  static final double LETTER = 7.5;

  /** Past this many, names show only once the script has found room for them. */
  private static final int NAMES = 60;

  private final String description;
  private final int left;
  private final int height;
  private final int bottom;
  private final StringBuilder ticks = new StringBuilder();
  private final StringBuilder frame = new StringBuilder();
  private final StringBuilder shapes = new StringBuilder();
  private int names;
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
      add(ticks, "<path class=\"grid\" d=\"M%.1f 1V%d\"/>", x, bottom);
      add(ticks, "<path class=\"frame\" d=\"M%.1f %dv5\"/>", x, bottom);
      ticks.append(text(x, bottom + 19, "middle", "class=\"tick\"", nameAcross.apply(tick)));
    }
    for (double tick : ticksUp) {
      double y = y(new double[] {0, tick});
      add(ticks, "<path class=\"grid\" d=\"M%d %.1fH%d\"/>", left, y, WIDTH - 1);
      add(ticks, "<path class=\"frame\" d=\"M%d %.1fh-5\"/>", left, y);
      ticks.append(text(left - 8, y + 4, "end", "class=\"tick\"", nameUp.apply(tick)));
    }
    add(frame, "<path class=\"frame\" d=\"M%d 1H%dV%dH%dZ\"/>\n", left, WIDTH - 1, bottom, left);
    frame.append(
        text((WIDTH + left) / 2.0, bottom + 42, "middle", "class=\"name across\"", across));
    add(
        frame,
        "<text class=\"name up\" transform=\"translate(12 %d) rotate(-90)\""
            + " text-anchor=\"middle\">%s</text>\n",
        bottom / 2,
        escape(up));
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
        shapes,
        "<circle class=\"%s\" cx=\"%.2f\" cy=\"%.2f\" r=\"%s\"%s><title>%s</title></circle>\n",
        kind,
        x(at),
        y(at),
        Figures.shortest(radius),
        inSpace(List.of(at)),
        escape(label));
  }

  /** Draws a closed shape; the attributes are markup. */
  void polygon(List<double[]> corners, String attributes) {
    join("polygon " + attributes, corners);
  }

  void curve(List<double[]> points, String kind) {
    join("polyline class=\"" + kind + "\"", points);
  }

  void line(double[] from, double[] to, String kind) {
    curve(List.of(from, to), kind);
  }

  private void join(String opening, List<double[]> points) {
    shapes.append('<').append(opening).append(inSpace(points)).append(" points=\"");
    points.forEach(at -> add(shapes, "%.2f,%.2f ", x(at), y(at)));
    shapes.append("\"/>\n");
  }

  /** Writes text along an axis of a solid, at a place on that axis. */
  void axisText(double[] at, int axis, String kind, String text) {
    String attributes = "class=\"" + kind + "\" data-axis=\"" + axis + "\"" + inSpace(List.of(at));
    shapes.append(text(x(at), y(at), "middle", attributes, text));
  }

  /** Names a point. The script moves the name to a free place, and serves earlier names first. */
  void name(double[] at, String text) {
    String attributes =
        "class=\"name moving\" dy=\"-8\"" + (++names > NAMES ? " display=\"none\"" : "");
    shapes.append(text(x(at), y(at), "middle", attributes, text));
  }

  private static String text(double x, double y, String anchor, String attributes, String text) {
    return Figures.format(
        "<text %s x=\"%.2f\" y=\"%.2f\" text-anchor=\"%s\">%s</text>\n",
        attributes, x, y, anchor, escape(text));
  }

  private static String inSpace(List<double[]> places) {
    StringJoiner attribute = new StringJoiner(" ", " data-at=\"", "\"").setEmptyValue("");
    for (double[] at : places) {
      if (at.length > 2) {
        attribute.add(Figures.format("%.4f %.4f %.4f", at[2], at[3], at[4]));
      }
    }
    return attribute.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static void add(StringBuilder part, String pattern, Object... values) {
    part.append(Figures.format(pattern, values));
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

  /** The script takes the window on the shapes, and for each axis two pixels with their values. */
  String svg() {
    String window =
        frame.isEmpty()
            ? Figures.format("data-window=\"0 0 %d %d\"", WIDTH, height)
            : Figures.format(
                "data-window=\"%d 1 %d %d\" data-across=\"%s %s %s %s\" data-up=\"%s %s %s %s\"",
                left, WIDTH - 1, bottom, x(low), x(high), low[0], high[0], y(low), y(high), low[1],
                high[1]);
    return Figures.format(
        """
        <svg viewBox="0 0 %d %d" role="img" aria-label="%s" %s>
        <g class="ticks">%s</g>%s<g class="shapes">%s</g></svg>
        """,
        WIDTH, height, escape(description), window, ticks, frame, shapes);
  }
}
