package dev.hyperhull.search.judge;

import java.io.Serializable;

/**
 * How far the covered rows lie from the hull that covers them.
 *
 * @param worst the greatest distance, in tolerance units
 * @param nearTies the rows that lie further than rounding explains, so that the tolerance decided
 */
public record Misses(double worst, long nearTies) implements Serializable {
  public static final Misses NONE = new Misses(0, 0);

  /** Rounding in the solvers stays well under this share of the default tolerance. */
  static final double NOTICEABLE = 0.02;

  public Misses and(Misses other) {
    return new Misses(Math.max(worst, other.worst), nearTies + other.nearTies);
  }

  /** One worker's running total. */
  static final class Tally {
    private double worst;
    private long nearTies;

    void add(double distance) {
      worst = Math.max(worst, distance);
      nearTies += distance > NOTICEABLE ? 1 : 0;
    }

    Misses total() {
      return new Misses(worst, nearTies);
    }
  }
}
