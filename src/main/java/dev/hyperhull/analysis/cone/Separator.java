package dev.hyperhull.analysis.cone;

import static dev.hyperhull.tuning.JobTuning.PLAIN_CONE_MARGIN;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * A plane through the origin with all generators of a cone strictly on one side. By Gordan's
 * theorem there is one unless some generators blend to the origin, and then the cone holds a line.
 * The point of their hull that is nearest to the origin tells which, and gives the widest margin.
 *
 * @param normal on the balanced columns; empty if there is a line
 * @param circuit the generators that blend to the origin; empty if there is a plane
 */
record Separator(Rational[] normal, int[] circuit) {
  /** The normal keeps this many bits below its margin, so that exact products stay short. */
  private static final int SPARE_BITS = 8;

  /** Generators whose hull is within {@code tolerance} of the origin count as a line. */
  static Separator of(Balanced rows, double tolerance, Workers workers) {
    BoundingBox bounds = AxisExtremes.of(rows, workers).bounds();
    double[] normal = new double[rows.columns()];
    Arrays.setAll(normal, j -> Math.signum(bounds.low()[j]) + Math.signum(bounds.high()[j]));
    if (margin(rows, normal, workers) > PLAIN_CONE_MARGIN) {
      return plane(normal);
    }
    Scale scale = new Scale(bounds, Goal.DEFAULT_TOLERANCE, new int[normal.length]);
    RowIndex index = new RowIndex(new Cloud(rows, scale), RowLists.upTo(rows.origin()), workers);
    double[] metric = new double[scale.dimension()];
    Arrays.setAll(metric, axis -> 1 / scale.factor(axis));
    HullDistance nearest = new HullDistance(index, workers.kernel(), workers::checkpoint);
    nearest.at(rows.origin()).project(index.all(), metric);
    if (nearest.distance() > tolerance) {
      int bits = SPARE_BITS + Math.getExponent(normal.length / nearest.distance());
      for (int axis = 0; axis < metric.length; axis++) {
        double entry = -nearest.direction()[axis] * scale.factor(axis);
        normal[scale.column(axis)] = Math.scalb(Math.rint(Math.scalb(entry, bits)), -bits);
      }
      if (margin(rows, normal, workers) > nearest.distance() / 2) {
        return plane(normal);
      }
      nearest.projectExactly(index.all(), metric);
    } else if (tolerance == 0) {
      nearest.projectExactly(index.all(), metric);
    }
    Rational[] exact = new Rational[normal.length];
    Arrays.fill(exact, Rational.ZERO);
    if (tolerance == 0 || nearest.distance() > tolerance) {
      Rational[] direction = Objects.requireNonNull(nearest.exact()).cellDirection();
      for (int axis = 0; axis < metric.length; axis++) {
        exact[scale.column(axis)] = direction[axis].negate();
      }
    }
    int exponent =
        Arrays.stream(exact)
            .filter(x -> x.signum() != 0)
            .mapToInt(Rational::exponent)
            .max()
            .orElse(Integer.MIN_VALUE);
    return exponent == Integer.MIN_VALUE
        ? new Separator(
            new Rational[0],
            Arrays.stream(nearest.support().positions()).map(index::row).sorted().toArray())
        : new Separator(
            Arrays.stream(exact).map(x -> x.scalb(-exponent)).toArray(Rational[]::new), new int[0]);
  }

  /** Whether it took exact arithmetic to find a plane, and float64 cannot hold its normal. */
  boolean isLong() {
    return Arrays.stream(normal).anyMatch(entry -> !Rational.of(entry.toDouble()).equals(entry));
  }

  private static Separator plane(double[] normal) {
    return new Separator(
        Arrays.stream(normal).mapToObj(Rational::of).toArray(Rational[]::new), new int[0]);
  }

  /** A lower bound on the product of the normal with any generator. */
  private static double margin(Balanced rows, double[] normal, Workers workers) {
    DoubleAccumulator least = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    workers.forRuns(
        "separating",
        rows.origin(),
        normal.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            double magnitude = 0;
            for (int column = 0; column < normal.length; column++) {
              double term = normal[column] * rows.get(row, column);
              sum += term;
              magnitude += Math.abs(term);
            }
            // A cell's own rounding stands in for that of the offset in a score.
            least.accumulate(
                sum
                    - DistanceBounds.scoreError(normal.length, magnitude)
                    - DistanceBounds.scoreUnderflow());
          }
        });
    return least.get();
  }
}
