package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import java.io.IOException;
import java.io.Writer;

/**
 * Writes a hull in the plane as a geometry of WKT or GeoJSON: a polygon, a line for a frontier or
 * for points in line, or a point.
 */
record OutlineText(FacetListing found, boolean json) {
  void writeTo(Writer out) throws IOException {
    boolean edges = found.surface().affineDimension() == 2 && found.surface().facetCount() > 0;
    int[] rows = edges ? found.outline() : found.surface().vertices();
    boolean polygon = edges && !found.isFrontier();
    if (json) {
      String type = polygon ? "Polygon" : rows.length > 1 ? "LineString" : "Point";
      int depth = polygon ? 2 : Math.min(1, rows.length - 1);
      out.write("{\"type\":\"" + type + "\",\"coordinates\":" + "[".repeat(depth));
      writePoints(rows, out);
      out.write("]".repeat(depth) + "}\n");
    } else {
      out.write(polygon ? "POLYGON ((" : rows.length > 1 ? "LINESTRING (" : "POINT (");
      writePoints(rows, out);
      out.write(polygon ? "))\n" : ")\n");
    }
  }

  private void writePoints(int[] rows, Writer out) throws IOException {
    for (int i = 0; i < rows.length; i++) {
      double[] point = found.table().points().row(rows[i]);
      out.write(i == 0 ? "" : json ? "," : ", ");
      out.write(json ? Figures.json(point) : Figures.joined(point, " "));
    }
  }
}
