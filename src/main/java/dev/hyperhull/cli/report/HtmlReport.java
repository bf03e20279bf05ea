package dev.hyperhull.cli.report;

import static dev.hyperhull.cli.report.HtmlPage.share;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.polytope.low.PolygonOrder;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page for a search: what was asked, the summary, a picture, and the vertices by label. */
public final class HtmlReport {
  private static final int DRAWN = 4000;
  private static final int LISTED = 1000;
  private static final int LISTED_COLUMNS = 24;

  /** Past this many vertices their dots are drawn smaller. */
  private static final int CROWDED = 300;

  private final String source;
  private final VertexListing found;
  private final int @Nullable [] columns;
  private final long[] vertices;
  private final List<String> names = new ArrayList<>();
  private final List<String> axisNames;
  private final int[] labels;
  private final long[] drawn;
  private final int[] inner;

  /** A page whose picture shows two given columns, or else what suits their number. */
  public HtmlReport(String source, VertexListing found, int @Nullable [] columns) {
    this.source = source;
    this.found = found;
    this.columns = columns;
    vertices = found.result().vertices();
    Table table = found.table();
    for (String name : table.header()) {
      names.add(name.isEmpty() ? "column " + (names.size() + 1) : name);
    }
    axisNames = Arrays.stream(table.coordinateColumns()).mapToObj(names::get).toList();
    labels = RowLists.without(RowLists.upTo(names.size()), table.coordinateColumns());
    long[] ordered =
        found.columns() == 2 ? PolygonOrder.ofRationals(vertices, found::exactly) : vertices;
    drawn =
        Arrays.stream(RowLists.spread(ordered.length, DRAWN)).mapToLong(i -> ordered[i]).toArray();
    inner =
        Arrays.stream(RowLists.spread(table.points().rows(), DRAWN))
            .filter(row -> table.points().hasRow(row) && Arrays.binarySearch(vertices, row) < 0)
            .toArray();
  }

  public void writeTo(Writer out) throws IOException {
    HtmlPage page = new HtmlPage(out, "Hull of " + source);
    page.paragraph(found.summary() + ".");
    page.aside(asked());
    boolean solid = columns == null && found.columns() == 3;
    page.movablePicture(solid ? solidPicture() : flatPicture());
    page.aside(
        "Red: "
            + share(drawn.length, vertices.length)
            + " vertices. Grey: "
            + share(inner.length, found.rows() - vertices.length)
            + " other rows."
            + (found.columns() > 2 && !solid
                ? " This is a shadow of "
                    + found.columns()
                    + " dimensions, so a vertex may appear inside it."
                : "")
            + " Point at a dot to see its row.");
    writeTable(page);
    page.end();
  }

  private String asked() {
    HullOptions options = found.options();
    StringJoiner asked = new StringJoiner("; ", "Asked for: ", ".");
    asked.add(found.isFrontier() ? "the frontier" : "the whole hull");
    if (options.minimize().length > 0) {
      asked.add("less is better in " + named(options.minimize()));
    }
    if (options.maximize().length > 0) {
      asked.add("more is better in " + named(options.maximize()));
    }
    asked.add(
        options.exact()
            ? "exact, with no tolerance"
            : "a tolerance of " + Figures.shortest(options.tolerance()) + " of each range");
    long skipped =
        Arrays.stream(RowLists.upTo(found.table().points().rows()))
            .filter(row -> !found.table().points().hasRow(row))
            .count();
    return asked.add(Figures.count(skipped, "row", "rows") + " skipped").toString();
  }

  private String named(int[] axes) {
    return String.join(", ", Arrays.stream(axes).mapToObj(axisNames::get).toList());
  }

  private List<double[]> corners() {
    return Arrays.stream(drawn).mapToObj(found.coordinates()).toList();
  }

  private List<double[]> allPoints() {
    return Stream.concat(
            Arrays.stream(inner).mapToObj(found.table().points()::row), corners().stream())
        .toList();
  }

  /** Where some columns include both, the longitude comes first and the latitude second. */
  private int[] asOnAMap(int... shown) {
    Geography.Axes map = Geography.axes(Arrays.stream(shown).mapToObj(axisNames::get).toList());
    return map.areBoth()
        ? IntStream.concat(
                IntStream.of(shown[map.longitude()], shown[map.latitude()]), IntStream.of(shown))
            .distinct()
            .toArray()
        : shown;
  }

  private Plot solidPicture() {
    SolidView view = new SolidView(corners(), allPoints(), found.options(), asOnAMap(0, 1, 2));
    Plot plot = view.box(axisNames);
    drawInner(plot, view::project);
    view.draw(plot);
    drawVertices(plot, view::project);
    return plot;
  }

  private Plot flatPicture() {
    List<double[]> all = allPoints();
    ViewPlane plane =
        columns != null || found.columns() <= 2
            ? new ViewPlane(
                axisNames, asOnAMap(columns != null ? columns : RowLists.upTo(found.columns())))
            : new ViewPlane(all);
    Plot plot =
        new Plot("The points and their vertices", all.stream().map(plane::project).toList());
    plot.axes(plane.title(0), plane.title(1));
    if (found.columns() == 2) {
      drawOutline(plot, plane);
    }
    drawInner(plot, plane::project);
    drawVertices(plot, plane::project);
    return plot;
  }

  private void drawInner(Plot plot, UnaryOperator<double[]> view) {
    for (int row : inner) {
      plot.point(view.apply(found.table().points().row(row)), "inner", 2, label(row));
    }
  }

  private void drawVertices(Plot plot, UnaryOperator<double[]> view) {
    double radius = drawn.length > CROWDED ? 2.5 : 4;
    for (long row : drawn) {
      plot.point(view.apply(found.coordinates().apply(row)), "vertex", radius, label(row));
    }
  }

  /**
   * The polygon; of a frontier, only the edges whose outer side is no worse in any named column.
   */
  private void drawOutline(Plot plot, ViewPlane plane) {
    List<double[]> corners = corners();
    if (!found.isFrontier()) {
      plot.polygon(corners.stream().map(plane::project).toList(), "class=\"hull\"");
      return;
    }
    for (int i = 0; i < corners.size(); i++) {
      double[] from = corners.get(i);
      double[] to = corners.get((i + 1) % corners.size());
      double[] outward = {to[1] - from[1], from[0] - to[0]};
      if (Arrays.stream(found.options().minimize()).allMatch(column -> outward[column] <= 0)
          && Arrays.stream(found.options().maximize()).allMatch(column -> outward[column] >= 0)) {
        plot.line(plane.project(from), plane.project(to), "line");
      }
    }
  }

  private String label(long row) {
    List<String> cells = found.cells().apply(row);
    StringJoiner text = new StringJoiner(", ", "row " + row + ": ", "").setEmptyValue("row " + row);
    Arrays.stream(labels).limit(LISTED_COLUMNS).mapToObj(cells::get).forEach(text::add);
    return text.toString();
  }

  private void writeTable(HtmlPage page) throws IOException {
    // One label tells the rows apart, and the others must not push the coordinates out of sight.
    int[] first = Arrays.stream(labels).limit(1).toArray();
    int[] shown =
        Arrays.stream(RowLists.concat(first, found.table().coordinateColumns(), labels))
            .distinct()
            .limit(LISTED_COLUMNS)
            .toArray();
    page.heading("Vertices");
    if (vertices.length > LISTED || shown.length < names.size()) {
      page.aside(
          "Listed: "
              + share(Math.min(LISTED, vertices.length), vertices.length)
              + " vertices and "
              + share(shown.length, names.size())
              + " columns; --format csv prints everything.");
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(line("row", names, shown));
    for (int i = 0; i < Math.min(LISTED, vertices.length); i++) {
      rows.add(line(Long.toString(vertices[i]), found.cells().apply(vertices[i]), shown));
    }
    page.table(rows, column -> column > 0 && Arrays.binarySearch(labels, shown[column - 1]) >= 0);
  }

  private static List<String> line(String first, List<String> cells, int[] shown) {
    return Stream.concat(Stream.of(first), Arrays.stream(shown).mapToObj(cells::get)).toList();
  }
}
