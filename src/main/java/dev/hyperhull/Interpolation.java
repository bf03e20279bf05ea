package dev.hyperhull;

import dev.hyperhull.analysis.interpolation.SimplexWeights;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;

/**
 * Linear interpolation in each query's Delaunay simplex, in any dimension. It holds the weights of
 * the queries on the points' rows, so one result serves any number of columns of values. Immutable.
 *
 * {@snippet :
 * double[] yields = Hyperhull.interpolate(points, queries, Outside.EMPTY, options).values(measured);
 * }
 *
 * <p>Distances are those of the input's units. Of equal points the first stands for all. Where
 * several simplices would do, as on a grid, it takes that of {@link Hyperhull#delaunay}.
 */
public final class Interpolation {
  /** What a query gets that is outside the hull of the points. */
  public enum Outside {
    /** No weights, and NaN for a value. */
    EMPTY,
    /** Those of the nearest point of the hull. */
    NEAREST
  }

  private final SimplexWeights.Found[] found;
  private final int repeats;
  private final Numbering rows;
  private final Numbering queries;

  private Interpolation(SimplexWeights weights, Numbering rows, Numbering queries) {
    found = weights.found();
    repeats = weights.repeats();
    this.rows = rows;
    this.queries = queries;
  }

  static Interpolation of(PointSet points, PointSet queries, Outside outside, HullOptions options) {
    options.requirePlain("an interpolation");
    Hull.requireColumns(points.columns(), queries.columns());
    boolean nearest = Objects.requireNonNull(outside) == Outside.NEAREST;
    try (Workers workers = options.workers(options.stop(), points::points)) {
      boolean meshed = SimplexWeights.meshPays(points.points(), queries.points());
      return new Interpolation(
          SimplexWeights.of(points.points(), queries.points(), nearest, meshed, workers),
          points.numbering(),
          queries.numbering());
    }
  }

  /**
   * Returns for each query whether it is within the tolerance of the hull; false if it was skipped.
   */
  public boolean[] inside() {
    boolean[] inside = new boolean[queries.total()];
    for (int i = 0; i < found.length; i++) {
      inside[queries.number(i)] = found[i].inside();
    }
    return inside;
  }

  /** Returns how many of the points equal an earlier one, and so get no weight. */
  public int repeats() {
    return repeats;
  }

  /**
   * Returns a query's weights on the corners of its simplex, which are none if it gets no value.
   */
  public Blend blend(int query) {
    int index = queries.index(Objects.checkIndex(query, queries.total()));
    return index < 0
        ? new Blend(0)
        : Blend.of(found[index].rows(), found[index].weights(), rows::number);
  }

  /** Takes a value for each row of the points, and returns one for each query, or NaN. */
  public double[] values(double[] byRow) {
    if (byRow.length != rows.total()) {
      throw new IllegalArgumentException(
          "there are " + byRow.length + " values for " + rows.total() + " rows");
    }
    double[] values = new double[queries.total()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < found.length; i++) {
      values[queries.number(i)] = value(found[i], byRow);
    }
    return values;
  }

  /** Rounding never takes a value outside those that it is a blend of. */
  private double value(SimplexWeights.Found blend, double[] byRow) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < blend.rows().length; k++) {
      double value = byRow[rows.number(blend.rows()[k])];
      sum += blend.weights()[k] * value;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return least <= most ? Math.clamp(sum, least, most) : Double.NaN;
  }

  @Override
  public String toString() {
    return "the weights of " + queries.total() + " queries on " + rows.total() + " rows";
  }
}
