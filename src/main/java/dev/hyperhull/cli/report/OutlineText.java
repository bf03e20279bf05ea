package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.source.Geography;
import java.io.IOException;
import java.io.Writer;

/**
 * Writes a hull in the plane as a geometry of WKT or GeoJSON: a polygon, a line for a frontier or
 * for points in line, or a point.
 */
record OutlineText(FacetListing found, boolean json) {
  private boolean hasLatitudeFirst() {
    return Geography.axes(found.table().coordinateNames()).equals(new Geography.Axes(1, 0));
  }

  /** GeoJSON has the longitude first. WKT has no fixed order, and keeps that of the columns. */
  void writeTo(Writer out, Terminal terminal) throws IOException {
    if (hasLatitudeFirst()) {
      terminal.say(
          json
              ? "the longitude is written first, as GeoJSON requires"
              : "warning: the latitude is written first, and most programs expect the longitude;"
                  + " --columns sets the order");
    }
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
    // Swapping the axes turns a ring the other way, so it is run backward.
    boolean swapped = json && hasLatitudeFirst();
    for (int i = 0; i < rows.length; i++) {
      double[] cells = found.point(rows[swapped ? rows.length - 1 - i : i]);
      double[] point = swapped ? new double[] {cells[1], cells[0]} : cells;
      out.write(i == 0 ? "" : json ? "," : ", ");
      out.write(json ? Figures.json(point) : Figures.joined(point, " "));
    }
  }
}
