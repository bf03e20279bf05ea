package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.BASE_SAMPLE;
import static dev.hyperhull.tuning.SurfaceTuning.ROUND_ENOUGH;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The vertices seen along as many axes as their flat has dimensions, where they make a solid with
 * the same facets. Gaussian elimination picks the axes, always on the greatest offset that is left.
 *
 * @param axes ascending
 * @param base a large simplex of vertices, with one more than there are axes; vertex 0 is first
 * @param thickness the least pivot, in units
 */
public record VertexShadow(VertexTable table, int[] axes, int[] base, double thickness) {
  /** A pivot this large, in units, is far above the rounding of any elimination. */
  private static final double CLEAR_PIVOT = 0x1p-24;

  /**
   * Finds the flat, which is exact in an exact search and else holds the vertices to within the
   * tolerance.
   *
   * @param rank the most dimensions that it may have
   */
  public static VertexShadow of(VertexTable table, int rank, Workers workers) {
    if (rank <= 3 && table.size() > BASE_SAMPLE) {
      VertexShadow sampled =
          among(table, RowLists.spread(table.size(), BASE_SAMPLE), rank, workers);
      if (sampled.dimension() == rank && sampled.thickness >= ROUND_ENOUGH) {
        return sampled;
      }
    }
    VertexShadow rough = among(table, RowLists.upTo(table.size()), rank, workers);
    return table.isExact() && rough.dimension() < Math.min(table.axes(), table.size() - 1)
        ? rough.completedExactly(workers)
        : rough;
  }

  private static VertexShadow among(VertexTable table, int[] vertices, int rank, Workers workers) {
    double[] weights = new double[table.axes()];
    Arrays.setAll(weights, axis -> 1 / (table.isExact() ? CLEAR_PIVOT : table.tolerance(axis)));
    double[][] offsets = new double[vertices.length][weights.length];
    for (int i = 0; i < vertices.length; i++) {
      int vertex = vertices[i];
      Arrays.setAll(offsets[i], axis -> table.offset(vertex, 0, axis));
    }
    Elimination.Pivots pivots = Elimination.reduce(offsets, weights, rank, workers::checkpoint);
    int[] base = new int[1 + pivots.rows().length];
    Arrays.setAll(base, i -> i == 0 ? 0 : vertices[pivots.rows()[i - 1]]);
    return new VertexShadow(table, RowLists.sorted(pivots.columns()), base, pivots.least());
  }

  /** Adds the directions that are too thin for float64 to tell from none. */
  private VertexShadow completedExactly(Workers workers) {
    int[] all = RowLists.upTo(table.axes());
    int most = Math.min(all.length, table.size() - 1);
    Rational[][] echelon = new Rational[most][];
    int[] pivots = new int[most];
    int[] corners = new int[most + 1];
    int rank = 0;
    int[] order = RowLists.concat(base, RowLists.upTo(table.size()));
    for (int i = 1; i < order.length && rank < most; i++) {
      workers.checkpoint();
      Rational[] rest = table.exactOffset(order[i], 0, all);
      for (int k = 0; k < rank; k++) {
        subtract(rest, echelon[k], pivots[k]);
      }
      Integer pivot = greatest(rest);
      if (pivot != null) {
        echelon[rank] =
            Arrays.stream(rest).map(x -> x.divide(rest[pivot]).reduced()).toArray(Rational[]::new);
        pivots[rank++] = pivot;
        corners[rank] = order[i];
      }
    }
    return rank == dimension()
        ? this
        : new VertexShadow(
            table,
            RowLists.sorted(Arrays.copyOf(pivots, rank)),
            Arrays.copyOf(corners, rank + 1),
            0);
  }

  private static void subtract(Rational[] rest, Rational[] unitRow, int pivot) {
    Rational factor = rest[pivot];
    if (factor.signum() != 0) {
      Arrays.setAll(rest, j -> rest[j].subtract(unitRow[j].multiply(factor)).reduced());
    }
  }

  private static @Nullable Integer greatest(Rational[] values) {
    Integer best = null;
    for (int j = 0; j < values.length; j++) {
      if (values[j].signum() != 0
          && (best == null || values[j].exponent() > values[best].exponent())) {
        best = j;
      }
    }
    return best;
  }

  public int dimension() {
    return axes.length;
  }

  int size() {
    return table.size();
  }

  double offset(int to, int from, int axis) {
    return table.offset(to, from, axes[axis]);
  }

  double offsetTail(int to, int from, int axis) {
    return table.offsetTail(to, from, axes[axis]);
  }

  Rational[] exactOffset(int to, int from) {
    return table.exactOffset(to, from, axes);
  }

  /** The tolerance along each axis, in units. */
  double[] tolerances() {
    return Arrays.stream(axes).mapToDouble(table::tolerance).toArray();
  }
}
