package dev.hyperhull.cli.report;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The facets of a file, with what it takes to print them.
 *
 * @param group the rows of the file that the surface is that of; null for all
 */
public record FacetListing(
    HullSurface surface,
    boolean triangulated,
    HullOptions options,
    Table table,
    int @Nullable [] group) {
  /** The file's numbers for some rows of the surface. */
  int[] inFile(int[] rows) {
    return group == null ? rows : Arrays.stream(rows).map(row -> group[row]).toArray();
  }

  double[] point(int row) {
    return table.points().row(group == null ? row : group[row]);
  }

  int columns() {
    return table.points().columns();
  }

  boolean isFrontier() {
    return options.minimize().length + options.maximize().length > 0;
  }

  /** The rows along the edges of a polygon; the first is also the last, unless it is a frontier. */
  int[] outline() {
    int[] rows = new int[surface.facetCount() + 1];
    Arrays.setAll(rows, i -> i == 0 ? surface.facet(0)[0] : surface.facet(i - 1)[1]);
    return rows;
  }

  public String summary() {
    String kind = (options.exact() ? "exact " : "") + (isFrontier() ? "efficient " : "");
    return Figures.count(
            surface.facetCount(),
            kind + (triangulated ? "simplex" : "facet"),
            kind + (triangulated ? "simplices" : "facets"))
        + " on "
        + Figures.count(surface.vertices().length, "vertex", "vertices")
        + " of "
        + Figures.count(table.points().rows(), "row", "rows")
        + " in "
        + Figures.count(columns(), "column", "columns")
        + ", affine dimension "
        + surface.affineDimension();
  }
}
