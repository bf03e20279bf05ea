package dev.hyperhull.cli.report;

import dev.hyperhull.HullResult;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.array.NpyWriter;
import dev.hyperhull.io.polyhedra.ExtWriter;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.PolygonOrder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;

/** The ways to print vertices. */
public enum VertexFormat {
  /** Row numbers, one a line. */
  INDICES,
  /** The header and the vertices' cells, as they were. */
  CSV,
  /** One object with the row numbers and the summary's figures. */
  JSON,
  /** The vertices' coordinates as a float64 array. */
  NPY,
  /**
   * What {@code qconvex Fx} prints: the count, then the row numbers, counter-clockwise in the
   * plane.
   */
  QHULL,
  /** A V-representation for cdd and lrs. */
  EXT,
  /** A saved hull. */
  HULL;

  public boolean needsCells() {
    return this == CSV || this == EXT;
  }

  public void write(VertexListing found, OutputStream out, Terminal terminal) throws IOException {
    if (this == HULL) {
      Objects.requireNonNull(found.hull())
          .withColumnNames(found.table().coordinateNames())
          .save(out);
      return;
    }
    long[] vertices = found.result().vertices();
    if (this == NPY) {
      NpyWriter array = new NpyWriter(out, vertices.length, found.columns());
      for (long row : vertices) {
        array.write(found.coordinates().apply(row));
      }
      return;
    }
    Output.text(
            text -> {
              switch (this) {
                case CSV -> writeCsv(found.table(), found.cells(), vertices, text);
                case JSON -> writeJson(found, vertices, text);
                case EXT -> writeExt(found, vertices, text, terminal);
                case QHULL ->
                    writeLines(
                        found.columns() == 2
                            ? PolygonOrder.ofRationals(vertices, found::exactly)
                            : vertices,
                        text.append(vertices.length + "\n"));
                default -> writeLines(vertices, text);
              }
            })
        .writeTo(out);
  }

  public static void writeLines(long[] rows, Writer out) throws IOException {
    for (long row : rows) {
      out.write(Long.toString(row));
      out.write('\n');
    }
  }

  /** Writes the header and some rows as the file had them. */
  public static void writeCsv(
      Table table, LongFunction<List<String>> cells, long[] vertices, Writer out) {
    SafeCsvWriter csv = new SafeCsvWriter(out, table.separator() == ' ' ? ',' : table.separator());
    BitSet numbers = new BitSet();
    Arrays.stream(table.coordinateColumns()).forEach(numbers::set);
    if (table.hasHeader()) {
      csv.write(table.header(), new BitSet());
    }
    for (long row : vertices) {
      csv.write(cells.apply(row), numbers);
    }
  }

  private static void writeJson(VertexListing found, long[] vertices, Writer out)
      throws IOException {
    HullResult result = found.result();
    out.write(
        "{\"rows\":"
            + found.rows()
            + ",\"columns\":"
            + found.columns()
            + ",\"affine_dimension\":"
            + result.affineDimension()
            + ",\"exact\":"
            + found.options().exact()
            + ",\"tolerance\":"
            + Figures.shortest(result.tolerance())
            + ",\"count\":"
            + vertices.length
            + ",\"vertices\":[");
    for (int i = 0; i < vertices.length; i++) {
      out.write((i == 0 ? "" : ",") + vertices[i]);
    }
    out.write("]}\n");
  }

  private static void writeExt(VertexListing found, long[] vertices, Writer out, Terminal terminal)
      throws IOException {
    int[] minimized = found.options().minimize();
    int[] maximized = found.options().maximize();
    int[] columns = found.table().coordinateColumns();
    double[] slack = vertices.length == 0 ? new double[0] : slack(found, vertices);
    ExtWriter ext =
        new ExtWriter(
            out, (long) vertices.length + minimized.length + maximized.length, columns.length);
    for (long row : vertices) {
      Rational[] point = found.exactly(row);
      List<String> cells = found.cells().apply(row);
      for (int j = 0; !found.options().exact() && j < point.length; j++) {
        point[j] =
            ExtWriter.shortened(asWritten(cells.get(columns[j]), point[j].toDouble()), slack[j]);
      }
      ext.generator(!found.options().cone(), point);
    }
    for (int column : minimized) {
      ext.ray(column, 1);
    }
    for (int column : maximized) {
      ext.ray(column, -1);
    }
    if (!ext.finish()) {
      terminal.say(
          "some fractions need more than 64 bits: lrs and cddexec_gmp read them, and the"
              + " floating-point cddexec does not");
    }
  }

  /** By column, a thousandth of the default tolerance: how far a tiny value may move to fit. */
  private static double[] slack(VertexListing found, long[] vertices) {
    double[] first = found.coordinates().apply(vertices[0]);
    double[] slack = new double[first.length];
    for (long row : vertices) {
      double[] point = found.coordinates().apply(row);
      Arrays.setAll(slack, j -> Math.max(slack[j], 2e-15 * Math.abs(point[j] / 2 - first[j] / 2)));
    }
    return slack;
  }

  /** Keeps 1/3 as 1/3 and 0.1 as 1/10, where their float64 or float32 would be a long fraction. */
  private static Rational asWritten(String cell, double value) {
    if (cell.strip().matches("-?\\d{1,40}(/\\d{1,40}|(\\.\\d{0,40})?([eE][-+]?\\d{1,3})?)")) {
      Rational written = Rational.parse(cell.strip());
      // Under a decimal comma, 1.234 is another number. A float16's decimal is within a thousandth.
      if (Math.abs(written.toDouble() - value) <= 1e-3 * Math.abs(value)) {
        return written;
      }
    }
    return Rational.of(BigDecimal.valueOf(value));
  }
}
