package dev.hyperhull.search.distance;

import java.io.Serializable;

/**
 * How far the covered rows lie from the hull that covers them.
 *
 * @param worst the greatest distance, in tolerance units
 * @param nearTies the rows that lie further than rounding explains, so that the tolerance decided
 */
public record CoverGaps(double worst, long nearTies) implements Serializable {
  public static final CoverGaps NONE = new CoverGaps(0, 0);

  /** Rounding in the solvers stays well under this share of the default tolerance. */
  public static final double NOTICEABLE = 0.02;

  public CoverGaps and(CoverGaps other) {
    return new CoverGaps(Math.max(worst, other.worst), nearTies + other.nearTies);
  }

  /** One worker's running total. */
  public static final class Tally {
    private double worst;
    private long nearTies;

    public void add(double distance) {
      worst = Math.max(worst, distance);
      nearTies += distance > NOTICEABLE ? 1 : 0;
    }

    public CoverGaps total() {
      return new CoverGaps(worst, nearTies);
    }
  }
}
