package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.ExactActiveSet;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TopScores;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;

/**
 * The distance between the hulls of two clouds in one scale. It is that of the origin from the hull
 * of all differences of a first row and a second. The difference that goes furthest along a
 * direction is that of two single rows, so only the few <i>pairs</i> that the solver asks for are
 * ever formed.
 */
public final class PairDistance {
  /** The bounds must lie within this share of the distance. */
  private static final double ACCURACY = 1e-9;

  /** The rows of each cloud that a round pairs with the best of the other. */
  private static final int PAIRED = 4;

  private final OuterRows first;
  private final OuterRows second;
  private final Scale scale;
  private final int dimension;
  private final Workers workers;
  private final NearestPoint nearest;
  private final Support support;

  /** By pair, its two members, and the reverse. */
  private final LongArrayList pairs = new LongArrayList();

  private final Map<Long, Integer> numbers = new HashMap<>();

  /** From the first hull toward the second, in coordinates. */
  private final double[] direction;

  /** By axis, the first hull's nearest point less the second's, in coordinates. */
  private final double[] gap;

  /** The direction as fractions, which cannot underflow. */
  private Rational[] normal = {};

  public PairDistance(Cloud first, Cloud second, Workers workers) {
    this.first = new OuterRows(first, workers);
    this.second = new OuterRows(second, workers);
    this.workers = workers;
    scale = first.scale();
    dimension = scale.dimension();
    nearest = new NearestPoint(scale, 2 * dimension + 1 + 8 * PAIRED, workers.kernel());
    support = new Support(dimension);
    direction = new double[dimension];
    gap = new double[dimension];
    support.add(pair(this.first.member(0), this.second.member(0)), 1);
  }

  private int pair(int one, int other) {
    return numbers.computeIfAbsent(
        (long) one << Integer.SIZE | other,
        key -> {
          pairs.addLong(key);
          return pairs.size() - 1;
        });
  }

  private int firstMember(int pair) {
    return (int) (pairs.getLong(pair) >>> Integer.SIZE);
  }

  private int secondMember(int pair) {
    return (int) pairs.getLong(pair);
  }

  private double[] difference(int pair) {
    double[] difference = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      difference[axis] =
          first.coordinate(firstMember(pair), axis) - second.coordinate(secondMember(pair), axis);
    }
    return difference;
  }

  /** Whether the hulls come within the tolerance of each other. */
  public boolean meet() {
    return dimension == 0 || solve(Rational.of(scale.weights()), 1);
  }

  /** Finds the nearest points of hulls that do not meet, in ranges or in the input's units. */
  public void project(boolean inRanges) {
    double[] rounded = inRanges ? scale.rangeWeights() : scale.inputWeights();
    Rational[] metric = inRanges ? Rational.of(rounded) : scale.exactInputWeights();
    if (IntStream.range(0, dimension).allMatch(axis -> metric[axis].toDouble() == rounded[axis])) {
      solve(metric, Double.NaN);
    } else {
      solveExactly(metric, Double.NaN);
    }
  }

  /** Whether the distance is at most a limit; for a NaN limit, runs on to the nearest points. */
  private boolean solve(Rational[] metric, double limit) {
    boolean projecting = Double.isNaN(limit);
    nearest.aim(
        new double[dimension], Arrays.stream(metric).mapToDouble(Rational::toDouble).toArray());
    for (int pair : support.positions()) {
      nearest.add(pair, difference(pair), 0);
    }
    // An iteration cap never decides: past it, exact arithmetic goes on.
    for (int left = 1000 + 100 * dimension; left > 0; left--) {
      workers.checkpoint();
      boolean moved = nearest.solve(projecting ? 0 : limit / 2);
      nearest.support(support);
      double distance = nearest.upperBound();
      if (distance <= limit) {
        return true;
      }
      if (!moved || !(nearest.distance() > nearest.rounding()) || !nearest.direction(direction)) {
        break;
      }
      double wanted =
          projecting
              ? distance * (1 - ACCURACY)
              : limit * (1 + DistanceBounds.lengthError(dimension));
      double[] opposite = Arrays.stream(direction).map(entry -> -entry).toArray();
      if (offer(opposite) + 2 * first.error(direction) < -wanted) {
        if (first.extend(direction) + second.extend(opposite) + 2 * first.error(direction)
            < -wanted) {
          normal = Rational.of(direction);
          Arrays.fill(gap, 0);
          for (int i = 0; i < support.size(); i++) {
            Vectors.addScaled(difference(support.position(i)), support.weight(i), gap, dimension);
          }
          return false;
        }
        offer(opposite);
      }
    }
    return solveExactly(metric, limit);
  }

  /** Offers the solver the pairs of members that go furthest, and returns the best score. */
  private double offer(double[] opposite) {
    TopScores ones = first.best(direction, PAIRED);
    TopScores others = second.best(opposite, PAIRED);
    for (int rank = 0; rank < PAIRED; rank++) {
      for (int pair :
          new int[] {
            pair(ones.position(Math.min(rank, ones.size() - 1)), others.position(0)),
            pair(ones.position(0), others.position(Math.min(rank, others.size() - 1)))
          }) {
        nearest.offer(pair, difference(pair), 0);
      }
    }
    return ones.score(0) + others.score(0);
  }

  private BigInteger[] column(int pair, Rational[] metric) {
    Rational[] column = new Rational[dimension + 1];
    for (int axis = 0; axis < dimension; axis++) {
      Rational offset =
          first
              .exact(first.row(firstMember(pair)), axis)
              .subtract(second.exact(second.row(secondMember(pair)), axis));
      column[axis] = offset.multiply(metric[axis]);
    }
    column[dimension] = Rational.ONE;
    return Rational.toIntegers(column);
  }

  private boolean solveExactly(Rational[] metric, double limit) {
    ExactActiveSet active = new ExactActiveSet(dimension + 1, workers::checkpoint);
    for (int pair : support.positions()) {
      active.guess(pair, column(pair, metric));
    }
    active.settleGuess();
    while (true) {
      BigInteger[] residual = active.residual();
      Rational[] along = new Rational[dimension];
      Arrays.setAll(
          along, axis -> Rational.of(residual[axis], BigInteger.ONE).multiply(metric[axis]));
      shrink(along);
      BigInteger mass =
          IntStream.range(0, active.size())
              .mapToObj(active::mass)
              .reduce(BigInteger.ZERO, BigInteger::add);
      boolean within =
          limit > 0
              && Rational.of(IntegerMatrix.dot(residual, residual, dimension), mass.pow(2))
                      .compareTo(Rational.of(limit * limit))
                  <= 0;
      int pair =
          pair(
              first.member(first.furthest(along)),
              second.member(
                  second.furthest(
                      Arrays.stream(along).map(Rational::negate).toArray(Rational[]::new))));
      BigInteger[] column = column(pair, metric);
      if (within || IntegerMatrix.dot(residual, column).signum() <= 0) {
        support.clear();
        IntStream.range(0, active.size())
            .forEach(
                slot ->
                    support.add(active.id(slot), Rational.of(active.mass(slot), mass).toDouble()));
        normal = along;
        Arrays.setAll(
            gap, axis -> -Rational.of(residual[axis], mass).divide(metric[axis]).toDouble());
        return within;
      }
      active.enter(pair, column);
    }
  }

  /** Scales a vector by a power of two, so that its greatest entry is just under 1. */
  private static void shrink(Rational[] vector) {
    int exponent =
        Arrays.stream(vector)
            .filter(entry -> entry.signum() != 0)
            .mapToInt(Rational::exponent)
            .max()
            .orElse(0);
    Arrays.setAll(vector, axis -> vector[axis].scalb(-exponent - 1));
  }

  /** By row of the first cloud or of the second, its weight in that hull's nearest point. */
  public Map<Integer, Double> weights(boolean ofFirst) {
    Map<Integer, Double> weights = new TreeMap<>();
    for (int i = 0; i < support.size(); i++) {
      int pair = support.position(i);
      weights.merge(
          ofFirst ? first.row(firstMember(pair)) : second.row(secondMember(pair)),
          support.weight(i),
          Double::sum);
    }
    return weights;
  }

  /**
   * After a projection, by axis, a direction in the input's units along which the second hull
   * leads.
   */
  public double[] normal() {
    Rational[] inInput = new Rational[dimension];
    Arrays.setAll(inInput, axis -> normal[axis].scalb(scale.exponent(axis)));
    shrink(inInput);
    return Arrays.stream(inInput).mapToDouble(Rational::toDouble).toArray();
  }

  /** After a projection, the step from the second hull to the first, in coordinates. */
  public double[] gap() {
    return gap;
  }
}
