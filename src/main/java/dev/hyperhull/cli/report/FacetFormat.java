package dev.hyperhull.cli.report;

import dev.hyperhull.HullSurface;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.OrderedText;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.array.NpyWriter;
import dev.hyperhull.io.polyhedra.IneWriter;
import dev.hyperhull.io.table.SafeCsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** The ways to print facets. */
public enum FacetFormat {
  /** The row numbers of a facet's vertices on each line. */
  INDICES(0),
  /** The outward unit normal and the offset of a facet on each line. */
  CSV(0),
  /** The same as a float64 array. */
  NPY(0),
  /** One object with the vertices, and each facet's vertices, plane and neighbours. */
  JSON(0),
  /** An H-representation for cdd and lrs. */
  INE(0),
  OBJ(3),
  OFF(3),
  PLY(3),
  STL(3),
  WKT(2),
  GEOJSON(2);

  /** The columns that the format takes; 0 for any number. */
  private final int columns;

  FacetFormat(int columns) {
    this.columns = columns;
  }

  public static String[] extensions() {
    return Arrays.stream(values()).skip(1).map(FacetFormat::word).toArray(String[]::new);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Refuses points that the format cannot hold. */
  public void checkColumns(int count) {
    if (columns != 0 && columns != count) {
      throw new IllegalArgumentException(
          Figures.format(
              "--format %s takes %d columns, and the points have %d%s",
              word(), columns, count, count > columns ? "; choose them with --columns" : ""));
    }
  }

  public void write(FacetListing found, OutputStream out, Terminal terminal) throws IOException {
    HullSurface surface = found.surface();
    if ((this == CSV || this == NPY) && surface.affineDimension() < found.columns()) {
      terminal.say(
          "the points are flat, so these planes bound them only within their flat; --format json"
              + " and --format ine add its equations");
    }
    if (this == NPY) {
      NpyWriter array = new NpyWriter(out, surface.facetCount(), found.columns() + 1);
      for (int facet = 0; facet < surface.facetCount(); facet++) {
        array.write(surface.equation(facet));
      }
      return;
    }
    Output.text(
            text -> {
              switch (this) {
                case CSV -> writeCsv(found, text);
                case JSON -> {
                  text.write("{\"rows\":" + found.table().points().rows() + ",");
                  writeJsonFields(found, text);
                  text.write("}\n");
                }
                case INE -> writeIne(surface, found.columns(), text, terminal);
                case OBJ, OFF, PLY, STL -> MeshText.of(found, this).write(this, text);
                case WKT, GEOJSON ->
                    new OutlineText(found.table().coordinateNames(), found::point, this == GEOJSON)
                        .writeHull(found, text, terminal);
                default -> writeLines(found, text);
              }
            })
        .writeTo(out);
  }

  private static void writeLines(FacetListing found, Writer out) throws IOException {
    HullSurface surface = found.surface();
    writeRows(
        surface.facetCount(),
        facet -> found.inFile(surface.facet(facet)),
        found.options().threads(),
        out);
  }

  /** Writes lists of rows, one a line. */
  static void writeRows(int count, IntFunction<int[]> lists, int threads, Writer out)
      throws IOException {
    OrderedText.writeLines(
        count,
        1,
        threads,
        (line, list) -> {
          for (int row : lists.apply(list)) {
            line.append(row).append(' ');
          }
          line.setCharAt(line.length() - 1, '\n');
        },
        out);
  }

  private static void writeCsv(FacetListing found, Writer out) throws IOException {
    if (found.table().hasHeader()) {
      List<String> names =
          new ArrayList<>(Labels.beside(found.table().coordinateNames(), List.of("offset")));
      names.add("offset");
      new SafeCsvWriter(out, ',').write(names, new BitSet());
    }
    for (int facet = 0; facet < found.surface().facetCount(); facet++) {
      out.write(Figures.joined(found.surface().equation(facet), ",") + "\n");
    }
  }

  /** Writes the members of a JSON object that follow the number of rows. */
  public static void writeJsonFields(FacetListing found, Writer out) throws IOException {
    HullSurface surface = found.surface();
    out.write(
        Figures.format(
            "\"columns\":%d,\"affine_dimension\":%d,\"exact\":%b,\"count\":%d,\n",
            found.columns(),
            surface.affineDimension(),
            found.options().exact(),
            surface.facetCount()));
    int[] vertices = surface.vertices();
    out.write("\"vertices\":" + Figures.json(found.inFile(vertices)) + ",\n\"points\":[");
    for (int i = 0; i < vertices.length; i++) {
      out.write((i == 0 ? "" : ",") + Figures.json(found.point(vertices[i])));
    }
    out.write("],\n\"equalities\":[");
    double[][] equalities = surface.equalities();
    for (int i = 0; i < equalities.length; i++) {
      out.write((i == 0 ? "{" : ",{") + planeFields(equalities[i]) + "}");
    }
    out.write("],\n\"facets\":[");
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      out.write(
          (facet == 0 ? "" : ",")
              + "\n{\"vertices\":"
              + Figures.json(found.inFile(surface.facet(facet))));
      out.write("," + planeFields(surface.equation(facet)));
      out.write(",\"neighbours\":" + Figures.json(surface.neighbours(facet)) + "}");
    }
    out.write("]");
  }

  private static String planeFields(double[] equation) {
    return "\"normal\":"
        + Figures.json(Arrays.copyOf(equation, equation.length - 1))
        + ",\"offset\":"
        + Figures.json(equation[equation.length - 1]);
  }

  private static void writeIne(HullSurface surface, int columns, Writer out, Terminal terminal)
      throws IOException {
    BigInteger[][] equalities = surface.integerEqualities();
    IneWriter ine = new IneWriter(out, equalities.length, surface.facetCount(), columns);
    for (BigInteger[] equality : equalities) {
      ine.write(equality);
    }
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      ine.write(surface.integerEquation(facet));
    }
    if (!ine.finish()) {
      terminal.say(
          "some integers need more than 64 bits: lrs and cddexec_gmp read them, and the"
              + " floating-point cddexec does not");
    }
  }
}
