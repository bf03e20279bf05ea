package dev.hyperhull.cli.report;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.analysis.score.Composition;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The page for a phase diagram. For two elements it draws energy against composition, and for three
 * the triangle of compositions with the lines between phases that can coexist.
 */
public final class PhaseReport {
  private static final int DRAWN = 4000;
  private static final int LISTED = 1000;

  private static final double TRIANGLE_HEIGHT = Math.sqrt(3) / 2;

  private final String source;
  private final PhaseListing found;
  private final CompoundList compounds;
  private final PhaseDiagram diagram;
  private final int[] stable;
  private final int[] unstable;

  /** In the order in which the file first has them. */
  private final int[] elements;

  /** By element, its least energy as a pure phase; null unless each has one. */
  private final double @Nullable [] references;

  public PhaseReport(String source, PhaseListing found) {
    this.source = source;
    this.found = found;
    compounds = found.compounds();
    diagram = found.diagram();
    stable = compounds.rows().filter(diagram::isStable).toArray();
    int[] others = compounds.rows().filter(row -> !diagram.isStable(row)).toArray();
    unstable = RowLists.spread(others, DRAWN);
    elements =
        Arrays.stream(stable)
            .flatMap(row -> Arrays.stream(compounds.composition(row).elements()))
            .distinct()
            .toArray();
    double[] pure = new double[elements.length];
    Arrays.fill(pure, Double.NaN);
    for (int row : stable) {
      double[] shares = shares(row);
      IntStream.range(0, pure.length)
          .filter(i -> shares[i] == 1)
          .forEach(i -> pure[i] = found.energyPerAtom(row));
    }
    references = Arrays.stream(pure).anyMatch(Double::isNaN) ? null : pure;
  }

  private double[] shares(int row) {
    Composition composition = compounds.composition(row);
    double[] shares = new double[elements.length];
    for (int i = 0; i < shares.length; i++) {
      int at = Arrays.binarySearch(composition.elements(), elements[i]);
      shares[i] = at < 0 ? 0 : composition.shares()[at];
    }
    return shares;
  }

  private String energyName() {
    return references == null ? "energy per atom" : "formation energy per atom";
  }

  private double energy(int row) {
    double[] shares = shares(row);
    return found.energyPerAtom(row)
        - (references == null ? 0 : Vectors.dot(shares, 0, references, 0, shares.length));
  }

  public void writeTo(Writer out) throws IOException {
    HtmlPage page = new HtmlPage(out, "Phases of " + source);
    page.paragraph(
        found.summary() + ", of " + Figures.count(elements.length, "element", "elements") + ".");
    page.aside(
        Figures.count(diagram.rows() - compounds.rows().count(), "row", "rows") + " skipped.");
    if (elements.length == 2 || elements.length == 3) {
      page.movablePicture(elements.length == 2 ? binary() : ternary());
      page.aside(
          "Red: the stable phases. Grey: "
              + HtmlPage.share(unstable.length, compounds.rows().count() - stable.length)
              + " others. Point at a dot to see its name and its height above the hull.");
    } else {
      page.aside("A diagram is drawn for two or three elements.");
    }
    page.heading("Stable phases");
    if (stable.length > LISTED) {
      page.aside("Listed: " + HtmlPage.share(LISTED, stable.length) + "; the CSV has them all.");
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("row", "phase", energyName())));
    Arrays.stream(stable)
        .limit(LISTED)
        .forEach(
            row ->
                rows.add(
                    List.of("" + row, compounds.name(row), Figures.format("%.6f", energy(row)))));
    page.table(rows, column -> column == 1);
    page.end();
  }

  private Plot binary() {
    IntFunction<double[]> place = row -> new double[] {shares(row)[1], energy(row)};
    Plot plot =
        new Plot(
            "Energy against composition",
            Arrays.stream(RowLists.concat(stable, unstable)).mapToObj(place).toList());
    plot.axes(
        "share of "
            + compounds.element(elements[1])
            + ", with the rest "
            + compounds.element(elements[0]),
        energyName());
    draw(plot, place);
    return plot;
  }

  private Plot ternary() {
    List<double[]> corners =
        List.of(new double[] {0, 0}, new double[] {1, 0}, new double[] {0.5, TRIANGLE_HEIGHT});
    Plot plot = new Plot("The triangle of compositions", corners).keepingShape();
    plot.polygon(corners, "class=\"frame\"");
    if (references == null) {
      for (int i = 0; i < 3; i++) {
        plot.name(corners.get(i), compounds.element(elements[i]));
      }
    }
    draw(
        plot,
        row -> {
          double[] shares = shares(row);
          return new double[] {shares[1] + shares[2] / 2, TRIANGLE_HEIGHT * shares[2]};
        });
    return plot;
  }

  private void draw(Plot plot, IntFunction<double[]> place) {
    for (int[] edge : edges()) {
      plot.line(place.apply(stable[edge[0]]), place.apply(stable[edge[1]]), "line");
    }
    for (int row : unstable) {
      String height = Figures.format("%.4g", diagram.height(row));
      plot.point(
          place.apply(row),
          "inner",
          2.5,
          compounds.name(row) + ", row " + row + ": " + height + " above the hull");
    }
    for (int row : stable) {
      plot.point(
          place.apply(row), "vertex", 4.5, compounds.name(row) + ", row " + row + ": stable");
    }
    Set<String> named = new HashSet<>();
    Arrays.stream(stable)
        .boxed()
        .sorted(Comparator.comparingInt(row -> compounds.composition(row).elements().length))
        .filter(row -> named.add(compounds.name(row)))
        .limit(LISTED)
        .forEachOrdered(row -> plot.name(place.apply(row), compounds.name(row)));
  }

  /** The edges of the lower hull, as places among the stable phases. */
  private List<int[]> edges() {
    double[][] points = new double[stable.length][];
    for (int i = 0; i < points.length; i++) {
      points[i] = shares(stable[i]);
      points[i][0] = energy(stable[i]);
    }
    List<int[]> edges = new ArrayList<>();
    try (PointSet set = PointSet.of(points)) {
      HullSurface surface =
          Hyperhull.surface(set, HullOptions.builder().minimize(0).tolerance(1e-9).build());
      Set<List<Integer>> seen = new HashSet<>();
      for (int facet = 0; facet < surface.facetCount(); facet++) {
        int[] ring = surface.facet(facet);
        for (int i = 0; i < ring.length; i++) {
          int next = ring[(i + 1) % ring.length];
          if (seen.add(List.of(Math.min(ring[i], next), Math.max(ring[i], next)))) {
            edges.add(new int[] {ring[i], next});
          }
        }
      }
    }
    return edges;
  }
}
