package dev.hyperhull.search.distance;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Positions with convex weights. Reused, so that no query allocates. */
public final class Support {
  private final int[] positions;
  private final double[] weights;
  private int size;

  public Support(int dimension) {
    positions = new int[dimension + 1];
    weights = new double[dimension + 1];
  }

  public void clear() {
    size = 0;
  }

  public void add(int position, double weight) {
    positions[size] = position;
    weights[size++] = weight;
  }

  /** Keeps the entries whose index passes a test, and makes their weights sum to 1 again. */
  public void retain(IntPredicate test) {
    int kept = 0;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        positions[kept] = positions[i];
        weights[kept] = weights[i];
        sum += weights[kept++];
      }
    }
    for (int i = 0; i < kept && kept < size; i++) {
      weights[i] /= sum;
    }
    size = kept;
  }

  public int size() {
    return size;
  }

  public int position(int index) {
    return positions[index];
  }

  public double weight(int index) {
    return weights[index];
  }

  public int[] positions() {
    return Arrays.copyOf(positions, size);
  }
}
