package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.RowLists;
import java.io.Serializable;

/** The least and greatest value of each column. */
public record BoundingBox(double[] low, double[] high) implements Serializable {
  public BoundingBox union(BoundingBox other) {
    double[] least = low.clone();
    double[] greatest = high.clone();
    for (int j = 0; j < least.length; j++) {
      least[j] = Math.min(least[j], other.low[j]);
      greatest[j] = Math.max(greatest[j], other.high[j]);
    }
    return new BoundingBox(least, greatest);
  }

  /** One over each column's range, which stays finite for a constant one. */
  public double[] inverseRanges() {
    double[] inverses = new double[low.length];
    for (int j = 0; j < inverses.length; j++) {
      inverses[j] = 1 / Math.max(high[j] - low[j], Double.MIN_NORMAL);
    }
    return inverses;
  }

  public int[] constantColumns() {
    return RowLists.at(RowLists.upTo(low.length), column -> low[column] == high[column]);
  }
}
