package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.SettleTuning.EXACT_RIVALS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.ExactActiveSet;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finishes one projection in exact arithmetic, from the support that float64 found. Scans stay in
 * floating point, and only the rows that they cannot rule out are scored exactly.
 */
public final class ExactHullDistance {

  private final HullDistance rough;
  private final RowTable index;
  private final Cloud cloud;
  private final int dimension;
  private final double[] metric;
  private final Rational[] origin;

  /** By axis, what turns a difference of cells into 2^shift times the metric's units. */
  private final Rational[] factors;

  private final int shift;
  private final ExactActiveSet active;
  private BigInteger[] residual = new BigInteger[0];

  ExactHullDistance(HullDistance rough, double[] metric) {
    this.rough = rough;
    this.metric = metric;
    index = rough.index();
    cloud = index.cloud();
    dimension = cloud.dimension();
    Scale scale = cloud.scale();
    int least = Integer.MAX_VALUE;
    for (int j = 0; j < dimension; j++) {
      least = Math.min(least, Math.getExponent(metric[j]) + scale.exponent(j));
    }
    // Numbers stay shortest when the smallest factor is about 1.
    shift = dimension == 0 ? 0 : -least;
    origin = new Rational[dimension];
    factors = new Rational[dimension];
    for (int j = 0; j < dimension; j++) {
      int exponent = Math.getExponent(metric[j]);
      factors[j] =
          Rational.of(Math.scalb(metric[j], -exponent)).scalb(exponent + scale.exponent(j) + shift);
      origin[j] =
          rough.self() == Scan.NO_ROW
              ? Rational.of(rough.origin()[j]).scalb(-scale.exponent(j))
              : cloud.points().exact(rough.self(), scale.column(j));
    }
    active = new ExactActiveSet(dimension + 1, rough.checkpoint());
  }

  /** Membership does not depend on the metric, so powers of two serve, which add no digits. */
  static ExactHullDistance withoutTolerance(HullDistance rough) {
    return new ExactHullDistance(rough, rough.index().cloud().scale().binaryWeights());
  }

  /**
   * Whether the distance is at most the threshold; for a NaN threshold, runs on to the nearest
   * point.
   */
  boolean solve(PositionSet selection, double threshold) {
    for (int i = 0; i < rough.support().size(); i++) {
      active.guess(rough.support().position(i), column(rough.support().position(i)));
    }
    active.settleGuess();
    boolean nearest = Double.isNaN(threshold);
    Rational limit = nearest ? Rational.ZERO : Rational.of(threshold).scalb(shift);
    while (true) {
      residual = active.residual();
      if (active.size() > 0 && squaredDistance().compareTo(limit.multiply(limit)) <= 0) {
        return true;
      }
      if (!enterRay()
          && !enterRow(selection, nearest ? distance() : threshold, nearest ? null : limit)) {
        return false;
      }
    }
  }

  private BigInteger[] column(int position) {
    Rational[] offsets = new Rational[dimension + 1];
    for (int j = 0; j < dimension; j++) {
      Rational cell = cloud.points().exact(index.row(position), cloud.scale().column(j));
      offsets[j] = cell.subtract(origin[j]).multiply(factors[j]);
    }
    offsets[dimension] = Rational.ONE;
    return Rational.toIntegers(offsets);
  }

  private boolean enterRay() {
    for (int j = 0; j < dimension; j++) {
      if (residual[j].signum() * cloud.scale().worse(j) > 0) {
        BigInteger[] ray = new BigInteger[dimension + 1];
        Arrays.fill(ray, BigInteger.ZERO);
        ray[j] = BigInteger.valueOf(cloud.scale().worse(j));
        active.enter(~j, ray);
        return true;
      }
    }
    return false;
  }

  /**
   * Enters a row that the point does not lead by more than the limit, or with none any that helps.
   */
  private boolean enterRow(PositionSet selection, double lead, @Nullable Rational limit) {
    double[] along = new double[dimension];
    direction(along);
    double floor = ScoreFloors.outside(cloud, along, lead);
    BigInteger squaredLength = IntegerMatrix.dot(residual, residual, dimension);
    for (long batch = EXACT_RIVALS; ; batch *= EXACT_RIVALS) {
      TopScores rivals = new TopScores((int) Math.min(batch, index.size() + 1L));
      rough.scan().find(along, rough.origin(), floor, rough.self(), selection, rivals);
      if (rivals.isFull() && limit != null && limit.signum() == 0 && suitsSweep(batch)) {
        return enterBest(selection, squaredLength);
      }
      for (int rank = 0; rank < rivals.size(); rank++) {
        rough.checkpoint().run();
        BigInteger[] column = column(rivals.position(rank));
        if (blocks(column, squaredLength, limit)) {
          active.enter(rivals.position(rank), column);
          return true;
        }
      }
      if (!rivals.isFull()) {
        return false;
      }
    }
  }

  /**
   * A sweep needs exact cells and a point among them, and pays in a small index or after many ties.
   */
  private boolean suitsSweep(long ties) {
    return !cloud.points().rounded() && rough.self() != Scan.NO_ROW && FineSweep.pays(index, ties);
  }

  /** The same with no tolerance, where many rows tie in float64. */
  private boolean enterBest(PositionSet selection, BigInteger squaredLength) {
    int longest =
        Arrays.stream(residual, 0, dimension).mapToInt(BigInteger::bitLength).max().orElse(0);
    Rational[] along = new Rational[dimension];
    Arrays.setAll(
        along,
        j ->
            Rational.of(residual[j], BigInteger.ONE)
                .scalb(-longest)
                .multiply(Rational.of(metric[j])));
    for (int position : FineSweep.rivals(index, selection, along, rough.origin(), rough.self())) {
      rough.checkpoint().run();
      BigInteger[] column = column(position);
      if (blocks(column, squaredLength, Rational.ZERO)) {
        active.enter(position, column);
        return true;
      }
    }
    return false;
  }

  private boolean blocks(BigInteger[] column, BigInteger squaredLength, @Nullable Rational limit) {
    if (limit == null) {
      return IntegerMatrix.dot(residual, column, dimension + 1).signum() > 0;
    }
    BigInteger score = IntegerMatrix.dot(residual, column, dimension);
    return score.signum() >= 0
        || Rational.of(score.pow(2), squaredLength.multiply(column[dimension].pow(2)))
                .compareTo(limit.multiply(limit))
            <= 0;
  }

  private BigInteger mass() {
    BigInteger mass = BigInteger.ZERO;
    for (int slot = 0; slot < active.size(); slot++) {
      mass = mass.add(active.mass(slot));
    }
    return mass;
  }

  private Rational squaredDistance() {
    return Rational.of(IntegerMatrix.dot(residual, residual, dimension), mass().pow(2));
  }

  /** The distance in the metric's units, rounded. */
  double distance() {
    if (active.size() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Rational square = squaredDistance();
    int half = square.signum() == 0 ? 0 : square.exponent() / 2;
    return Math.scalb(Math.sqrt(square.scalb(-2 * half).toDouble()), half - shift);
  }

  private void direction(double[] out) {
    int longest = 0;
    for (int j = 0; j < dimension; j++) {
      longest = Math.max(longest, residual[j].bitLength());
    }
    for (int j = 0; j < dimension; j++) {
      out[j] = Rational.of(residual[j], BigInteger.ONE).scalb(-longest).toDouble();
    }
    double length = Math.max(Vectors.norm(out, dimension), Double.MIN_NORMAL);
    for (int j = 0; j < dimension; j++) {
      out[j] = out[j] / length * metric[j];
    }
  }

  void roundInto(Support support, double[] direction) {
    support.clear();
    BigInteger mass = mass();
    for (int slot = 0; slot < active.size(); slot++) {
      if (active.id(slot) >= 0) {
        support.add(active.id(slot), Rational.of(active.mass(slot), mass).toDouble());
      }
    }
    direction(direction);
  }

  /** The convex weights, in the order of the projector's support. */
  public Rational[] weights() {
    BigInteger mass = mass();
    return IntStream.range(0, active.size())
        .filter(slot -> active.id(slot) >= 0)
        .mapToObj(slot -> Rational.of(active.mass(slot), mass))
        .toArray(Rational[]::new);
  }

  /** By axis, a direction on the cells along which the point leads all selected rows. */
  public Rational[] cellDirection() {
    Rational[] direction = new Rational[dimension];
    Arrays.setAll(direction, j -> Rational.of(residual[j], BigInteger.ONE).multiply(factors[j]));
    return direction;
  }
}
