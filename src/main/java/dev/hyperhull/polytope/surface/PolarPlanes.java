package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.numeric.solver.Elimination;
import java.util.Arrays;

/**
 * The planes of a growing hull's simplices, which tell exactly on which side a vertex lies. Each is
 * the vector n with n·y = 1 in a {@link RoundFrame}, with a bound on its error.
 *
 * <p>A new plane is a blend of two old ones, which takes d steps where solving for it takes d³. The
 * bound grows with each blend. Only when it leaves a side in doubt is the plane solved for, and
 * only if doubt remains is it found in fractions. For use by one thread.
 */
final class PolarPlanes {
  /** The entries that follow a plane's vector. */
  private static final int ERROR = 0;

  private static final int HEIGHT = 1;
  private static final int STATE = 2;
  private static final int EXTRA = 3;

  private static final double BLENDED = 0;
  private static final double SOLVED = 1;
  private static final double EXACT = 2;

  private final VertexShadow shadow;
  private final RoundFrame frame;
  private final double[] points;
  private final int dimension;
  private final int stride;
  private final double radius;
  private final SimplexPool simplices;
  private final int[] corners;
  private final double[][] rows;
  private final double[] product;
  private double[] data = {};
  private ExactPlane[] exact = {};
  private long exactTests;

  @SuppressWarnings("UnusedVariable") // The sum keeps the JIT from dropping the reads.
  private double fetched;

  PolarPlanes(VertexShadow shadow, RoundFrame frame, SimplexPool simplices) {
    this.shadow = shadow;
    this.frame = frame;
    this.simplices = simplices;
    points = frame.coordinates;
    dimension = frame.dimension;
    radius = frame.radius();
    stride = dimension + EXTRA;
    product = new double[dimension];
    corners = new int[dimension];
    rows = new double[dimension][dimension];
  }

  static int bytesPerPlane(int dimension) {
    return Double.BYTES * (dimension + EXTRA) + Integer.BYTES;
  }

  /** Makes room for the pool's simplices. Nothing is known of a plane until it is blended. */
  void reserve() {
    int old = exact.length;
    if (old < simplices.capacity()) {
      exact = Arrays.copyOf(exact, simplices.capacity());
      data = Arrays.copyOf(data, exact.length * stride);
      for (int simplex = old; simplex < exact.length; simplex++) {
        data[simplex * stride + dimension + ERROR] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /**
   * The height of a vertex over a plane, which is remembered for a blend. Its sign is exact, and
   * positive outside.
   */
  double height(int simplex, int vertex) {
    int at = simplex * stride;
    double height = roughHeight(at, vertex);
    if (!(Math.abs(height) > data[at + dimension + ERROR])) {
      height = carefulHeight(simplex, vertex);
    }
    data[at + dimension + HEIGHT] = height;
    return height;
  }

  /** Reads a plane's ends, so that it is on its way to the cache while the next is asked for. */
  void fetch(int simplex) {
    fetched += data[simplex * stride] + data[simplex * stride + dimension + STATE];
  }

  long exactTests() {
    return exactTests;
  }

  private double roughHeight(int at, int vertex) {
    double sum = -1;
    for (int k = 0, from = vertex * dimension; k < dimension; k++) {
      sum += data[at + k] * points[from + k];
    }
    return sum;
  }

  private double carefulHeight(int simplex, int vertex) {
    int extra = simplex * stride + dimension;
    if (data[extra + STATE] == BLENDED) {
      solve(simplex);
    }
    double height = roughHeight(simplex * stride, vertex);
    if (Math.abs(height) > data[extra + ERROR]) {
      return height;
    }
    exactTests++;
    if (data[extra + STATE] == SOLVED) {
      exact[simplex] = ExactPlane.outward(shadow, simplices.corners(simplex, corners));
      data[extra + STATE] = EXACT;
    }
    // Moving a height to its true side of zero keeps it within its bound.
    int side = exact[simplex].side(vertex);
    return side * height > 0 ? height : side * Double.MIN_NORMAL;
  }

  /**
   * Sets the plane through the ridge of two simplices and the vertex whose height over both was
   * asked last: it is over the first, and not over the second.
   */
  void blend(int simplex, int visible, int hidden) {
    int at = simplex * stride;
    int over = visible * stride;
    int under = hidden * stride;
    double depth = -data[under + dimension + HEIGHT];
    if (depth == 0) {
      System.arraycopy(data, under, data, at, stride);
      exact[simplex] = exact[hidden];
      return;
    }
    double gap = data[over + dimension + HEIGHT] + depth;
    double share = depth / gap;
    double squares = 0;
    double size = 0;
    for (int k = 0; k < dimension; k++) {
      double step = data[over + k] - data[under + k];
      double entry = data[under + k] + share * step;
      data[at + k] = entry;
      squares += step * step;
      size += Math.abs(entry);
    }
    double apart = radius * Math.sqrt(squares);
    double inherited = Math.max(data[over + dimension + ERROR], data[under + dimension + ERROR]);
    finish(at, SurfaceBounds.blendedError(inherited, gap, apart, size), size, BLENDED);
  }

  private void finish(int at, double error, double size, double state) {
    data[at + dimension + ERROR] = error + SurfaceBounds.heightError(dimension, frame.error, size);
    data[at + dimension + STATE] = state;
  }

  /** The sign of the determinant of a simplex's corners, in whatever order they stand. */
  int orientation(int simplex) {
    int sign = solve(simplex);
    return data[simplex * stride + dimension + ERROR] < Double.POSITIVE_INFINITY
        ? sign
        : new ExactPlane(shadow, corners).orientation();
  }

  /** Solves for a plane through the inverse of its corners; returns the inverse's orientation. */
  private int solve(int simplex) {
    simplices.corners(simplex, corners);
    for (int i = 0; i < dimension; i++) {
      System.arraycopy(points, corners[i] * dimension, rows[i], 0, dimension);
    }
    int sign = Elimination.invert(rows);
    int at = simplex * stride;
    double residual = 0;
    double inverse = 0;
    double size = 0;
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(product, 0);
      product[i] = -1;
      double sum = 0;
      for (int j = 0; j < dimension; j++) {
        double entry = rows[i][j];
        sum += entry;
        inverse += Math.abs(entry);
        addCorner(entry, corners[j], product);
      }
      for (double entry : product) {
        residual += Math.abs(entry);
      }
      data[at + i] = sum;
      size += Math.abs(sum);
    }
    finish(
        at,
        SurfaceBounds.solvedError(dimension, frame.error, residual, inverse, size),
        size,
        SOLVED);
    return sign;
  }

  private void addCorner(double factor, int vertex, double[] sum) {
    for (int k = 0, from = vertex * dimension; k < sum.length; k++) {
      sum[k] += factor * points[from + k];
    }
  }
}
