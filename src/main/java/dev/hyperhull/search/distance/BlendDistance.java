package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.RowTable;
import java.util.Arrays;

/**
 * A proven bound on the distance from a point to a blend of others and the scale's rays. The others
 * come as offsets from the point, so rounding is relative to their distance from it.
 */
final class BlendDistance {
  private final Scale scale;
  private final double[] sums;
  private final double[] carry;
  private final double[] offset;
  private double mass;
  private double spread;

  BlendDistance(Scale scale) {
    this.scale = scale;
    sums = new double[scale.dimension()];
    carry = new double[sums.length];
    offset = new double[sums.length];
  }

  /** What the rounding of offsets and of their products can hide, given their weighted length. */
  static double rounding(double meanLength) {
    return DistanceBounds.blendError(meanLength) + DistanceBounds.lengthUnderflow();
  }

  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(carry, 0);
    mass = 0;
    spread = 0;
  }

  /** Adds the offset at {@code offsets[at]} by Knuth's two-sum, so that errors do not add up. */
  void add(double[] offsets, int at, double length, double weight) {
    for (int j = 0; j < sums.length; j++) {
      double term = weight * offsets[at + j];
      double sum = sums[j] + term;
      double share = sum - sums[j];
      carry[j] += (sums[j] - (sum - share)) + (term - share);
      sums[j] = sum;
    }
    mass += weight;
    spread += weight * length;
  }

  /** The bound, for weights that are not negative; they need not sum to 1. */
  double distance() {
    double squares = 0;
    for (int j = 0; j < sums.length; j++) {
      double miss = sums[j] + carry[j];
      squares += miss * scale.worse(j) < 0 ? 0 : miss * miss;
    }
    return Math.sqrt(squares) / mass * (1 + DistanceBounds.lengthError(sums.length))
        + rounding(spread / mass);
  }

  /** The bound in tolerance units for a point and a support among the rows of an index. */
  double of(RowTable index, Support support, double[] point) {
    clear();
    for (int k = 0; k < support.size(); k++) {
      for (int axis = 0; axis < offset.length; axis++) {
        offset[axis] =
            (index.coordinate(support.position(k), axis) - point[axis]) * scale.weights()[axis];
      }
      add(offset, 0, Vectors.norm(offset, offset.length), support.weight(k));
    }
    return distance();
  }
}
