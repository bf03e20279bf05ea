package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;

/** The plane through the corners of a simplex, in fractions. For use by one thread. */
final class ExactPlane {
  private final VertexShadow shadow;
  private final int corner;

  /** Over {@link #denominator}, the cofactors of the edges that leave the first corner. */
  private final BigInteger[] normal;

  private final BigInteger denominator;

  /** Simplices of one plane share this object, and are asked about one vertex in a row. */
  private int lastVertex = -1;

  private int lastSide;

  /** The normal points outward if the corners are in the order of a {@link Triangulation}. */
  ExactPlane(VertexShadow shadow, int[] corners) {
    this(shadow, corners, false);
  }

  private ExactPlane(VertexShadow shadow, int[] corners, boolean reversed) {
    this.shadow = shadow;
    corner = corners[0];
    BigInteger[][] edges = new BigInteger[shadow.dimension() - 1][];
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < edges.length; i++) {
      Rational[] edge = shadow.exactOffset(corners[i + 1], corner);
      edges[i] = Rational.toIntegers(edge);
      product =
          product.multiply(
              Arrays.stream(edge)
                  .map(Rational::denominator)
                  .reduce(BigInteger.ONE, Rational::commonMultiple));
    }
    denominator = product;
    normal = IntegerMatrix.cofactors(edges);
    if (reversed) {
      normal[0] = normal[0].negate();
    }
  }

  /** The plane of a simplex of the boundary. On a line, a single corner cannot show its side. */
  static ExactPlane outward(VertexShadow shadow, int[] corners) {
    ExactPlane plane = new ExactPlane(shadow, corners);
    return corners.length == 1 && plane.orientation() < 0
        ? new ExactPlane(shadow, corners, true)
        : plane;
  }

  /** 1 if the normal points to the vertex's side, -1 if away, and 0 if it is on the plane. */
  int side(int vertex) {
    if (vertex != lastVertex) {
      lastVertex = vertex;
      lastSide = slope(vertex, corner);
    }
    return lastSide;
  }

  /** 1 if the centre of the base simplex is under the plane, -1 if over, and 0 if on it. */
  int orientation() {
    Rational sum = Rational.ZERO;
    for (int vertex : shadow.base()) {
      sum = sum.add(rise(corner, vertex));
    }
    return sum.signum();
  }

  private Rational rise(int to, int from) {
    Rational[] offset = shadow.exactOffset(to, from);
    Rational sum = Rational.ZERO;
    for (int axis = 0; axis < offset.length; axis++) {
      sum = sum.add(offset[axis].multiply(Rational.of(normal[axis], BigInteger.ONE)));
    }
    return sum;
  }

  /** The sign of the normal along the step between two vertices. */
  int slope(int to, int from) {
    return IntegerMatrix.dot(normal, Rational.toIntegers(shadow.exactOffset(to, from))).signum();
  }

  /** The normal whose length is (d - 1)! times the simplex's area, in units. */
  Rational[] cofactors() {
    return Arrays.stream(normal).map(x -> Rational.of(x, denominator)).toArray(Rational[]::new);
  }

  /** d! times the volume of the pyramid from vertex 0 to the simplex, in units. */
  Rational pyramid() {
    Rational sum = rise(corner, 0);
    return Rational.of(sum.numerator(), sum.denominator().multiply(denominator));
  }

  /** Writes the {@link #cofactors} over the power of two that it returns, the greatest near 1. */
  int normal(double[] out) {
    int bits = Arrays.stream(normal).mapToInt(BigInteger::bitLength).max().orElseThrow();
    int exponent = bits - denominator.bitLength();
    Arrays.setAll(out, axis -> Rational.of(normal[axis], denominator).scalb(-exponent).toDouble());
    return exponent;
  }
}
