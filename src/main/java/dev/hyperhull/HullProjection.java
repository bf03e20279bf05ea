package dev.hyperhull;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * Where a point lies against a hull. One from a {@link HullQuery} is overwritten by that
 * workspace's next query; one from {@link Hull} or {@link #copy} never changes.
 */
public final class HullProjection {
  private final double[] nearest;
  private final double[] normal;
  private final Blend blend;
  private double distance;

  HullProjection(double[] nearest, double[] normal, Blend blend) {
    this.nearest = nearest;
    this.normal = normal;
    this.blend = blend;
  }

  void setDistance(double value) {
    distance = value;
  }

  /** Returns whether the point is within the tolerance of the hull. */
  public boolean inside() {
    return distance == 0;
  }

  /** Returns the Euclidean distance to the hull in the units asked for; 0 exactly when inside. */
  public double distance() {
    return distance;
  }

  /** Returns one column of the hull's nearest point, which is the point itself when inside. */
  public double nearest(int column) {
    return nearest[column];
  }

  /** Returns a copy of the nearest point. */
  public double[] nearest() {
    return nearest.clone();
  }

  /** Returns the rows that blend to the nearest point; on a frontier, to one that is no worse. */
  public Blend blend() {
    return blend;
  }

  /**
   * Returns one column of the separating plane's unit normal, in the input's units; 0 when inside.
   */
  public double normal(int column) {
    return normal[column];
  }

  /** Returns a copy of that normal, which points from the hull toward the point. */
  public double[] normal() {
    return normal.clone();
  }

  /**
   * Returns the plane's offset: the hull has {@code normal · x <= offset}, and the point has more.
   */
  public double offset() {
    return Vectors.dot(normal, 0, nearest, 0, normal.length);
  }

  /**
   * Returns each column's share of the squared distance, given the point that was projected. The
   * shares sum to 1, and are all 0 for a point inside.
   */
  public double[] shares(double[] point) {
    PointSet.requireFinite(point, nearest.length, "the query");
    double[] shares = new double[nearest.length];
    Arrays.setAll(
        shares, column -> Math.max(0, normal[column] * (point[column] / 2 - nearest[column] / 2)));
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, column -> sum > 0 ? shares[column] / sum : 0);
    return shares;
  }

  /** Returns a copy that later queries leave alone. */
  public HullProjection copy() {
    HullProjection copy = new HullProjection(nearest(), normal(), blend.copy());
    copy.distance = distance;
    return copy;
  }

  @Override
  public String toString() {
    return (inside() ? "inside" : "outside by " + distance) + ", blend " + blend;
  }
}
