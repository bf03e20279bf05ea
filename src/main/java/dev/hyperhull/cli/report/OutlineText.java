package dev.hyperhull.cli.report;

import dev.hyperhull.Delaunay;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Writes a mesh or a hull in the plane as a geometry of WKT or GeoJSON: a polygon, a line for a
 * frontier or for points in line, or a point.
 */
record OutlineText(List<String> names, IntFunction<double[]> points, boolean json) {
  private boolean hasLatitudeFirst() {
    return Geography.axes(names).equals(new Geography.Axes(1, 0));
  }

  /** GeoJSON has the longitude first. WKT has no fixed order, and keeps that of the columns. */
  private void noteOrder(Terminal terminal) {
    if (hasLatitudeFirst()) {
      terminal.say(
          json
              ? "the longitude is written first, as GeoJSON requires"
              : "warning: the latitude is written first, and most programs expect the longitude;"
                  + " --columns sets the order");
    }
  }

  /** Writes triangles as a collection, since the parts of a multipolygon may not share edges. */
  void writeTriangles(Delaunay mesh, Writer out, Terminal terminal) throws IOException {
    noteOrder(terminal);
    out.write(json ? "{\"type\":\"GeometryCollection\",\"geometries\":[" : "GEOMETRYCOLLECTION (");
    for (int triangle = 0; triangle < mesh.simplexCount(); triangle++) {
      int[] corners = RowLists.narrow(mesh.simplex(triangle));
      out.write(triangle == 0 ? "" : json ? ",\n" : ", ");
      writeGeometry(new int[] {corners[0], corners[1], corners[2], corners[0]}, true, out);
    }
    out.write(json ? "]}\n" : ")\n");
  }

  void writeHull(FacetListing found, Writer out, Terminal terminal) throws IOException {
    noteOrder(terminal);
    boolean edges = found.surface().affineDimension() == 2 && found.surface().facetCount() > 0;
    int[] rows = edges ? found.outline() : found.surface().vertices();
    writeGeometry(rows, edges && !found.isFrontier(), out);
    out.write('\n');
  }

  private void writeGeometry(int[] rows, boolean polygon, Writer out) throws IOException {
    if (json) {
      String type = polygon ? "Polygon" : rows.length > 1 ? "LineString" : "Point";
      int depth = polygon ? 2 : Math.min(1, rows.length - 1);
      out.write("{\"type\":\"" + type + "\",\"coordinates\":" + "[".repeat(depth));
      writePoints(rows, out);
      out.write("]".repeat(depth) + "}");
    } else {
      out.write(polygon ? "POLYGON ((" : rows.length > 1 ? "LINESTRING (" : "POINT (");
      writePoints(rows, out);
      out.write(polygon ? "))" : ")");
    }
  }

  private void writePoints(int[] rows, Writer out) throws IOException {
    // Swapping the axes turns a ring the other way, so it is run backward.
    boolean swapped = json && hasLatitudeFirst();
    for (int i = 0; i < rows.length; i++) {
      double[] cells = points.apply(rows[swapped ? rows.length - 1 - i : i]);
      double[] point = swapped ? new double[] {cells[1], cells[0]} : cells;
      out.write(i == 0 ? "" : json ? "," : ", ");
      out.write(json ? Figures.json(point) : Figures.joined(point, " "));
    }
  }
}
