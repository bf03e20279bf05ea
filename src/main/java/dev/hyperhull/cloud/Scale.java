package dev.hyperhull.cloud;

import dev.hyperhull.numeric.bounds.ToleranceBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.Serializable;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * The units in which the search works, and the tolerance in those units.
 *
 * <p>An <i>axis</i> is a column that is not constant. A <i>coordinate</i> is a cell times a power
 * of two that brings its column into (-2, 2): exact, and safe from overflow. Distances are
 * Euclidean in <i>tolerance units</i>, a coordinate times its axis's {@link #weights weight}, so
 * the tolerance is the unit ball.
 */
public final class Scale implements Serializable {
  private static final long serialVersionUID = 1;

  /** Times the root of the column count, the finest tolerance that float64 weights can witness. */
  private static final double FINEST = 0x1p-48;

  /** Keeps the threshold off round numbers, where lattice data would tie with it exactly. */
  private static final double LEAST_SLACK = 0x1p-20;

  /** A column this many powers of two below the widest adds nothing to a distance. */
  private static final int WIDEST_RATIO = 150;

  private final BoundingBox bounds;
  private final int[] columns;
  private final int[] exponents;
  private final int[] worse;
  private final double[] factors;
  private final double[] ranges;
  private final double[] weights;
  private final double tolerance;
  private final double threshold;
  private final boolean widened;
  private final double leastTolerance;

  /**
   * The scale of points with these bounds.
   *
   * @param worseByColumn for each column, 1 or -1 if the hull extends without end that way, else 0
   */
  public Scale(BoundingBox bounds, double requested, int[] worseByColumn) {
    this.bounds = bounds;
    IntArrayList varying = new IntArrayList();
    for (int column = 0; column < worseByColumn.length; column++) {
      if (bounds.high()[column] > bounds.low()[column]) {
        varying.addInt(column);
      }
    }
    columns = varying.toIntArray();
    exponents = new int[columns.length];
    worse = new int[columns.length];
    factors = new double[columns.length];
    ranges = new double[columns.length];
    weights = new double[columns.length];
    double root = Math.sqrt(worseByColumn.length);
    tolerance = Math.max(requested, FINEST * root);
    threshold =
        1 - Math.max(LEAST_SLACK, ToleranceBounds.weightError(worseByColumn.length) / tolerance);
    boolean anyWidened = false;
    double blur = 0;
    for (int axis = 0; axis < columns.length; axis++) {
      int column = columns[axis];
      exponents[axis] = -Math.getExponent(magnitude(column));
      factors[axis] = Math.scalb(1.0, exponents[axis]);
      ranges[axis] = bounds.high()[column] * factors[axis] - bounds.low()[column] * factors[axis];
      double rounding =
          ToleranceBounds.cellError(
              Math.ulp(magnitude(column)) * factors[axis], worseByColumn.length);
      weights[axis] = 1 / Math.max(tolerance * ranges[axis], rounding);
      worse[axis] = worseByColumn[column];
      blur = Math.max(blur, rounding * weights[axis]);
      anyWidened |= rounding > tolerance * ranges[axis];
    }
    widened = anyWidened;
    leastTolerance = blur;
  }

  /** The tolerance of one column as a share of its range, with no scale to build. */
  public static double share(double magnitude, double range, double requested, int columns) {
    return Math.max(
        Math.max(requested, FINEST * Math.sqrt(columns)),
        ToleranceBounds.cellError(Math.ulp(magnitude), columns) / range);
  }

  private Scale(Scale whole, int[] axes, double widening) {
    int[] chosen = Arrays.stream(axes).map(whole::column).toArray();
    bounds = new BoundingBox(pick(whole.bounds.low(), chosen), pick(whole.bounds.high(), chosen));
    columns = RowLists.upTo(axes.length);
    exponents = new int[axes.length];
    worse = new int[axes.length];
    weights = new double[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      exponents[axis] = whole.exponents[axes[axis]];
      worse[axis] = whole.worse[axes[axis]];
      weights[axis] = whole.weights[axes[axis]] / widening;
    }
    factors = pick(whole.factors, axes);
    ranges = pick(whole.ranges, axes);
    tolerance = whole.tolerance * widening;
    threshold = whole.threshold;
    widened = whole.widened;
    leastTolerance = whole.leastTolerance / widening;
  }

  /** The scale of points that have only some axes for columns, at a multiple of this tolerance. */
  Scale along(int[] axes, double widening) {
    return new Scale(this, axes, widening);
  }

  /** The coordinates of one scale, with the tolerance of another and these rays. */
  private Scale(Scale coordinates, Scale other, int[] worse) {
    bounds = coordinates.bounds;
    columns = coordinates.columns;
    exponents = coordinates.exponents;
    this.worse = worse;
    factors = coordinates.factors;
    ranges = coordinates.ranges;
    weights = new double[columns.length];
    for (int axis = 0; axis < columns.length; axis++) {
      weights[axis] = Math.scalb(other.weights[axis], other.exponents[axis] - exponents[axis]);
    }
    tolerance = other.tolerance;
    threshold = other.threshold;
    widened = other.widened;
    leastTolerance = other.leastTolerance;
  }

  /** These coordinates, with the tolerance of a scale that has the same axes. */
  public Scale withToleranceOf(Scale other) {
    return new Scale(this, other, worse);
  }

  /** Whether the same columns vary in another scale. */
  public boolean hasAxesOf(Scale other) {
    return Arrays.equals(columns, other.columns);
  }

  /** The scale of the bounded hull. A row that is deep in that is deep in any frontier of it. */
  public Scale withoutRays() {
    return new Scale(this, this, new int[columns.length]);
  }

  static double[] pick(double[] values, int[] places) {
    double[] picked = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = values[places[i]];
    }
    return picked;
  }

  private double magnitude(int column) {
    return Math.max(Math.abs(bounds.low()[column]), Math.abs(bounds.high()[column]));
  }

  /** The tolerance of a constant column, in the input's units: the rounding of its value. */
  public double constantTolerance(int column) {
    return ToleranceBounds.cellError(Math.ulp(magnitude(column)), bounds.low().length);
  }

  public BoundingBox bounds() {
    return bounds;
  }

  /** The number of axes. */
  public int dimension() {
    return columns.length;
  }

  public int column(int axis) {
    return columns[axis];
  }

  /** A coordinate is the cell times 2 to this power. */
  public int exponent(int axis) {
    return exponents[axis];
  }

  public double factor(int axis) {
    return factors[axis];
  }

  /** The factor of the widest column, which brings all of them under 2. */
  public double leastFactor() {
    return Arrays.stream(factors).min().orElse(1);
  }

  public double range(int axis) {
    return ranges[axis];
  }

  /** The cell at the low end of an axis for a side of 1, and at its high end for -1. */
  public double endCell(int axis, int side) {
    return (side > 0 ? bounds.low() : bounds.high())[columns[axis]];
  }

  /** The same as a coordinate, to which other cells may have underflowed too. */
  public double end(int axis, int side) {
    return endCell(axis, side) * factors[axis];
  }

  public double middle(int axis) {
    return bounds.low()[columns[axis]] * factors[axis] + ranges[axis] / 2;
  }

  /** The squared distance of a coordinate from the middle of its axis, in ranges. */
  public double remoteness(int axis, double coordinate) {
    double offset = (coordinate - middle(axis)) / ranges[axis];
    return offset * offset;
  }

  /** The greatest ratio, over the axes, of the tolerance to that of a scale with the same axes. */
  public double timesToleranceOf(Scale other) {
    double ratio = 0;
    for (int axis = 0; axis < columns.length; axis++) {
      ratio =
          Math.max(
              ratio,
              Math.scalb(
                  other.weights[axis] / weights[axis], other.exponents[axis] - exponents[axis]));
    }
    return ratio;
  }

  /** Tolerance units per coordinate, by axis. Shared, not to be changed. */
  public double[] weights() {
    return weights;
  }

  /** By axis, the input's units per coordinate, over those of the widest. */
  public double[] inputWeights() {
    int least = Arrays.stream(exponents).min().orElse(0);
    double[] powers = new double[exponents.length];
    Arrays.setAll(
        powers, axis -> Math.scalb(1.0, Math.max(least - exponents[axis], -WIDEST_RATIO)));
    return powers;
  }

  /** The same with no floor under the narrow columns. */
  public Rational[] exactInputWeights() {
    int least = Arrays.stream(exponents).min().orElse(0);
    return Arrays.stream(exponents)
        .mapToObj(exponent -> Rational.ONE.scalb(least - exponent))
        .toArray(Rational[]::new);
  }

  /** Ranges per coordinate, by axis. */
  public double[] rangeWeights() {
    double[] inverse = new double[ranges.length];
    Arrays.setAll(inverse, axis -> 1 / ranges[axis]);
    return inverse;
  }

  /** The sign of the ray along which the hull extends on this axis; 0 for none. */
  public int worse(int axis) {
    return worse[axis];
  }

  /** Whether the hull extends without end along some axis, as a frontier does. */
  public boolean hasRays() {
    for (int sign : worse) {
      if (sign != 0) {
        return true;
      }
    }
    return false;
  }

  /** The axes that have a ray. */
  public int[] rayAxes() {
    IntArrayList axes = new IntArrayList();
    for (int axis = 0; axis < worse.length; axis++) {
      if (worse[axis] != 0) {
        axes.addInt(axis);
      }
    }
    return axes.toIntArray();
  }

  /** The tolerance as a share of each range, after raising it to the finest that is possible. */
  public double tolerance() {
    return tolerance;
  }

  /** The distance at which verdicts divide: just under 1, so that rounded weights still prove 1. */
  public double threshold() {
    return threshold;
  }

  /** The tolerance that the cells' own rounding would call for, in tolerance units; at most 1. */
  public double leastTolerance() {
    return leastTolerance;
  }

  /** Whether some column's own rounding exceeds the tolerance asked for. */
  public boolean widened() {
    return widened;
  }

  /** By axis, the power of two that brings its range to between 1 and 2. */
  public double[] binaryWeights() {
    double[] powers = new double[dimension()];
    Arrays.setAll(powers, axis -> Math.scalb(1.0, -Math.getExponent(range(axis))));
    return powers;
  }
}
