package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained page: the summary, a picture, and the vertices by label. It holds no script.
 */
public final class HtmlReport {
  private static final int DRAWN = 4000;
  private static final int LISTED = 1000;
  private static final int LISTED_COLUMNS = 24;
  private static final int WIDTH = 860;
  private static final int HEIGHT = 540;
  private static final int LEFT = 84;
  private static final int BOTTOM = 56;
  private static final int INSET = 18;

  private static final String STYLE =
      """
      body{font:15px/1.45 system-ui,sans-serif;color:#1d2733;background:#fff;max-width:900px;margin:24px auto;padding:0 16px}
      h1{font-size:22px;margin:0;overflow-wrap:anywhere}h2{font-size:17px;margin:24px 0 8px}p{margin:6px 0}.aside{color:#5b6876}
      svg{width:100%;height:auto}svg text{font-size:13px;fill:#5b6876}.frame{fill:none;stroke:#c9d1da}
      .inner{fill:#8795a5;fill-opacity:.45}.vertex{fill:#d1495b;fill-opacity:.85}.hull{fill:#d1495b;fill-opacity:.07;stroke:#d1495b}
      .scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:13px}
      th,td{padding:3px 10px;text-align:right;white-space:nowrap;border-bottom:1px solid #e3e8ee}.label{text-align:left}
      """;

  private final String source;
  private final VertexListing found;
  private final long[] vertices;
  private final List<String> names = new ArrayList<>();
  private final int[] labels;
  private final long[] drawn;
  private final List<double[]> inner = new ArrayList<>();
  private final ViewPlane plane;
  private final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

  public HtmlReport(String source, VertexListing found, int @Nullable [] columns) {
    this.source = source;
    this.found = found;
    vertices = found.result().vertices();
    Table table = found.table();
    for (String name : table.header()) {
      names.add(name.isEmpty() ? "column " + (names.size() + 1) : name);
    }
    labels = RowLists.without(RowLists.upTo(names.size()), table.coordinateColumns());
    long[] ordered = found.columns() == 2 ? PolygonOrder.counterClockwise(found) : vertices;
    drawn =
        Arrays.stream(RowLists.spread(ordered.length, DRAWN)).mapToLong(i -> ordered[i]).toArray();
    for (int row : RowLists.spread(table.points().rows(), DRAWN)) {
      if (table.points().hasRow(row) && Arrays.binarySearch(vertices, row) < 0) {
        inner.add(table.points().row(row));
      }
    }
    List<double[]> all = new ArrayList<>(inner);
    Arrays.stream(drawn).mapToObj(found.coordinates()).forEach(all::add);
    List<String> axisNames = Arrays.stream(table.coordinateColumns()).mapToObj(names::get).toList();
    plane =
        columns != null
            ? new ViewPlane(axisNames, columns)
            : found.columns() <= 2
                ? new ViewPlane(axisNames, RowLists.upTo(found.columns()))
                : new ViewPlane(all);
    for (double[] point : all) {
      double[] seen = plane.project(point);
      Arrays.setAll(low, axis -> Math.min(low[axis], seen[axis]));
      Arrays.setAll(high, axis -> Math.max(high[axis], seen[axis]));
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  public void writeTo(Writer out) throws IOException {
    out.write(
        "<!doctype html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
            + " content=\"width=device-width\">\n");
    out.write(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'unsafe-inline'\">\n");
    out.write(
        "<title>Hull of "
            + escape(source)
            + "</title><style>\n"
            + STYLE
            + "</style></head><body>\n");
    out.write("<h1>Hull of " + escape(source) + "</h1>\n<p>" + found.summary() + ".</p>\n");
    writePicture(out);
    out.write(
        "<p class=\"aside\">Red: "
            + share(drawn.length, vertices.length)
            + " vertices. Grey: "
            + share(inner.size(), found.rows() - vertices.length)
            + " other rows."
            + (found.columns() > 2
                ? " This is a shadow of "
                    + found.columns()
                    + " dimensions, so a vertex may appear inside it."
                : "")
            + "</p>\n");
    writeTable(out);
    out.write("</body></html>\n");
  }

  private static String share(long shown, long total) {
    return shown == total ? "all " + total : shown + " of " + total;
  }

  private void writePicture(Writer out) throws IOException {
    int bottom = HEIGHT - BOTTOM;
    out.write(
        Figures.format(
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"The points and their"
                + " vertices\">\n",
            WIDTH, HEIGHT));
    out.write(
        Figures.format(
            "<rect class=\"frame\" x=\"%d\" y=\"1\" width=\"%d\" height=\"%d\"/>\n",
            LEFT, WIDTH - LEFT - 1, bottom - 1));
    for (int end = 0; end < 2; end++) {
      double[] at = end == 0 ? low : high;
      out.write(
          Figures.format(
              "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\">%s</text>",
              x(at), bottom + 18, end == 0 ? "start" : "end", tick(at, 0)));
      out.write(
          Figures.format(
              "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
              LEFT - 6, y(at) + 4, tick(at, 1)));
    }
    out.write(
        Figures.format(
            "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
            (WIDTH + LEFT) / 2, bottom + 36, escape(plane.title(0))));
    out.write(
        Figures.format(
            "<text transform=\"translate(%d %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
            LEFT - 30, bottom / 2, escape(plane.title(1))));
    if (found.columns() == 2) {
      writeOutline(out);
    }
    for (double[] point : inner) {
      double[] seen = plane.project(point);
      out.write(
          Figures.format(
              "<circle class=\"inner\" cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>\n", x(seen), y(seen)));
    }
    for (long row : drawn) {
      double[] seen = plane.project(found.coordinates().apply(row));
      out.write(
          Figures.format(
              "<circle class=\"vertex\" cx=\"%.1f\" cy=\"%.1f\""
                  + " r=\"%s\"><title>%s</title></circle>\n",
              x(seen), y(seen), drawn.length > 300 ? "2.2" : "4", escape(label(row))));
    }
    out.write("</svg>\n");
  }

  /**
   * The polygon; of a frontier, only the edges whose outer side is no worse in any named column.
   */
  private void writeOutline(Writer out) throws IOException {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i <= drawn.length; i++) {
      double[] to = found.coordinates().apply(drawn[i % drawn.length]);
      double[] from = found.coordinates().apply(drawn[(i + drawn.length - 1) % drawn.length]);
      double[] outward = {to[1] - from[1], from[0] - to[0]};
      boolean edge =
          i > 0
              && Arrays.stream(found.options().minimize()).allMatch(column -> outward[column] <= 0)
              && Arrays.stream(found.options().maximize()).allMatch(column -> outward[column] >= 0);
      double[] seen = plane.project(to);
      path.append(
          found.isFrontier()
              ? Figures.format("%s%.1f %.1f", edge ? "L" : "M", x(seen), y(seen))
              : Figures.format("%.1f,%.1f ", x(seen), y(seen)));
    }
    out.write(
        found.isFrontier()
            ? "<path class=\"hull\" style=\"fill:none\" d=\"" + path + "\"/>\n"
            : "<polygon class=\"hull\" points=\"" + path + "\"/>\n");
  }

  private String tick(double[] at, int axis) {
    double span = high[axis] / 2 - low[axis] / 2;
    int digits =
        span > 0 ? 3 + (int) Math.clamp(Math.log10(Math.abs(at[axis]) / span) + 1, 0, 12) : 3;
    return Figures.shortest(
        BigDecimal.valueOf(at[axis]).round(new MathContext(digits)).doubleValue());
  }

  private double share(double[] seen, int axis) {
    double span = high[axis] / 2 - low[axis] / 2;
    return span > 0 ? (seen[axis] / 2 - low[axis] / 2) / span : 0.5;
  }

  private double x(double[] seen) {
    return LEFT + INSET + share(seen, 0) * (WIDTH - LEFT - 2 * INSET);
  }

  private double y(double[] seen) {
    return HEIGHT - BOTTOM - INSET - share(seen, 1) * (HEIGHT - BOTTOM - 2 * INSET);
  }

  private String label(long row) {
    List<String> cells = found.cells().apply(row);
    return "row " + row + (labels.length == 0 ? "" : ": " + cells.get(labels[0]));
  }

  private void writeTable(Writer out) throws IOException {
    int[] columns =
        Arrays.stream(RowLists.concat(labels, found.table().coordinateColumns()))
            .limit(LISTED_COLUMNS)
            .toArray();
    out.write("<h2>Vertices</h2>\n");
    if (vertices.length > LISTED || columns.length < names.size()) {
      out.write(
          "<p class=\"aside\">Listed: "
              + share(Math.min(LISTED, vertices.length), vertices.length)
              + " vertices and "
              + share(columns.length, names.size())
              + " columns; --format csv prints everything.</p>\n");
    }
    out.write("<div class=\"scroll\"><table>\n");
    writeRow("th", "row", names, columns, out);
    for (int i = 0; i < Math.min(LISTED, vertices.length); i++) {
      writeRow("td", Long.toString(vertices[i]), found.cells().apply(vertices[i]), columns, out);
    }
    out.write("</table></div>\n");
  }

  private void writeRow(String tag, String first, List<String> cells, int[] columns, Writer out)
      throws IOException {
    out.write("<tr><" + tag + ">" + first + "</" + tag + ">");
    for (int i = 0; i < columns.length; i++) {
      out.write(
          "<"
              + tag
              + (i < labels.length ? " class=\"label\">" : ">")
              + escape(cells.get(columns[i]))
              + "</"
              + tag
              + ">");
    }
    out.write("</tr>\n");
  }
}
