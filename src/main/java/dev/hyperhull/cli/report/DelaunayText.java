package dev.hyperhull.cli.report;

import dev.hyperhull.Delaunay;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.OrderedText;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** Writes a Delaunay mesh in the formats of facets that fit it. */
public record DelaunayText(Delaunay mesh, Table table, FacetFormat format, int threads) {
  public void writeTo(Writer out, Terminal terminal) throws IOException {
    switch (format) {
      case INDICES -> FacetFormat.writeRows(mesh.simplexCount(), this::corners, threads, out);
      case JSON -> writeJson(out);
      case WKT, GEOJSON -> {
        requireTriangles(2);
        new OutlineText(table.coordinateNames(), table.points()::row, format == FacetFormat.GEOJSON)
            .writeTriangles(mesh, out, terminal);
      }
      default -> {
        requireTriangles(3);
        new MeshText(
                RowLists.narrow(mesh.vertices()),
                mesh.simplexCount(),
                this::corners,
                this::inSpace,
                this::normal)
            .write(format, out);
      }
    }
  }

  private void requireTriangles(int mostColumns) {
    if (mesh.affineDimension() != 2 || table.points().columns() > mostColumns) {
      throw new IllegalArgumentException(
          Figures.format(
              "--format %s holds triangles in up to %d columns, and these simplices have %d corners"
                  + " in %d; see --columns",
              format.word(), mostColumns, mesh.affineDimension() + 1, table.points().columns()));
    }
  }

  private int[] corners(int simplex) {
    return RowLists.narrow(mesh.simplex(simplex));
  }

  private double[] inSpace(int row) {
    return Arrays.copyOf(table.points().row(row), 3);
  }

  private double[] normal(int triangle) {
    int[] corners = corners(triangle);
    double[][] edges = {inSpace(corners[1]), inSpace(corners[2])};
    for (double[] edge : edges) {
      Vectors.addScaled(inSpace(corners[0]), -1, edge, 3);
      double length = Vectors.safeNorm(edge, 3);
      Arrays.setAll(edge, k -> edge[k] / length);
    }
    double[] normal = Vectors.cross(edges[0], edges[1]);
    double length = Vectors.safeNorm(normal, 3);
    // STL takes zeros for a normal that the reader is to find.
    return Arrays.stream(normal).map(entry -> length > 0 ? entry / length + 0.0 : 0).toArray();
  }

  private void writeJson(Writer out) throws IOException {
    out.write(
        Figures.format(
            "{\"rows\":%d,\"columns\":%d,\"affine_dimension\":%d,\"count\":%d,\n",
            table.points().rows(),
            table.points().columns(),
            mesh.affineDimension(),
            mesh.simplexCount()));
    int[] vertices = RowLists.narrow(mesh.vertices());
    out.write("\"vertices\":" + Figures.json(vertices) + ",\n\"points\":[");
    OrderedText.writeLines(
        vertices.length,
        table.points().columns(),
        threads,
        (text, i) ->
            text.append(i == 0 ? "" : ",").append(Figures.json(table.points().row(vertices[i]))),
        out);
    out.write("],\n\"simplices\":[");
    OrderedText.writeLines(
        mesh.simplexCount(),
        1,
        threads,
        (text, i) ->
            text.append(i == 0 ? "" : ",")
                .append("\n{\"vertices\":")
                .append(Figures.json(corners(i)))
                .append(",\"neighbours\":")
                .append(Figures.json(mesh.neighbours(i)))
                .append('}'),
        out);
    out.write("]}\n");
  }
}
