package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.LiveTuning.WALKED_DIMENSIONS;
import static dev.hyperhull.tuning.LiveTuning.WALK_PIVOTS;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;

/**
 * A quick way to cover inner points in few dimensions. It keeps a simplex of rows with the inverse
 * of their matrix, and walks from its centroid straight to the point. Where that line leaves
 * through a side, the row furthest beyond that side replaces the opposite corner.
 *
 * <p>It proves nothing but the blend that it ends with, and gives up on any other point. For use by
 * one thread.
 */
public final class SimplexWalk {
  /** The rounding of a sound simplex stays under this, in tolerance units. */
  private static final double MOST_GAP = CoverGaps.NOTICEABLE / 2;

  private final RowTable index;
  private final Scan scan;
  private final BlendDistance blend;
  private final TopScores furthest = new TopScores(1);
  private final int dimension;
  private final int size;
  private final int[] corners;
  private final int[] wanted;

  /** Row i gives the weight on corner i of an offset from the origin, with a 1 after it. */
  private final double[] inverse;

  private final double[] origin;
  private final double[] lifted;
  private final double[] weights;
  private final double[] passing;
  private final double[] entering;
  private final double[] normal;
  private final Support support;

  /** The pivots until the inverse is made anew; under 0 if there is no simplex. */
  private int pivotsLeft = -1;

  private double gap;

  public SimplexWalk(RowTable index, Scan scan) {
    this.index = index;
    Scale scale = index.cloud().scale();
    dimension = scale.dimension();
    size = dimension <= WALKED_DIMENSIONS && dimension > 0 && !scale.hasRays() ? dimension + 1 : 0;
    this.scan = scan;
    blend = new BlendDistance(scale);
    corners = new int[size];
    wanted = new int[size];
    inverse = new double[size * size];
    origin = new double[size];
    lifted = new double[size];
    weights = new double[size];
    passing = new double[size];
    entering = new double[size];
    normal = new double[dimension];
    support = new Support(size);
  }

  /**
   * Takes a support that another solver has found as the simplex, if it is one and there is none
   * yet.
   */
  public void offer(Support found) {
    if (pivotsLeft < 0 && found.size() == size && size > 0) {
      for (int i = 0; i < size; i++) {
        wanted[i] = found.position(i);
      }
      invert();
    }
  }

  /** Makes the simplex of the {@link #wanted} positions. */
  private void invert() {
    System.arraycopy(index.coordinates(), wanted[0] * dimension, origin, 0, dimension);
    Arrays.fill(inverse, 0);
    Arrays.fill(corners, -1);
    for (int row = 0; row < size; row++) {
      inverse[row * size + row] = 1;
    }
    for (int position : wanted) {
      weigh(index.coordinates(), position * dimension, entering);
      int best = -1;
      for (int row = 0; row < size; row++) {
        best =
            corners[row] < 0 && (best < 0 || Math.abs(entering[row]) > Math.abs(entering[best]))
                ? row
                : best;
      }
      pivot(best, position);
    }
    pivotsLeft = WALK_PIVOTS;
  }

  private void weigh(double[] points, int at, double[] out) {
    for (int axis = 0; axis < dimension; axis++) {
      lifted[axis] = points[at + axis] - origin[axis];
    }
    lifted[dimension] = 1;
    Arrays.fill(out, 0);
    addWeights(out);
  }

  private void addWeights(double[] out) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) {
        sum += inverse[row * size + column] * lifted[column];
      }
      out[row] += sum;
    }
  }

  /** Replaces a corner with the position whose weights are {@link #entering}. */
  private void pivot(int corner, int position) {
    double factor = 1 / entering[corner];
    for (int column = 0; column < size; column++) {
      double entry = inverse[corner * size + column] * factor;
      for (int row = 0; row < size; row++) {
        inverse[row * size + column] -= entering[row] * entry;
      }
      inverse[corner * size + column] = entry;
    }
    corners[corner] = position;
    pivotsLeft--;
  }

  /** Whether it has found a blend of selected rows that is the point, to within {@link #gap}. */
  public boolean covers(double[] point, PositionSet selection) {
    for (int corner = 0; corner < size && pivotsLeft >= 0; corner++) {
      pivotsLeft = selection.contains(corners[corner]) ? pivotsLeft : -1;
    }
    if (pivotsLeft < 0) {
      return false;
    }
    int mostSteps = 8 * size;
    if (pivotsLeft < mostSteps) {
      System.arraycopy(corners, 0, wanted, 0, size);
      invert();
      pivotsLeft += mostSteps;
    }
    Arrays.fill(passing, 1.0 / size);
    for (int step = 0; step < mostSteps; step++) {
      weigh(point, 0, weights);
      int corner = exit();
      if (corner < 0) {
        return finish(point);
      }
      if (!replace(corner, point, selection)) {
        return false;
      }
    }
    return false;
  }

  /**
   * Moves {@link #passing} to where the line leaves the simplex; returns the corner opposite, or
   * -1.
   */
  private int exit() {
    int corner = -1;
    double share = 1;
    for (int row = 0; row < size; row++) {
      if (weights[row] < 0 && passing[row] <= share * (passing[row] - weights[row])) {
        share = passing[row] / (passing[row] - weights[row]);
        corner = row;
      }
    }
    for (int row = 0; row < size; row++) {
      passing[row] += share * (weights[row] - passing[row]);
    }
    return corner;
  }

  /** False if no row is as far beyond the side as the point is. */
  private boolean replace(int corner, double[] point, PositionSet selection) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      normal[axis] = -inverse[corner * size + axis];
      sum += Math.abs(normal[axis]);
    }
    if (!(sum < Float.MAX_VALUE)) {
      pivotsLeft = -1;
      return false;
    }
    scan.find(normal, point, 0, Scan.NO_ROW, selection, furthest);
    if (furthest.size() == 0) {
      return false;
    }
    weigh(index.coordinates(), furthest.position(0) * dimension, entering);
    if (!(entering[corner] < -0x1p-20)) {
      return false;
    }
    pivot(corner, furthest.position(0));
    passing[corner] = 0;
    return true;
  }

  /** One step of refinement takes out what the pivots have added to the weights' rounding. */
  private boolean finish(double[] point) {
    Arrays.fill(lifted, 0);
    for (int corner = 0; corner < size; corner++) {
      for (int axis = 0; axis < dimension; axis++) {
        double coordinate = index.coordinate(corners[corner], axis);
        lifted[axis] += weights[corner] * (point[axis] - coordinate);
      }
    }
    addWeights(weights);
    support.clear();
    for (int corner = 0; corner < size; corner++) {
      if (weights[corner] > 0) {
        support.add(corners[corner], weights[corner]);
      }
    }
    gap = support.size() == 0 ? Double.NaN : blend.of(index, support, point);
    pivotsLeft = gap <= MOST_GAP ? pivotsLeft : -1;
    return gap <= MOST_GAP;
  }

  /** The blend of the last point that was covered. */
  public Support support() {
    return support;
  }

  /** A proven bound on that point's distance from it, which is a small share of the tolerance. */
  public double gap() {
    return gap;
  }
}
