package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.STALL;
import static dev.hyperhull.tuning.SolverTuning.WELL_SEPARATED;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * First-order projection of the origin on the hull of a reference set: minimises {@code λ'Gλ} over
 * the simplex, where G is the set's Gram matrix.
 *
 * <p>A step is a Barzilai-Borwein gradient step, projected on the simplex, with an exact line
 * search; it costs one product with G, whatever the dimension. A new point joins with weight zero,
 * so λ is always the warm start for the grown set. Residuals taken from G stall near 1e-8: this
 * solver finds separating directions and likely supports, and an {@link ActiveSet} finishes.
 */
public final class ProjectedGradient {
  /** The most points; G then takes 32 KiB and stays in the L1 cache. */
  public static final int CAPACITY = 64;

  private final Kernel kernel;
  private final int dimension;
  private final int stride;
  private final int capacity;

  /** The points that the three matrices have room for. A solver that is never used has none. */
  private int slots;

  private double[] byPoint = new double[0];
  private double[] byCoordinate = new double[0];
  private double[] gram = new double[0];
  private final double[] weights;
  private final double[] gradient;
  private final double[] move;
  private final double[] curvature;
  private final int[] ids;
  private int size;
  private double squaredDistance;
  private double stepLength;
  private long steps;

  /** A solver for up to this many points, or {@link #CAPACITY} if that is less. */
  public ProjectedGradient(int dimension, int points, Kernel kernel) {
    capacity = Kernel.pad(Math.min(points, CAPACITY));
    this.kernel = kernel;
    this.dimension = dimension;
    stride = Kernel.pad(dimension);
    ids = new int[capacity];
    curvature = new double[capacity];
    move = new double[capacity];
    gradient = new double[capacity];
    weights = new double[capacity];
  }

  public int capacity() {
    return capacity;
  }

  public void clear() {
    size = 0;
  }

  /** Adds a point, given relative to the one being projected, to a set that has room for it. */
  public void add(int id, double[] point) {
    if (size == slots) {
      grow();
    }
    int slot = size++;
    ids[slot] = id;
    System.arraycopy(point, 0, byPoint, slot * stride, dimension);
    for (int j = 0; j < dimension; j++) {
      byCoordinate[j * slots + slot] = point[j];
    }
    Arrays.fill(move, 0);
    kernel.combine(byCoordinate, slots, dimension, point, move, size);
    for (int i = 0; i < size; i++) {
      gram[slot * slots + i] = move[i];
      gram[i * slots + slot] = move[i];
    }
    weights[slot] = slot == 0 ? 1 : 0;
    gradient[slot] = Vectors.dot(move, 0, weights, 0, size);
    if (slot == 0) {
      squaredDistance = gradient[0];
      stepLength = 1 / Math.max(squaredDistance, Double.MIN_NORMAL);
    }
  }

  private void grow() {
    int more = Math.min(capacity, Kernel.pad(slots + CAPACITY / 4));
    byPoint = Arrays.copyOf(byPoint, more * stride);
    byCoordinate = Vectors.widen(byCoordinate, slots, dimension, more);
    gram = Vectors.widen(gram, slots, more, more);
    slots = more;
  }

  /** Steps until {@link #direction} separates the origin well; false on a stall or at the limit. */
  public boolean separate(int maxSteps) {
    for (int taken = 0; !separated(); taken++) {
      if (taken == maxSteps || !step()) {
        return false;
      }
    }
    return true;
  }

  private boolean separated() {
    for (int i = 0; i < size; i++) {
      if (!(gradient[i] > WELL_SEPARATED * squaredDistance)) {
        return false;
      }
    }
    return true;
  }

  /** Takes one step; false if it gained next to nothing. */
  public boolean step() {
    steps++;
    for (int i = 0; i < size; i++) {
      move[i] = weights[i] - stepLength * gradient[i];
    }
    double level = simplexLevel();
    for (int i = 0; i < size; i++) {
      move[i] = (move[i] > level ? move[i] - level : 0) - weights[i];
    }
    Arrays.fill(curvature, 0);
    kernel.combine(gram, slots, size, move, curvature, size);
    double slope = Vectors.dot(move, 0, gradient, 0, size);
    double bend = Vectors.dot(move, 0, curvature, 0, size);
    if (!(slope < 0 && bend > 0)) {
      return false;
    }
    double length = Math.min(1, -slope / bend);
    Vectors.addScaled(move, length, weights, size);
    Vectors.addScaled(curvature, length, gradient, size);
    stepLength = Vectors.dot(move, 0, move, 0, size) / bend;
    double gain = -length * (2 * slope + length * bend);
    squaredDistance -= gain;
    return gain > STALL * squaredDistance && squaredDistance > STALL * STALL * gram[0];
  }

  /** The level to cut {@code move} at so that what lies above sums to 1 (Michelot's iteration). */
  private double simplexLevel() {
    double level = Double.NEGATIVE_INFINITY;
    int previous = size + 1;
    while (true) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < size; i++) {
        if (move[i] > level) {
          sum += move[i];
          count++;
        }
      }
      if (count >= previous || count == 0) {
        return level;
      }
      previous = count;
      level = (sum - 1) / count;
    }
  }

  /** Writes the vector from the current nearest point to the origin; {@code out} is padded. */
  public void direction(double[] out) {
    Arrays.fill(out, 0, stride, 0);
    for (int i = 0; i < size; i++) {
      move[i] = -weights[i];
    }
    kernel.combine(byPoint, stride, size, move, out, dimension);
  }

  public double squaredDistance() {
    return squaredDistance;
  }

  public int size() {
    return size;
  }

  public int id(int slot) {
    return ids[slot];
  }

  public double weight(int slot) {
    return weights[slot];
  }

  public long steps() {
    return steps;
  }
}
