package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.WhitenTuning.ALIGNED_PIVOT;
import static dev.hyperhull.tuning.WhitenTuning.LIGHT_TAILS;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.Elimination;
import java.util.Arrays;

/**
 * An affine map from coordinates to <i>whitened</i> ones, in which the points have about unit
 * variance in every direction and flat directions are gone. Vertices survive affine maps.
 *
 * @param map row-major, one row for each whitened axis, padded with zero rows for the kernel
 * @param rank the whitened axes, which is the affine dimension of the points
 * @param error the most by which float64 rounding moves a whitened point
 * @param weights for each axis, the tolerance units in one unit of its coordinate
 * @param reach a bound on the greatest whitened length of one tolerance unit
 * @param inradius the radius of a ball about the origin that lies in the hull; 0 if none is known
 * @param thickness the greatest distance of a point from the flat that is kept, in tolerance units
 * @param thinness the least standard deviation along a whitened axis, as a share of the ranges
 */
public record AffineFrame(
    double[] centre,
    double[] map,
    int rank,
    double error,
    double[] weights,
    double reach,
    double inradius,
    double thickness,
    double thinness) {

  /**
   * For points that are not flat, the frame that only centres them and scales each axis to its
   * range.
   */
  public AffineFrame rangeScaled(Scale scale) {
    return diagonal(scale, scale.rangeWeights());
  }

  /**
   * For points that are not flat, the frame that keeps their axes, each in units of the spread that
   * the others leave it.
   */
  public AffineFrame aligned(Scale scale) {
    return diagonal(scale, columnNorms());
  }

  /** Whether the axes depend so little on each other that an aligned frame is nearly round. */
  public boolean hasIndependentAxes() {
    double[] norms = columnNorms();
    double[][] cosines = new double[rank][rank];
    for (int axis = 0; axis < rank; axis++) {
      for (int other = 0; other < rank; other++) {
        cosines[axis][other] = columnProduct(axis, other) / (norms[axis] * norms[other]);
      }
    }
    double[] weights = new double[rank];
    Arrays.fill(weights, 1 / ALIGNED_PIVOT);
    return Elimination.reduce(cosines, weights, rank, () -> {}).rows().length == rank;
  }

  private double[] columnNorms() {
    double[] norms = new double[rank];
    Arrays.setAll(norms, axis -> Math.sqrt(columnProduct(axis, axis)));
    return norms;
  }

  private double columnProduct(int first, int second) {
    double sum = 0;
    for (int i = 0; i < rank; i++) {
      sum += map[i * rank + first] * map[i * rank + second];
    }
    return sum;
  }

  private AffineFrame diagonal(Scale scale, double[] factors) {
    double[] diagonal = new double[map.length];
    double unit = 0;
    double squaredSpan = 0;
    double squaredStretch = 0;
    for (int axis = 0; axis < rank; axis++) {
      diagonal[axis * rank + axis] = factors[axis];
      unit = Math.max(unit, factors[axis] / weights[axis]);
      squaredSpan += Math.pow(factors[axis] * scale.range(axis), 2);
      squaredStretch += columnProduct(axis, axis) / (factors[axis] * factors[axis]);
    }
    double rounding = FrameBounds.formError(1, 2) * Math.sqrt(squaredSpan);
    // The way back to this frame stretches by at most its Frobenius norm, here rounded up.
    double radius = inradius / (1.001 * Math.sqrt(squaredStretch));
    return new AffineFrame(centre, diagonal, rank, rounding, weights, unit, radius, 0, thinness);
  }

  /** Whether some row of the sample lies far out, so that the hull is one of outliers. */
  public boolean hasHeavyTails() {
    // The inradius is half the inverse of the greatest norm.
    return !(2 * inradius * LIGHT_TAILS * Math.sqrt(rank) > 1);
  }

  public AffineFrame withInradius(double radius) {
    return new AffineFrame(centre, map, rank, error, weights, reach, radius, thickness, thinness);
  }

  /** The lead along any unit direction that proves a vertex where there are no rays. */
  public double vertexLead() {
    return EnclosureBounds.vertexLead(reach, error);
  }

  /** The same along one direction. Where the tolerance is wide, it is often far less. */
  public double vertexLead(float[] direction) {
    if (reach < WIDE_REACH) {
      return vertexLead();
    }
    double[] plain = unwhiten(direction);
    for (int j = 0; j < plain.length; j++) {
      plain[j] /= weights[j];
    }
    return EnclosureBounds.vertexLead(Vectors.norm(plain, plain.length), error);
  }

  /** The whitened rays, each as long as its axis's range. */
  public double[][] rays(Scale scale) {
    int[] axes = scale.rayAxes();
    double[][] rays = new double[axes.length][rank + 1];
    for (int ray = 0; ray < axes.length; ray++) {
      for (int i = 0; i < rank; i++) {
        rays[ray][i] =
            map[i * centre.length + axes[ray]] * scale.range(axes[ray]) * scale.worse(axes[ray]);
      }
    }
    return rays;
  }

  /** The direction in coordinates that scores points as a whitened direction does. */
  public double[] unwhiten(float[] direction) {
    double[] plain = new double[centre.length];
    for (int i = 0; i < rank; i++) {
      double share = direction[i];
      for (int j = 0, at = i * plain.length; j < plain.length; j++) {
        plain[j] += share * map[at + j];
      }
    }
    return plain;
  }
}
