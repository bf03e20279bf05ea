package dev.hyperhull.search.distance;

import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.numeric.exact.Rational;

/** Distances from points in the plane to segments, in tolerance units, with exact verdicts. */
public final class SegmentDistance {
  /** A segment with a smaller squared length is taken as its start. */
  private static final double SHORTEST = 0x1p-1000;

  private final double[] x;
  private final double weightX;
  private final double weightY;
  private final double threshold;
  private double distance;
  private long exactRuns;

  /** For one thread, and for points whose coordinates lie one after another. */
  public SegmentDistance(double[] coordinates, double[] weights, double threshold) {
    x = coordinates;
    weightX = weights[0];
    weightY = weights[1];
    this.threshold = threshold;
  }

  /**
   * Whether a point is within the threshold of the segment between two others, which may be equal.
   */
  public boolean within(int point, int start, int end) {
    double ex = (x[2 * end] - x[2 * start]) * weightX;
    double ey = (x[2 * end + 1] - x[2 * start + 1]) * weightY;
    double px = (x[2 * point] - x[2 * start]) * weightX;
    double py = (x[2 * point + 1] - x[2 * start + 1]) * weightY;
    double along = px * ex + py * ey;
    double squaredLength = ex * ex + ey * ey;
    double rough;
    if (along <= 0 || squaredLength < SHORTEST) {
      rough = Math.sqrt(px * px + py * py);
    } else if (along >= squaredLength) {
      rough = Math.sqrt((px - ex) * (px - ex) + (py - ey) * (py - ey));
    } else {
      rough = Math.abs(px * ey - py * ex) / Math.sqrt(squaredLength);
    }
    double error =
        FacetBounds.segmentError(Math.abs(ex) + Math.abs(ey) + Math.abs(px) + Math.abs(py));
    distance = rough + error;
    return Math.abs(rough - threshold) > error
        ? rough < threshold
        : withinExactly(point, start, end);
  }

  /** After {@link #within} held, an upper bound. */
  public double distance() {
    return Math.min(distance, threshold);
  }

  /** How many tests took exact arithmetic. */
  public long exactRuns() {
    return exactRuns;
  }

  private boolean withinExactly(int point, int start, int end) {
    exactRuns++;
    Rational[] edge = offset(start, end);
    Rational[] offset = offset(start, point);
    Rational along = dot(offset, edge);
    Rational squaredLength = dot(edge, edge);
    Rational limit = Rational.of(threshold).multiply(Rational.of(threshold));
    if (along.signum() <= 0) {
      return dot(offset, offset).compareTo(limit) <= 0;
    }
    if (along.compareTo(squaredLength) >= 0) {
      Rational[] past = offset(end, point);
      return dot(past, past).compareTo(limit) <= 0;
    }
    Rational cross = offset[0].multiply(edge[1]).subtract(offset[1].multiply(edge[0]));
    return cross.multiply(cross).compareTo(limit.multiply(squaredLength)) <= 0;
  }

  private Rational[] offset(int from, int to) {
    return new Rational[] {
      Rational.of(x[2 * to]).subtract(Rational.of(x[2 * from])).multiply(Rational.of(weightX)),
      Rational.of(x[2 * to + 1])
          .subtract(Rational.of(x[2 * from + 1]))
          .multiply(Rational.of(weightY))
    };
  }

  private static Rational dot(Rational[] a, Rational[] b) {
    return a[0].multiply(b[0]).add(a[1].multiply(b[1]));
  }
}
