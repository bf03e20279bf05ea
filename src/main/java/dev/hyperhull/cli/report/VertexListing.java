package dev.hyperhull.cli.report;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of a file, with what it takes to print them.
 *
 * @param table the file, or its first chunk, for the names of its columns
 * @param coordinates a vertex's float64 values, by row number
 * @param cells a vertex's cells, by row number, if they were kept
 * @param hull the hull itself, if it is to be saved
 */
public record VertexListing(
    HullResult result,
    HullOptions options,
    long rows,
    Table table,
    LongFunction<double[]> coordinates,
    LongFunction<List<String>> cells,
    @Nullable Hull hull) {

  int columns() {
    return table.coordinateColumns().length;
  }

  boolean isFrontier() {
    return options.minimize().length + options.maximize().length > 0;
  }

  /** A vertex's coordinates as the search took them. */
  Rational[] exactly(long row) {
    double[] values = coordinates.apply(row);
    Rational[] exact = new Rational[values.length];
    Arrays.setAll(
        exact,
        column ->
            options.exact()
                ? Rational.parse(table.points().fraction((int) row, column))
                : Rational.of(values[column]));
    return exact;
  }

  public String summary() {
    String kind = (options.exact() ? "exact " : "") + (isFrontier() ? "frontier " : "");
    String summary =
        (options.cone()
                ? Figures.count(result.vertexCount(), kind + "extreme ray", kind + "extreme rays")
                : Figures.count(result.vertexCount(), kind + "vertex", kind + "vertices"))
            + " of "
            + Figures.count(rows, "row", "rows")
            + " in "
            + Figures.count(columns(), "column", "columns")
            + ", affine dimension "
            + result.affineDimension();
    if (options.maxVertices() == Integer.MAX_VALUE) {
      return summary;
    }
    BigDecimal bound =
        BigDecimal.valueOf(result.tolerance()).round(new MathContext(6, RoundingMode.UP));
    return summary
        + ", largest distance from their hull "
        + Figures.shortest(bound.doubleValue())
        + " (range-scaled)";
  }
}
