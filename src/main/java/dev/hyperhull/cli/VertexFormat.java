package dev.hyperhull.cli;

import dev.hyperhull.HullResult;
import dev.hyperhull.io.Table;
import dev.hyperhull.memory.Rational;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The ways to print vertices. */
enum VertexFormat {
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
  EXT;

  boolean needsCells() {
    return this == CSV || this == EXT;
  }

  void write(Found found, OutputStream out) throws IOException {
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
                case CSV -> writeCsv(found, vertices, text);
                case JSON -> writeJson(found, vertices, text);
                case EXT -> writeExt(found, vertices, text);
                case QHULL ->
                    writeLines(
                        found.columns() == 2 ? Polygon.counterClockwise(found) : vertices,
                        text.append(vertices.length + "\n"));
                default -> writeLines(vertices, text);
              }
            })
        .writeTo(out);
  }

  private static void writeLines(long[] rows, Writer out) throws IOException {
    for (long row : rows) {
      out.write(Long.toString(row));
      out.write('\n');
    }
  }

  private static void writeCsv(Found found, long[] vertices, Writer out) {
    Table table = found.table();
    SafeCsv csv = new SafeCsv(out, table.separator() == ' ' ? ',' : table.separator());
    BitSet numbers = new BitSet();
    Arrays.stream(table.coordinateColumns()).forEach(numbers::set);
    if (table.hasHeader()) {
      csv.write(table.header(), new BitSet());
    }
    for (long row : vertices) {
      csv.write(found.cells().apply(row), numbers);
    }
  }

  private static void writeJson(Found found, long[] vertices, Writer out) throws IOException {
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

  private static void writeExt(Found found, long[] vertices, Writer out) throws IOException {
    int[] minimized = found.options().minimize();
    int[] maximized = found.options().maximize();
    int[] columns = found.table().coordinateColumns();
    out.write(
        "V-representation\nbegin\n"
            + (vertices.length + minimized.length + maximized.length)
            + " "
            + (columns.length + 1)
            + " rational\n");
    for (long row : vertices) {
      Rational[] exact = found.exactly(row);
      List<String> cells = found.cells().apply(row);
      out.write('1');
      for (int column = 0; column < columns.length; column++) {
        out.write(
            " "
                + (found.options().exact()
                    ? exact[column]
                    : asWritten(cells.get(columns[column]), exact[column].toDouble())));
      }
      out.write('\n');
    }
    for (int column : minimized) {
      out.write("0" + " 0".repeat(column) + " 1" + " 0".repeat(columns.length - column - 1) + "\n");
    }
    for (int column : maximized) {
      out.write(
          "0" + " 0".repeat(column) + " -1" + " 0".repeat(columns.length - column - 1) + "\n");
    }
    out.write("end\n");
  }

  /** Keeps 1/3 as 1/3 and 0.1 as 1/10, where their float64 would be a long fraction. */
  private static Rational asWritten(String cell, double value) {
    return cell.strip().matches("-?\\d{1,2000}(/\\d{1,2000})?")
        ? Rational.parse(cell.strip())
        : Rational.of(BigDecimal.valueOf(value));
  }
}
