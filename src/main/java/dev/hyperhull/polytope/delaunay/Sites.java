package dev.hyperhull.polytope.delaunay;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.polytope.surface.VertexShadow;
import dev.hyperhull.polytope.surface.VertexTable;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distinct points of a mesh, on as many axes as their flat has dimensions. Immutable.
 *
 * <p>A site's <i>lift</i> over an origin is its squared distance from that, in the input's units.
 * In a slanted flat the distance is that within the exact flat through a base simplex, so that
 * rounding off the flat cannot hide a site.
 */
public final class Sites {
  final int dimension;

  /** By site, its cells on the axes; and the same times {@link #factor}, which are under 2. */
  final double[] cells;

  final double[] coordinates;
  final double factor;

  /** A power of two of which every coordinate is a multiple, or 0 if that would be tiny. */
  final double step;

  /** Sites that span the flat. */
  final int[] base;

  private final int[] rows;
  private final int[] columns;
  private final Scale scale;

  /** For each other column that varies, how it changes along each axis. */
  private final Rational[][] slopes;

  private final double[][] roughSlopes;

  /**
   * Takes the first of equal rows.
   *
   * @param tolerance within which points count as flat
   * @param ordered whether to put them in an order that suits a mesh
   */
  public Sites(Points input, double tolerance, boolean ordered, Workers workers) {
    Points points = Float64View.of(input);
    scale =
        new Scale(AxisExtremes.of(points, workers).bounds(), tolerance, new int[points.columns()]);
    VertexShadow shadow =
        VertexShadow.of(
            VertexTable.of(points, RowLists.upTo(points.rows()), scale, false, false),
            scale.dimension(),
            workers);
    dimension = shadow.dimension();
    columns = Arrays.stream(shadow.axes()).map(scale::column).toArray();
    factor = Arrays.stream(shadow.axes()).mapToDouble(scale::factor).min().orElse(1);
    double[] all = new double[HeapPoints.cellCount(points.rows(), dimension)];
    workers.forRuns("reading", points.rows(), dimension, (from, to) -> read(points, from, to, all));
    int[] originals =
        dimension == 0
            ? new int[points.rows()]
            : DistinctRows.originals(new HeapPoints(all, dimension), workers);
    int[] distinct = DistinctRows.firsts(originals);
    rows =
        ordered && dimension > 0
            ? SpatialOrder.inRounds(new HeapPoints(all, dimension), distinct, workers)
            : distinct;
    cells = new double[rows.length * dimension];
    coordinates = new double[cells.length];
    base = new int[dimension + 1];
    int[] baseRows = Arrays.stream(shadow.base()).map(row -> originals[row]).toArray();
    workers.forRuns(
        "reading", rows.length, dimension, (from, to) -> gather(all, baseRows, from, to));
    step = step(coordinates);
    slopes =
        Arrays.stream(RowLists.without(RowLists.upTo(scale.dimension()), shadow.axes()))
            .mapToObj(axis -> slopes(points, shadow.base(), scale.column(axis)))
            .toArray(Rational[][]::new);
    roughSlopes =
        Arrays.stream(slopes)
            .map(along -> Arrays.stream(along).mapToDouble(Rational::toDouble).toArray())
            .toArray(double[][]::new);
  }

  private void read(Points points, int from, int to, double[] out) {
    double[] column = new double[to - from];
    for (int axis = 0; axis < dimension; axis++) {
      points.readColumn(columns[axis], from, to - from, column, 0);
      for (int row = from; row < to; row++) {
        out[row * dimension + axis] = column[row - from];
      }
    }
  }

  private void gather(double[] all, int[] baseRows, int from, int to) {
    for (int site = from; site < to; site++) {
      for (int axis = 0; axis < dimension; axis++) {
        cells[site * dimension + axis] = all[rows[site] * dimension + axis];
        coordinates[site * dimension + axis] = cells[site * dimension + axis] * factor;
      }
      for (int corner = 0; corner <= dimension; corner++) {
        if (baseRows[corner] == rows[site]) {
          base[corner] = site;
        }
      }
    }
  }

  private double step(double[] values) {
    double found = 1;
    for (int at = 0; at < values.length; at++) {
      while (values[at] / found != Math.rint(values[at] / found)
          || (values[at] == 0 && cells[at] != 0)) {
        found /= 2;
        if (found < 0x1p-40) {
          return 0;
        }
      }
    }
    return found;
  }

  private Rational[] slopes(Points points, int[] corners, int other) {
    BigInteger[][] edges = new BigInteger[dimension][];
    for (int i = 0; i < dimension; i++) {
      Rational[] edge = new Rational[dimension + 1];
      for (int k = 0; k <= dimension; k++) {
        int column = k < dimension ? columns[k] : other;
        edge[k] = points.exact(corners[i + 1], column).subtract(points.exact(corners[0], column));
      }
      edges[i] = Rational.toIntegers(edge);
    }
    BigInteger[] normal = IntegerMatrix.cofactors(edges);
    return Arrays.stream(normal, 0, dimension)
        .map(entry -> Rational.of(entry.negate(), normal[dimension]))
        .toArray(Rational[]::new);
  }

  public int dimension() {
    return dimension;
  }

  public int size() {
    return rows.length;
  }

  /**
   * The input's row of a site. A later row counts as lifted a trace higher, which breaks all ties.
   */
  public int row(int site) {
    return rows[site];
  }

  /** The site's coordinates, and then its lift over the middle of the bounds. */
  public HeapPoints lifted() {
    double[] lifted = new double[HeapPoints.cellCount(size(), dimension + 1)];
    double[] middle = middle();
    for (int site = 0; site < size(); site++) {
      System.arraycopy(coordinates, site * dimension, lifted, site * (dimension + 1), dimension);
      lifted[site * (dimension + 1) + dimension] = lift(coordinates, site * dimension, middle);
    }
    return new HeapPoints(lifted, dimension + 1);
  }

  public double[] middle() {
    double[] middle = new double[dimension];
    Arrays.setAll(
        middle,
        k ->
            scale.bounds().low()[columns[k]] * factor / 2
                + scale.bounds().high()[columns[k]] * factor / 2);
    return middle;
  }

  /** A point's cells on the axes. */
  public double[] onAxes(double[] point) {
    double[] picked = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      picked[k] = point[columns[k]];
    }
    return picked;
  }

  /** Whether the sites are solid in all columns, and a point is within their bounds. */
  public boolean mayHold(double[] point) {
    boolean within = dimension == point.length;
    for (int column = 0; column < point.length; column++) {
      within &=
          point[column] >= scale.bounds().low()[column]
              && point[column] <= scale.bounds().high()[column];
    }
    return within;
  }

  /**
   * Whether a point is within the bounds, once those are wider by the tolerance and by a slack on
   * each corner.
   */
  boolean isNear(double[] point, double slack) {
    double[] clamped = new double[point.length];
    Arrays.setAll(
        clamped,
        column ->
            Math.max(
                scale.bounds().low()[column],
                Math.min(scale.bounds().high()[column], point[column])));
    return areWithin(point, clamped, slack * dimension);
  }

  /** Whether two points differ by no more than two rows of the flat may. */
  boolean areAlike(double[] first, double[] second) {
    return areWithin(first, second, 0);
  }

  private boolean areWithin(double[] first, double[] second, double share) {
    return Arrays.stream(scale.bounds().constantColumns())
            .allMatch(
                column ->
                    Math.abs(first[column] - second[column]) <= scale.constantTolerance(column))
        && IntStream.range(0, scale.dimension())
            .allMatch(
                axis ->
                    Math.abs(first[scale.column(axis)] - second[scale.column(axis)])
                            * scale.factor(axis)
                        <= 2 / scale.weights()[axis] + share * scale.range(axis));
  }

  /** A coordinate is a cell times this power of two. */
  public double factor() {
    return factor;
  }

  public double coordinate(int site, int axis) {
    return coordinates[site * dimension + axis];
  }

  /** A site's offset from some cells, in coordinates, and then its lift over them. */
  public Rational[] exactOffset(int site, double[] origin) {
    Rational[] offset = new Rational[dimension + 1];
    for (int k = 0; k < dimension; k++) {
      offset[k] =
          Rational.of(cells[site * dimension + k])
              .subtract(Rational.of(origin[k]))
              .multiply(Rational.of(factor));
    }
    offset[dimension] = lift(offset);
    return offset;
  }

  boolean isSlanted() {
    return slopes.length > 0;
  }

  /** The share by which {@link #lift} errs, but for underflow. */
  public double liftError() {
    return isSlanted() ? ProgramBounds.entryError() / 2 : PredicateBounds.liftError(dimension, 0);
  }

  /** The lift of the coordinates at {@code points[at]} over others. */
  public double lift(double[] points, int at, double[] origin) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      double offset = points[at + k] - origin[k];
      sum += offset * offset;
    }
    return isSlanted() ? slantedLift(points, at, origin, sum) : sum;
  }

  /** The same for a site. */
  public double lift(int site, double[] origin) {
    return lift(coordinates, site * dimension, origin);
  }

  private double slantedLift(double[] points, int at, double[] origin, double squares) {
    double sum = squares;
    double magnitude = squares;
    for (double[] along : roughSlopes) {
      double rise = 0;
      double size = 0;
      for (int k = 0; k < dimension; k++) {
        rise += along[k] * (points[at + k] - origin[k]);
        size += Math.abs(along[k] * (points[at + k] - origin[k]));
      }
      sum += rise * rise;
      magnitude += size * size;
    }
    if (PredicateBounds.liftError(dimension, slopes.length) * magnitude <= liftError() * sum) {
      return sum;
    }
    Rational[] offset = new Rational[dimension];
    Arrays.setAll(offset, k -> Rational.of(points[at + k]).subtract(Rational.of(origin[k])));
    return lift(offset).toDouble();
  }

  Rational lift(Rational[] offset) {
    Rational sum = Rational.ZERO;
    for (int k = 0; k < dimension; k++) {
      sum = sum.add(offset[k].multiply(offset[k]));
    }
    for (Rational[] along : slopes) {
      Rational rise = Rational.ZERO;
      for (int k = 0; k < dimension; k++) {
        rise = rise.add(along[k].multiply(offset[k]));
      }
      sum = sum.add(rise.multiply(rise));
    }
    return sum;
  }

  /**
   * Half the gradient of the lift at an offset, and then a bound on the magnitudes of its terms.
   */
  public double[] halfGradient(double[] offset) {
    double[] gradient = Arrays.copyOf(offset, dimension + 1);
    for (int k = 0; k < dimension; k++) {
      gradient[dimension] += Math.abs(offset[k]) * span(k);
    }
    for (double[] along : roughSlopes) {
      Vectors.addScaled(along, Vectors.dot(along, 0, offset, 0, dimension), gradient, dimension);
      double size = 0;
      double reach = 0;
      for (int k = 0; k < dimension; k++) {
        size += Math.abs(along[k] * offset[k]);
        reach += Math.abs(along[k]) * span(k);
      }
      gradient[dimension] += size * reach;
    }
    return gradient;
  }

  /** The range of an axis's coordinates. */
  public double span(int axis) {
    return scale.bounds().high()[columns[axis]] * factor
        - scale.bounds().low()[columns[axis]] * factor;
  }

  /** Whether no axis is so narrow, and no flat so steep, that squares leave float64's range. */
  public boolean suitsFloat64() {
    return IntStream.range(0, dimension).allMatch(axis -> span(axis) > 0x1p-200)
        && Arrays.stream(roughSlopes)
            .flatMapToDouble(Arrays::stream)
            .allMatch(slope -> Math.abs(slope) < 0x1p100);
  }
}
