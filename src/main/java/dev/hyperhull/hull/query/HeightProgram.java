package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.CentredProgram;
import dev.hyperhull.search.ray.RaySolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The best value that a frontier has on its one ray's axis, at a point's other coordinates. The
 * equations are the other axes, the sum of the weights, and the sum of the weights on a <i>ball</i>
 * of the tolerance, by which the point may move.
 *
 * <p>Rows that rounding has lifted off a side of the hull make an exact answer jump within the
 * tolerance. So exact arithmetic first solves with the ball. Where that has mattered it solves
 * again without, and takes that answer if the slope of the first explains the difference.
 */
final class HeightProgram extends CentredProgram {
  /** The bounds must lie within this share of the axis's range. */
  private static final double ACCURACY = 0x1p-38;

  private final Scan scan;
  private final Scale scale;
  private final int ray;
  private final int[] axes;
  private final double[] target;
  private final List<double[]> own = new ArrayList<>();

  /** The ball is the hull of this many tolerances along each axis, which holds the round one. */
  private final double radius;

  /** Takes a point whose other coordinates are within the tolerance of the hull's. */
  HeightProgram(RowIndex index, Scan scan, double[] point, int ray) {
    this(index, scan, point, ray, false);
  }

  private HeightProgram(RowIndex index, Scan scan, double[] point, int ray, boolean withBall) {
    super(index, scan, point);
    this.scan = scan;
    this.ray = ray;
    scale = index.cloud().scale();
    axes = RowLists.without(RowLists.upTo(point.length), new int[] {ray});
    radius = Math.sqrt(axes.length + 1);
    target = new double[axes.length + 2];
    target[axes.length] = 1;
    target[axes.length + 1] = 1;
    for (int i = -1; i < (withBall ? 2 * axes.length : 0); i++) {
      double[] corner = new double[axes.length + 3];
      corner[axes.length + 1] = 1;
      if (i >= 0) {
        corner[i / 2] = (i % 2 == 0 ? radius : -radius) / scale.weights()[axes[i / 2]];
      }
      own.add(corner);
    }
  }

  /** The best blend, given one that is within the tolerance. */
  Solution solve(int[] near, Runnable checkpoint) {
    Solution best = RaySolver.attempt(this, near, checkpoint);
    if (best != null) {
      return best;
    }
    HeightProgram wide = new HeightProgram(index, scan, origin, ray, true);
    Solution moved = Objects.requireNonNull(RaySolver.solveExactly(wide, near, checkpoint));
    Solution exact = RaySolver.solveExactly(this, moved.basis(), checkpoint);
    return exact != null && cost(exact) <= cost(moved) + 4 * sway(moved.prices()) ? exact : moved;
  }

  private double cost(Solution blend) {
    double cost = 0;
    for (int k = 0; k < blend.members().length; k++) {
      cost += blend.weights()[k] * scale.worse(ray) * offset(blend.members()[k], ray);
    }
    return cost;
  }

  /** How far a plane rises over the ball. */
  private double sway(double[] prices) {
    double sway = 0;
    for (int i = 0; i < axes.length; i++) {
      sway += radius * Math.abs(prices[i]) / scale.weights()[axes[i]];
    }
    return sway;
  }

  @Override
  public double[] target() {
    return target;
  }

  @Override
  public List<double[]> own() {
    return own;
  }

  @Override
  public double[] column(int member) {
    double[] column = new double[axes.length + 3];
    for (int i = 0; i < axes.length; i++) {
      column[i] = offset(member, axes[i]);
    }
    column[axes.length] = 1;
    column[axes.length + 2] = scale.worse(ray) * offset(member, ray);
    return column;
  }

  @Override
  public Rational[] exactColumn(int member) {
    Rational[] column = Rational.of(column(member));
    for (int i = 0; i < axes.length; i++) {
      column[i] = exactOffset(member, axes[i]);
    }
    column[axes.length + 2] = exactOffset(member, ray).multiply(Rational.of(scale.worse(ray)));
    return column;
  }

  @Override
  public double unit(int equation) {
    return equation < axes.length
        ? scale.range(axes[equation])
        : equation < target.length ? 1 : scale.range(ray);
  }

  @Override
  public boolean suitsFloat64() {
    return true;
  }

  @Override
  protected Plane plane(double[] prices) {
    double[] direction = new double[origin.length];
    for (int i = 0; i < axes.length; i++) {
      direction[axes[i]] = prices[i];
    }
    direction[ray] = scale.worse(ray) * prices[target.length];
    return linear(direction, prices[axes.length]);
  }

  @Override
  protected double bearable(double[] prices) {
    return ACCURACY / 2 * scale.range(ray);
  }

  /**
   * A plane that rises over the ball by more than the root of the tolerance may come of rounding.
   */
  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner) {
    double[] misses = misses(best);
    boolean matches = misses[axes.length] <= ACCURACY;
    double doubt = Math.abs(cost(best) - best.prices()[axes.length]);
    for (int i = 0; i < axes.length; i++) {
      matches &= misses[i] * scale.weights()[axes[i]] <= 1;
      doubt += misses[i] * Math.abs(best.prices()[i]);
    }
    return matches
        && doubt <= ACCURACY / 2 * scale.range(ray)
        && sway(best.prices()) <= Math.sqrt(scale.tolerance()) * scale.range(ray);
  }
}
