package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The outward normal of one simplex after another, good to its last few bits. It is solved for in
 * float64 and refined once with a residual in twice the precision. Where the edges are too near to
 * dependent for that, it is found in fractions. For use by one thread.
 */
final class SupportPlane {
  /** A refinement leaves about the square of its own size, so this one leaves less than u. */
  private static final double SETTLED = 0x1p-30;

  /** The least pivot among edges of length 1, and the least length of an edge, for float64. */
  private static final double LEAST = 0x1p-30;

  /** The normal, in units, with its greatest entry near 1. */
  final double[] normal;

  private final VertexShadow shadow;
  private final int dimension;
  private final double riseError;
  private final double[] tolerances;
  private final int[] corners;
  private final double[][] heads;
  private final double[][] tails;

  /** The edges after elimination; row i has its pivot in column {@code order[i]}. */
  private final double[][] factors;

  private final int[] order;
  private final double[] step;
  private double logSize;
  private @Nullable ExactPlane exact;

  SupportPlane(VertexShadow shadow) {
    this.shadow = shadow;
    dimension = shadow.dimension();
    riseError = SurfaceBounds.riseError(dimension);
    tolerances = shadow.tolerances();
    normal = new double[dimension];
    step = new double[dimension];
    corners = new int[dimension];
    order = new int[dimension];
    heads = new double[dimension - 1][dimension];
    tails = new double[dimension - 1][dimension];
    factors = new double[dimension - 1][dimension];
  }

  void fit(Triangulation simplices, int simplex) {
    simplices.corners(simplex, corners);
    exact = null;
    if (!(factor() && solve() && faceOutward())) {
      exact().normal(normal);
    }
  }

  /** Eliminates edge by edge, each on its greatest entry; false if that is too small. */
  private boolean factor() {
    Arrays.setAll(order, column -> column);
    boolean sound = true;
    logSize = 0;
    for (int i = 0; i < dimension - 1; i++) {
      double[] row = factors[i];
      double length = 0;
      for (int k = 0; k < dimension; k++) {
        heads[i][k] = shadow.offset(corners[i + 1], corners[0], k);
        tails[i][k] = shadow.offsetTail(corners[i + 1], corners[0], k);
        row[k] = heads[i][k];
        length = Math.max(length, Math.abs(row[k]));
      }
      for (int j = 0; j < i; j++) {
        eliminate(row, j);
      }
      int best = i;
      for (int k = i + 1; k < dimension; k++) {
        best = Math.abs(row[order[k]]) > Math.abs(row[order[best]]) ? k : best;
      }
      int column = order[best];
      order[best] = order[i];
      order[i] = column;
      double pivot = Math.abs(row[column]);
      sound &= pivot > LEAST * length && length > LEAST * LEAST;
      // The bits of a float64 grow as its logarithm does.
      logSize += Double.doubleToRawLongBits(pivot > 0 ? pivot : 0);
    }
    return sound;
  }

  /** Leaves the multiplier where the entry was. */
  private void eliminate(double[] row, int pivot) {
    double[] pivotRow = factors[pivot];
    double multiplier = row[order[pivot]] / pivotRow[order[pivot]];
    row[order[pivot]] = multiplier;
    for (int k = pivot + 1; k < dimension; k++) {
      row[order[k]] -= multiplier * pivotRow[order[k]];
    }
  }

  private boolean solve() {
    Arrays.fill(normal, 0);
    normal[order[dimension - 1]] = 1;
    substituteBack(normal);
    step[order[dimension - 1]] = 0;
    for (int i = 0; i < dimension - 1; i++) {
      double residual = -Expansion.dot(normal, heads[i], tails[i], dimension);
      for (int j = 0; j < i; j++) {
        residual -= factors[i][order[j]] * step[order[j]];
      }
      step[order[i]] = residual;
    }
    substituteBack(step);
    double most = 0;
    double moved = 0;
    for (int k = 0; k < dimension; k++) {
      normal[k] += step[k];
      most = Math.max(most, Math.abs(normal[k]));
      moved = Math.max(moved, Math.abs(step[k]));
    }
    scale(Math.scalb(1.0, -Math.getExponent(most)));
    return moved < SETTLED * most;
  }

  private void substituteBack(double[] x) {
    for (int i = dimension - 2; i >= 0; i--) {
      double sum = x[order[i]];
      for (int k = i + 1; k < dimension; k++) {
        sum -= factors[i][order[k]] * x[order[k]];
      }
      x[order[i]] = sum / factors[i][order[i]];
    }
  }

  private boolean faceOutward() {
    for (int vertex : shadow.base()) {
      double height = rise(vertex, corners[0]);
      if (Math.abs(height) > riseError) {
        scale(-Math.signum(height));
        return true;
      }
    }
    return false;
  }

  private void scale(double factor) {
    for (int k = 0; k < dimension; k++) {
      normal[k] *= factor;
    }
  }

  private double rise(int to, int from) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      sum += normal[k] * shadow.offset(to, from, k);
    }
    return sum;
  }

  /** A number that grows with the simplex's area. */
  double logSize() {
    return logSize;
  }

  ExactPlane exact() {
    exact = exact == null ? ExactPlane.outward(shadow, corners) : exact;
    return exact;
  }

  /** The rise of the normal over one tolerance. */
  double slack() {
    for (int k = 0; k < dimension; k++) {
      step[k] = normal[k] * tolerances[k];
    }
    return Vectors.norm(step, dimension);
  }

  /** Whether the plane holds a vertex to within a rise, and exactly if that is 0. */
  boolean holds(int vertex, double slack) {
    double distance = Math.abs(rise(vertex, corners[0]));
    return distance < slack || (distance < slack + riseError && exact().side(vertex) == 0);
  }

  /** Whether a step between two vertices leads under the plane by more than the tolerance. */
  boolean fallsAlong(int to, int from) {
    double rise = rise(to, from);
    return (shadow.table().isExact() && Math.abs(rise) < riseError)
        ? exact().slope(to, from) < 0
        : rise < -slack();
  }

  /** The vertex that lies furthest along the exact normal. */
  int outermost() {
    int best = corners[0];
    for (int vertex = 0; vertex < shadow.size(); vertex++) {
      best = rise(vertex, best) > -riseError && exact().slope(vertex, best) > 0 ? vertex : best;
    }
    return best;
  }
}
