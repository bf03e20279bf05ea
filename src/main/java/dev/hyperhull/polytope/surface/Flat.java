package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.memory.RowLists;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The flat through a shadow's base simplex, which carries normals, areas and volumes from the
 * shadow back to the input's columns. Immutable.
 *
 * <p>A step along the shadow's axis k is 2^s(k) times row k of a matrix B in the input. With B =
 * LQ, where L is triangular and Q has orthonormal rows, a normal N of the shadow is Qᵀw in the
 * input for Lw = N/2^s. Volumes grow by the product of L's diagonal and 2^s, and areas by |w| more.
 */
final class Flat {
  private final VertexShadow shadow;
  private final VertexTable table;
  private final int dimension;

  /** By axis of the shadow, the step on every axis of the table, in units. */
  private final double[][] steps;

  private final int[] shifts;
  private final double[][] triangle;
  private final double[][] basis;

  Flat(VertexShadow shadow) {
    this.shadow = shadow;
    table = shadow.table();
    dimension = shadow.dimension();
    steps = new double[dimension][table.axes()];
    for (int k = 0; k < dimension; k++) {
      steps[k][shadow.axes()[k]] = 1;
    }
    for (int axis : otherAxes()) {
      double[] slopes = slopes(axis);
      for (int k = 0; k < dimension; k++) {
        steps[k][axis] = slopes[k];
      }
    }
    shifts = new int[dimension];
    triangle = new double[dimension][dimension];
    basis = new double[dimension][];
    for (int k = 0; k < dimension; k++) {
      orthonormalize(k);
    }
  }

  private int[] otherAxes() {
    return RowLists.without(RowLists.upTo(table.axes()), shadow.axes());
  }

  /** How another axis changes along each of the shadow's. */
  private double[] slopes(int axis) {
    double[][] rows = new double[dimension][dimension + 1];
    for (int i = 0; i < dimension; i++) {
      int vertex = shadow.base()[i + 1];
      Arrays.setAll(rows[i], k -> table.offset(vertex, 0, k < dimension ? shadow.axes()[k] : axis));
    }
    double[] slopes = new double[dimension];
    if (shadow.thickness() > 0) {
      Elimination.solve(rows, slopes);
      return slopes;
    }
    BigInteger[] normal = exactNormal(axis);
    Arrays.setAll(slopes, k -> Rational.of(normal[k].negate(), normal[dimension]).toDouble());
    return slopes;
  }

  /** The normal of the flat within the shadow's axes and one other, which comes last. */
  private BigInteger[] exactNormal(int axis) {
    int[] along = RowLists.concat(shadow.axes(), new int[] {axis});
    BigInteger[][] edges = new BigInteger[dimension][];
    Arrays.setAll(
        edges, i -> Rational.toIntegers(table.exactOffset(shadow.base()[i + 1], 0, along)));
    return IntegerMatrix.cofactors(edges);
  }

  /** Gram and Schmidt's method, twice over, since columns may differ greatly in size. */
  private void orthonormalize(int k) {
    double[] row = steps[k].clone();
    int[] exponents = new int[row.length];
    Arrays.setAll(exponents, table::unit);
    shifts[k] = scaleNearOne(row, exponents);
    for (int pass = 0; pass < 2 && dimension < row.length; pass++) {
      for (int j = 0; j < k; j++) {
        double share = Vectors.dot(basis[j], 0, row, 0, row.length);
        triangle[k][j] += share;
        Vectors.addScaled(basis[j], -share, row, row.length);
      }
    }
    double length = Vectors.safeNorm(row, row.length);
    triangle[k][k] = length;
    basis[k] = Arrays.stream(row).map(entry -> entry / length).toArray();
  }

  /**
   * Multiplies each value by 2 to its exponent, and divides all by the power of two that brings the
   * greatest near 1. Returns the exponent of that.
   */
  private static int scaleNearOne(double[] values, int[] exponents) {
    int shift = Integer.MIN_VALUE / 2;
    for (int i = 0; i < values.length; i++) {
      shift = values[i] == 0 ? shift : Math.max(shift, Math.getExponent(values[i]) + exponents[i]);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.scalb(values[i], exponents[i] - shift);
    }
    return shift;
  }

  /** Replaces a normal N by w over a power of two, and returns the exponent of that. */
  int carry(double[] normal) {
    int shift = scaleNearOne(normal, Arrays.stream(shifts).map(s -> -s).toArray());
    for (int k = 0; k < dimension; k++) {
      normal[k] = (normal[k] - Vectors.dot(triangle[k], 0, normal, 0, k)) / triangle[k][k];
    }
    return shift;
  }

  /** The volume in the input of a cube of one unit in the shadow. It is exact for a solid. */
  Rational stretch() {
    Rational product = Rational.ONE;
    for (int k = 0; k < dimension; k++) {
      product = product.multiply(Rational.of(triangle[k][k])).scalb(shifts[k]);
    }
    return product;
  }

  /** The unit normal within the flat and the offset, for a plane of the shadow through a vertex. */
  double[] equation(double[] normal, int vertex) {
    double[] carried = normal.clone();
    carry(carried);
    double[] direction = new double[table.axes()];
    for (int k = 0; k < dimension; k++) {
      Vectors.addScaled(basis[k], carried[k], direction, direction.length);
    }
    return through(direction, vertex);
  }

  private double[] through(double[] direction, int vertex) {
    double length = Vectors.safeNorm(direction, direction.length);
    double[] equation = new double[table.columns() + 1];
    for (int axis = 0; axis < direction.length; axis++) {
      double entry = direction[axis] / length + 0.0;
      equation[table.column(axis)] = entry;
      equation[table.columns()] -= entry * table.cell(vertex, axis);
    }
    return equation;
  }

  /** For each column that the shadow leaves out, an equation of the flat with a unit normal. */
  double[][] equalities() {
    int[] columns = otherColumns();
    double[][] equalities = new double[columns.length][];
    for (int i = 0; i < columns.length; i++) {
      int axis = axisOf(columns[i]);
      if (axis < 0) {
        equalities[i] = new double[table.columns() + 1];
        equalities[i][columns[i]] = 1;
        equalities[i][table.columns()] = 0 - table.anchor(columns[i]).toDouble();
        continue;
      }
      double[] direction = new double[table.axes()];
      direction[axis] = 1;
      for (int k = 0; k < dimension; k++) {
        direction[shadow.axes()[k]] = -steps[k][axis];
      }
      scaleNearOne(
          direction,
          Arrays.stream(RowLists.upTo(direction.length)).map(j -> -table.unit(j)).toArray());
      equalities[i] = through(direction, 0);
    }
    return equalities;
  }

  /** The same equations in whole numbers. */
  BigInteger[][] integerEqualities() {
    return Arrays.stream(otherColumns())
        .mapToObj(this::integerEquality)
        .toArray(BigInteger[][]::new);
  }

  private BigInteger[] integerEquality(int column) {
    int axis = axisOf(column);
    if (axis < 0) {
      Rational[] equation = new Rational[table.columns() + 1];
      Arrays.setAll(equation, j -> j == column ? Rational.ONE : Rational.ZERO);
      equation[table.columns()] = table.anchor(column).negate();
      return IntegerMatrix.primitive(equation);
    }
    BigInteger[] normal = exactNormal(axis);
    Rational[] slopes = new Rational[normal.length];
    Arrays.setAll(slopes, k -> Rational.of(normal[k], normal[dimension]));
    return integerEquation(slopes, RowLists.concat(shadow.axes(), new int[] {axis}), 0);
  }

  /** The equation in whole numbers of a plane through a vertex, with a normal on some axes. */
  BigInteger[] integerEquation(Rational[] normal, int[] along, int vertex) {
    Rational[] equation = new Rational[table.columns() + 1];
    Arrays.fill(equation, Rational.ZERO);
    Rational[] offset = table.exactOffset(vertex, 0, along);
    Rational level = Rational.ZERO;
    for (int k = 0; k < along.length; k++) {
      int column = table.column(along[k]);
      equation[column] = normal[k].scalb(-table.unit(along[k]));
      level =
          level
              .add(normal[k].multiply(offset[k]))
              .add(equation[column].multiply(table.anchor(column)));
    }
    equation[table.columns()] = level.negate();
    return IntegerMatrix.primitive(equation);
  }

  private int[] otherColumns() {
    return RowLists.without(
        RowLists.upTo(table.columns()), Arrays.stream(shadow.axes()).map(table::column).toArray());
  }

  private int axisOf(int column) {
    int axis = table.axes() - 1;
    while (axis >= 0 && table.column(axis) != column) {
      axis--;
    }
    return axis;
  }
}
