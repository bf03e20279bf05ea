package dev.hyperhull.search.ray;

import static dev.hyperhull.tuning.SolverTuning.COLUMNS_PER_PRICING;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A program on the rows of an index, whose columns are their offsets from an origin. So rounding is
 * relative to their distance from it. The members are positions, and a scan prices them.
 */
public abstract class CentredProgram implements Program {
  protected final RowIndex index;

  /** In the index's coordinates. */
  protected final double[] origin;

  private final Scan scan;

  protected CentredProgram(RowIndex index, Scan scan, double[] origin) {
    this.index = index;
    this.scan = scan;
    this.origin = origin;
  }

  /**
   * A member's gain as the scan sees it, which is a level plus its score along a direction.
   *
   * @param magnitude at least the sum of the magnitudes of the terms, for any member
   */
  public record Plane(double[] direction, double level, double magnitude) {}

  protected abstract Plane plane(double[] prices);

  /** The share by which a computed gain errs, of the magnitudes of its terms. */
  protected double gainError() {
    return ProgramBounds.sumError(origin.length + 2);
  }

  /** A plane whose terms are just the direction's and the level. */
  protected final Plane linear(double[] direction, double level) {
    Scale scale = index.cloud().scale();
    double magnitude = Math.abs(level);
    for (int axis = 0; axis < direction.length; axis++) {
      magnitude +=
          Math.abs(direction[axis])
              * (scale.range(axis) / 2 + Math.abs(origin[axis] - scale.middle(axis)));
    }
    return new Plane(direction, level, magnitude);
  }

  protected final double offset(int member, int axis) {
    return index.coordinate(member, axis) - origin[axis];
  }

  protected final Rational exactOffset(int member, int axis) {
    return Rational.of(index.coordinate(member, axis)).subtract(Rational.of(origin[axis]));
  }

  /** A member's computed gain, plus some multiple of the most that it errs. */
  protected final double gain(int member, double[] prices, double errors) {
    double[] column = column(member);
    double gain = 0;
    double magnitude = 0;
    for (int i = 0; i < column.length; i++) {
      gain += prices[i] * column[i];
      magnitude += Math.abs(prices[i] * column[i]);
    }
    return gain + errors * gainError() * magnitude;
  }

  /** All members that may gain more than a floor, or else this many of them. */
  protected final int[] above(double[] prices, double floor, double share, int most) {
    Plane plane = plane(prices);
    double least = floor - plane.level - share * plane.magnitude;
    if (!Double.isFinite(least) || plane.direction.length == 0) {
      return RowLists.upTo(index.size());
    }
    TopScores top = new TopScores(Math.min(most, index.size()));
    scan.findPrecisely(
        plane.direction,
        origin,
        least - DistanceBounds.scoreUnderflow(),
        Scan.NO_ROW,
        index.all(),
        top);
    int[] found = new int[top.size()];
    Arrays.setAll(found, top::position);
    return found;
  }

  /** Those of them that pass a test. There are none only if no member above the floor does. */
  protected final int[] passing(double[] prices, double floor, IntPredicate test) {
    for (int most = COLUMNS_PER_PRICING; ; most = (int) Math.min(8L * most, Integer.MAX_VALUE)) {
      int[] found = above(prices, floor, 2 * gainError(), most);
      int[] passed = RowLists.at(found, i -> test.test(found[i]));
      if (passed.length > 0 || found.length < most || found.length == index.size()) {
        return passed;
      }
    }
  }

  /** The gain that a solution's check can bear. */
  protected abstract double bearable(double[] prices);

  @Override
  public final int[] gaining(double[] prices) {
    double floor = bearable(prices);
    return passing(prices, floor, member -> !(gain(member, prices, 1) <= floor));
  }

  @Override
  public final int[] contenders(double[] prices, int most) {
    return above(prices, 0, ProgramBounds.entryError() + 2 * gainError(), most);
  }

  /** By equation, the most by which a blend misses the target. */
  protected final double[] misses(Solution blend) {
    double[] target = target();
    double[] sums = new double[target.length];
    double[] magnitudes = new double[target.length];
    for (int k = 0; k < blend.members().length; k++) {
      double[] column = column(blend.members()[k]);
      for (int i = 0; i < target.length; i++) {
        sums[i] += blend.weights()[k] * column[i];
        magnitudes[i] += Math.abs(blend.weights()[k] * column[i]);
      }
    }
    double error = ProgramBounds.sumError(blend.members().length);
    Arrays.setAll(sums, i -> Math.abs(sums[i] - target[i]) + error * magnitudes[i]);
    return sums;
  }

  @Override
  public List<double[]> own() {
    return List.of();
  }
}
