package dev.hyperhull.polytope.surface;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a hull's vertices, on the columns that vary. The <i>offset</i> between two of them is
 * given in <i>units</i>: for each axis a power of two, at least its range and at most four times
 * that. Immutable.
 *
 * <p>A frontier gets one <i>helper</i> for each ray, which is vertex 0 moved along the ray. A plane
 * that falls away along every ray passes over all helpers. So such facets of the frontier are
 * facets of the hull of this table, and the reverse.
 */
public final class VertexTable {
  static final int NO_ROW = -1;

  private final Scale scale;
  private final int axes;
  private final int[] rows;
  private final int helpers;
  private final boolean exact;

  /** By column, the cell of vertex 0. */
  private final Rational[] anchor;

  /** By column, the cell whose coordinate is 0. */
  private final double[] origin;

  private final int[] units;

  /** By axis, units per coordinate: a power of two. */
  private final double[] stretch;

  private final double[] coordinates;

  /** The coordinates themselves, where float64 only comes near them; and what it leaves out. */
  private final Rational @Nullable [] fractions;

  private final double[] tails;

  private VertexTable(
      Points points, int[] vertices, Scale scale, boolean exact, double @Nullable [] scaled) {
    this.scale = scale;
    this.exact = exact;
    axes = scale.dimension();
    int[] rays = scale.rayAxes();
    helpers = rays.length;
    rows = helpers == 0 ? vertices : Arrays.copyOf(vertices, vertices.length + helpers);
    Arrays.fill(rows, vertices.length, rows.length, NO_ROW);
    anchor = new Rational[points.columns()];
    Arrays.setAll(anchor, column -> points.exact(vertices[0], column));
    origin = new double[anchor.length];
    points.readRow(vertices[0], origin, 0);
    units = new int[axes];
    stretch = new double[axes];
    Arrays.setAll(units, axis -> Math.getExponent(scale.range(axis)) + 1 - scale.exponent(axis));
    if (scaled == null) {
      Arrays.fill(stretch, 1);
      Rational[] offsets = exactOffsets(points, rays);
      fractions = offsets;
      coordinates = Arrays.stream(offsets).mapToDouble(Rational::toDouble).toArray();
      tails = new double[offsets.length];
      Arrays.setAll(tails, at -> offsets[at].subtract(Rational.of(coordinates[at])).toDouble());
      return;
    }
    fractions = null;
    tails = new double[0];
    coordinates = scaled;
    for (int axis = 0; axis < axes; axis++) {
      origin[scale.column(axis)] = 0;
      stretch[axis] = Math.scalb(1.0, -units[axis] - scale.exponent(axis));
    }
    for (int i = 0; i < helpers; i++) {
      int at = (vertices.length + i) * axes;
      System.arraycopy(coordinates, 0, coordinates, at, axes);
      coordinates[at + rays[i]] += scale.worse(rays[i]) * scale.range(rays[i]);
    }
  }

  /** The vertices that an engine has packed along all axes of a scale with no rays. */
  public static VertexTable of(Points points, PackedPoints packed, Scale scale, boolean exact) {
    return new VertexTable(points, packed.rows(), scale, exact, packed.coordinates());
  }

  /**
   * Copies some rows.
   *
   * @param scale that of the points, or in an exact search that of a copy that was moved
   * @param moved whether it is the latter
   */
  public static VertexTable of(
      Points points, int[] vertices, Scale scale, boolean exact, boolean moved) {
    boolean plain = !moved && !points.rounded();
    return new VertexTable(
        points, vertices, scale, exact, plain ? scaled(points, vertices, scale) : null);
  }

  /** The cells in the scale's coordinates, with room for helpers; null if one underflows. */
  private static double @Nullable [] scaled(Points points, int[] vertices, Scale scale) {
    int axes = scale.dimension();
    double[] scaled =
        new double[Math.multiplyExact(vertices.length + scale.rayAxes().length, axes)];
    double[] cells = new double[vertices.length];
    for (int axis = 0; axis < axes; axis++) {
      points.readColumn(scale.column(axis), vertices, 0, cells.length, cells, 0);
      for (int vertex = 0; vertex < cells.length; vertex++) {
        scaled[vertex * axes + axis] = cells[vertex] * scale.factor(axis);
        if (scaled[vertex * axes + axis] / scale.factor(axis) != cells[vertex]) {
          return null;
        }
      }
    }
    return scaled;
  }

  /** Every vertex's offset from the first. An exact search takes its units from these. */
  private Rational[] exactOffsets(Points points, int[] rays) {
    Rational[] offsets = new Rational[rows.length * axes];
    Arrays.fill(offsets, Rational.ZERO);
    int count = rows.length - helpers;
    for (int axis = 0; axis < axes; axis++) {
      int column = scale.column(axis);
      int greatest = Integer.MIN_VALUE;
      for (int vertex = 0; vertex < count; vertex++) {
        Rational offset = points.exact(rows[vertex], column).subtractOnce(anchor[column]);
        offsets[vertex * axes + axis] = offset;
        greatest = offset.signum() == 0 ? greatest : Math.max(greatest, offset.exponent());
      }
      units[axis] = exact && greatest > Integer.MIN_VALUE ? greatest + 2 : units[axis];
      for (int at = axis; at < count * axes; at += axes) {
        offsets[at] = offsets[at].scalb(-units[axis]);
      }
    }
    for (int i = 0; i < helpers; i++) {
      offsets[(count + i) * axes + rays[i]] = Rational.of(scale.worse(rays[i]) / 2.0);
    }
    return offsets;
  }

  /** The vertices and the helpers, which come last. */
  int size() {
    return rows.length;
  }

  int helpers() {
    return helpers;
  }

  int axes() {
    return axes;
  }

  int columns() {
    return anchor.length;
  }

  int column(int axis) {
    return scale.column(axis);
  }

  int row(int vertex) {
    return rows[vertex];
  }

  boolean isExact() {
    return exact;
  }

  /** The unit of an axis is 2 to this power. */
  int unit(int axis) {
    return units[axis];
  }

  /** The tolerance along an axis, in units; 0 in an exact search. */
  double tolerance(int axis) {
    return exact ? 0 : Math.scalb(1 / scale.weights()[axis], -units[axis] - scale.exponent(axis));
  }

  double cell(int vertex, int axis) {
    double offset = coordinates[vertex * axes + axis] * stretch[axis];
    return origin[column(axis)] + Math.scalb(offset, units[axis]);
  }

  Rational anchor(int column) {
    return anchor[column];
  }

  /** The offset to within a rounding of itself, or u² of a unit if that is more. */
  double offset(int to, int from, int axis) {
    int at = to * axes + axis;
    int fromAt = from * axes + axis;
    double head = (coordinates[at] - coordinates[fromAt]) * stretch[axis];
    return fractions == null ? head : head + (tails[at] - tails[fromAt]);
  }

  /** What {@link #offset} leaves out, to within a few u² of a unit. */
  double offsetTail(int to, int from, int axis) {
    int at = to * axes + axis;
    int fromAt = from * axes + axis;
    double tail = Expansion.differenceTail(coordinates[at], coordinates[fromAt]) * stretch[axis];
    if (fractions == null) {
      return tail;
    }
    double head = coordinates[at] - coordinates[fromAt];
    return tail + Expansion.differenceTail(head, tails[fromAt] - tails[at]);
  }

  Rational[] exactOffset(int to, int from, int[] along) {
    Rational[] offset = new Rational[along.length];
    for (int i = 0; i < along.length; i++) {
      offset[i] = exactly(to, along[i]).subtract(exactly(from, along[i]));
    }
    return offset;
  }

  private Rational exactly(int vertex, int axis) {
    int at = vertex * axes + axis;
    return fractions == null ? Rational.of(coordinates[at] * stretch[axis]) : fractions[at];
  }

  /**
   * The vertices on two or three axes, with their places in this table for rows; null unless they
   * are float64 values with no helpers.
   */
  @Nullable PackedPoints pack(int[] along) {
    if (fractions != null || helpers > 0) {
      return null;
    }
    double[] packed = new double[along.length * size()];
    Arrays.setAll(packed, at -> coordinates[at / along.length * axes + along[at % along.length]]);
    return new PackedPoints(along.length, packed, RowLists.upTo(size()));
  }
}
