package dev.hyperhull.cli.report;

import dev.hyperhull.HullSurface;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Writes faces in space as a mesh, in text.
 *
 * @param vertices ascending rows
 * @param rows by face, its rows
 * @param points by row, its three coordinates
 * @param normals by face, its unit normal, and perhaps more entries
 */
record MeshText(
    int[] vertices,
    int faces,
    IntFunction<int[]> rows,
    IntFunction<double[]> points,
    IntFunction<double[]> normals) {
  /** The most corners whose count fits the byte that most readers of PLY expect. */
  private static final int BYTE_COUNT = 255;

  /** The faces of a hull. A flat polygon is one face. */
  static MeshText of(FacetListing found, FacetFormat format) {
    HullSurface surface = found.surface();
    if (surface.affineDimension() == 3) {
      return new MeshText(
          surface.vertices(),
          surface.facetCount(),
          surface::facet,
          found::point,
          surface::equation);
    }
    if (surface.affineDimension() < 2 || found.isFrontier()) {
      throw new IllegalArgumentException(
          "the hull has no faces, only edges or ends, so it cannot be written as " + format.word());
    }
    int[] ring = Arrays.copyOf(found.outline(), surface.facetCount());
    double[] normal = flatNormal(surface);
    return new MeshText(
        surface.vertices(),
        found.triangulated() ? ring.length - 2 : 1,
        face -> found.triangulated() ? new int[] {ring[0], ring[face + 1], ring[face + 2]} : ring,
        found::point,
        _ -> normal);
  }

  void write(FacetFormat format, Writer out) throws IOException {
    switch (format) {
      case OBJ -> writeIndexed("", "v ", out);
      case OFF -> writeIndexed("OFF\n" + vertices.length + " " + faces + " 0\n", "", out);
      case PLY -> writeIndexed(plyHeader(), "", out);
      default -> writeStl(out);
    }
  }

  private String plyHeader() {
    boolean large = false;
    for (int face = 0; face < faces; face++) {
      large |= rows.apply(face).length > BYTE_COUNT;
    }
    return "ply\nformat ascii 1.0\nelement vertex "
        + vertices.length
        + "\nproperty double x\nproperty double y\nproperty double z\nelement face "
        + faces
        + "\nproperty list "
        + (large ? "int" : "uchar")
        + " int vertex_indices\nend_header\n";
  }

  private void writeIndexed(String header, String prefix, Writer out) throws IOException {
    out.write(header);
    for (int row : vertices) {
      out.write(prefix + Figures.joined(points.apply(row), " ") + "\n");
    }
    boolean obj = header.isEmpty();
    for (int face = 0; face < faces; face++) {
      int[] corners = rows.apply(face);
      out.write(obj ? "f" : Integer.toString(corners.length));
      for (int row : corners) {
        out.write(" " + (Arrays.binarySearch(vertices, row) + (obj ? 1 : 0)));
      }
      out.write('\n');
    }
  }

  private void writeStl(Writer out) throws IOException {
    out.write("solid hull\n");

    for (int face = 0; face < faces; face++) {
      double[] normal = normals.apply(face);
      out.write("facet normal " + Figures.joined(Arrays.copyOf(normal, 3), " ") + "\nouter loop\n");
      for (int row : rows.apply(face)) {
        out.write("vertex " + Figures.joined(points.apply(row), " ") + "\n");
      }
      out.write("endloop\nendfacet\n");
    }
    out.write("endsolid hull\n");
  }

  /** The flat's normal on the side from which its polygon runs counter-clockwise. */
  private static double[] flatNormal(HullSurface surface) {
    double[] turn = Vectors.cross(surface.equation(0), surface.equation(1));
    double[] normal = surface.equalities()[0];
    double sign = Vectors.dot(turn, 0, normal, 0, 3) < 0 ? -1 : 1;
    return Arrays.stream(normal).map(entry -> sign * entry).toArray();
  }
}
