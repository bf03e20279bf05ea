package dev.hyperhull.search.index;

/**
 * The highest scores offered above a floor, in falling order, with the positions that gave them.
 */
public final class TopScores {
  private final double[] scores;
  private final int[] positions;
  private double floor;
  private int size;

  public TopScores(int capacity) {
    scores = new double[capacity];
    positions = new int[capacity];
  }

  public void reset(double newFloor) {
    floor = newFloor;
    size = 0;
  }

  /** What a score must exceed to be kept. It rises once the list is full. */
  public double floor() {
    return floor;
  }

  public void offer(int position, double score) {
    if (!(score > floor)) {
      return;
    }
    int rank = isFull() ? size - 1 : size++;
    for (; rank > 0 && scores[rank - 1] < score; rank--) {
      scores[rank] = scores[rank - 1];
      positions[rank] = positions[rank - 1];
    }
    scores[rank] = score;
    positions[rank] = position;
    if (isFull()) {
      floor = scores[size - 1];
    }
  }

  public boolean isFull() {
    return size == scores.length;
  }

  public int size() {
    return size;
  }

  public int position(int rank) {
    return positions[rank];
  }

  public double score(int rank) {
    return scores[rank];
  }
}
