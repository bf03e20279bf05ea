package dev.hyperhull.search.screen;

import dev.hyperhull.search.space.Scale;

/**
 * An affine map from coordinates to <i>whitened</i> ones, in which the points have about unit
 * variance in every direction and flat directions are gone. Vertices survive affine maps.
 *
 * @param map row-major, one row for each whitened axis, padded with zero rows for the kernel
 * @param rank the whitened axes, which is the affine dimension of the points
 * @param error the most by which float64 rounding moves a whitened point
 * @param blur a whitened distance that exceeds twice the tolerance and the error together
 * @param inradius the radius of a ball about the origin that lies in the hull; 0 if none is known
 * @param thickness the greatest distance of a point from the flat that is kept, in tolerance units
 * @param thinness the least standard deviation along a whitened axis, as a share of the ranges
 */
record Frame(
    double[] centre,
    double[] map,
    int rank,
    double error,
    double blur,
    double inradius,
    double thickness,
    double thinness) {

  /** The whitened rays, each as long as its axis's range. */
  double[][] rays(Scale scale) {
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
  double[] unwhiten(float[] direction) {
    double[] plain = new double[centre.length];
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j < plain.length; j++) {
        plain[j] += direction[i] * map[i * plain.length + j];
      }
    }
    return plain;
  }
}
