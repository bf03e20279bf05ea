package dev.hyperhull.cli.report;

import dev.hyperhull.HullSurface;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Writes a surface in space as a mesh, in text. A flat polygon is one face. */
final class MeshText {
  /** The most corners whose count fits the byte that most readers of PLY expect. */
  private static final int BYTE_COUNT = 255;

  private final FacetListing found;
  private final FacetFormat format;
  private final int[] vertices;
  private final int faces;

  /** By face, its rows. */
  private final IntFunction<int[]> rows;

  MeshText(FacetListing found, FacetFormat format) {
    this.found = found;
    this.format = format;
    HullSurface surface = found.surface();
    vertices = surface.vertices();
    if (surface.affineDimension() == 3) {
      faces = surface.facetCount();
      rows = surface::facet;
      return;
    }
    if (surface.affineDimension() < 2 || found.isFrontier()) {
      throw new IllegalArgumentException(
          "the hull has no faces, only edges or ends, so it cannot be written as " + format.word());
    }
    int[] ring = Arrays.copyOf(found.outline(), surface.facetCount());
    faces = found.triangulated() ? ring.length - 2 : 1;
    rows =
        face -> found.triangulated() ? new int[] {ring[0], ring[face + 1], ring[face + 2]} : ring;
  }

  void writeTo(Writer out) throws IOException {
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
      out.write(prefix + Figures.joined(point(row), " ") + "\n");
    }
    boolean obj = format == FacetFormat.OBJ;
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
    double[] flatNormal = found.surface().affineDimension() == 3 ? null : flatNormal();
    for (int face = 0; face < faces; face++) {
      double[] normal = flatNormal != null ? flatNormal : found.surface().equation(face);
      out.write("facet normal " + Figures.joined(Arrays.copyOf(normal, 3), " ") + "\nouter loop\n");
      for (int row : rows.apply(face)) {
        out.write("vertex " + Figures.joined(point(row), " ") + "\n");
      }
      out.write("endloop\nendfacet\n");
    }
    out.write("endsolid hull\n");
  }

  /** The flat's normal on the side from which its polygon runs counter-clockwise. */
  private double[] flatNormal() {
    HullSurface surface = found.surface();
    double[] turn = Vectors.cross(surface.equation(0), surface.equation(1));
    double[] normal = surface.equalities()[0];
    double sign = Vectors.dot(turn, 0, normal, 0, 3) < 0 ? -1 : 1;
    return Arrays.stream(normal).map(entry -> sign * entry).toArray();
  }

  private double[] point(int row) {
    return found.point(row);
  }
}
