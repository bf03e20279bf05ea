package dev.hyperhull;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.PairDistance;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * How two hulls lie to each other: their nearest points, and a plane between them. Hulls that come
 * within the tolerance of each other meet, and either nearest point is then a common one.
 * Immutable.
 */
public final class HullSeparation {
  private final double distance;
  private final double[] first;
  private final double[] second;
  private final double[] normal;
  private final Blend firstBlend;
  private final Blend secondBlend;

  /** The rows of one hull, their numbers, and bounds that hold them. */
  record Side(Points points, IntToLongFunction numbers, BoundingBox bounds) {
    static Side of(PointSet set, Workers workers) {
      Points points = Float64View.of(set.points());
      return new Side(points, set.numbering()::number, AxisExtremes.of(points, workers).bounds());
    }

    /** Fills a point with a blend of rows, and returns that blend. */
    Blend blend(Map<Integer, Double> weights, double[] point) {
      Blend blend = new Blend(weights.size());
      weights.forEach(
          (row, weight) -> {
            blend.add(numbers.applyAsLong(row), weight);
            Arrays.setAll(point, column -> point[column] + weight * points.get(row, column));
          });
      Arrays.setAll(
          point,
          column ->
              Math.clamp(point[column], bounds.low()[column] + 0.0, bounds.high()[column] + 0.0));
      return blend;
    }
  }

  HullSeparation(Side one, Side other, Units units, HullOptions options, Workers workers) {
    int columns = one.points.columns();
    Hull.requireColumns(columns, other.points.columns());
    if (Hull.inexact(options).isFrontier()) {
      throw new IllegalArgumentException("a distance between hulls takes no frontier");
    }
    boolean inRanges = HullQuery.inRanges(units);
    Scale scale = options.goal(columns).scale(one.bounds.union(other.bounds));
    PairDistance pair =
        new PairDistance(new Cloud(one.points, scale), new Cloud(other.points, scale), workers);
    double[] gap = new double[columns];
    normal = new double[columns];
    if (!pair.meet()) {
      pair.project(inRanges);
      double[] direction = pair.normal();
      for (int axis = 0; axis < scale.dimension(); axis++) {
        gap[scale.column(axis)] =
            pair.gap()[axis] / (inRanges ? scale.range(axis) : scale.factor(axis));
        normal[scale.column(axis)] = direction[axis];
      }
      double length = Vectors.safeNorm(normal, columns);
      Arrays.setAll(normal, column -> normal[column] / length + 0.0);
    }
    distance = Vectors.safeNorm(gap, columns);
    first = new double[columns];
    second = new double[columns];
    firstBlend = one.blend(pair.weights(true), first);
    secondBlend = other.blend(pair.weights(false), second);
  }

  /** Returns the Euclidean distance in the units asked for, to nine digits; 0 if the hulls meet. */
  public double distance() {
    return distance;
  }

  /** Returns the point of the first hull that is nearest to the second. */
  public double[] first() {
    return first.clone();
  }

  /** Returns the point of the second hull that is nearest to the first. */
  public double[] second() {
    return second.clone();
  }

  /** Returns the rows that blend to the first point. */
  public Blend firstBlend() {
    return firstBlend;
  }

  /** Returns the rows that blend to the second point. */
  public Blend secondBlend() {
    return secondBlend;
  }

  /**
   * Returns the plane's unit normal in the input's units, toward the second hull; zeros if they
   * meet.
   */
  public double[] normal() {
    return normal.clone();
  }

  /**
   * Returns the offset of the plane halfway: {@code normal · x + offset} is negative in the first
   * hull, and positive in the second.
   */
  public double offset() {
    return 0
        - Vectors.dot(normal, 0, first, 0, normal.length) / 2
        - Vectors.dot(normal, 0, second, 0, normal.length) / 2;
  }

  @Override
  public String toString() {
    return distance == 0 ? "hulls that meet" : "hulls that are " + distance + " apart";
  }
}
