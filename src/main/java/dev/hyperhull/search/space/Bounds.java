package dev.hyperhull.search.space;

import java.io.Serializable;

/** The least and greatest value of each column. */
public record Bounds(double[] low, double[] high) implements Serializable {
  public Bounds union(Bounds other) {
    double[] least = low.clone();
    double[] greatest = high.clone();
    for (int j = 0; j < least.length; j++) {
      least[j] = Math.min(least[j], other.low[j]);
      greatest[j] = Math.max(greatest[j], other.high[j]);
    }
    return new Bounds(least, greatest);
  }
}
