package dev.hyperhull.distance;

import java.util.Arrays;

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
