package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;
import static dev.hyperhull.tuning.FacetTuning.SOLID_RADIUS;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.RowLists;
import org.jspecify.annotations.Nullable;

/**
 * The simplex that a hull in four dimensions grows from.
 *
 * @param corners the first four with a positive determinant about the last, and each with its index
 *     among the points for a row
 * @param centre a point strictly inside
 */
record StartSimplex(PackedPoints corners, double[] centre) {
  /** A ball is sought in steps of this factor. */
  private static final double SHRINK = 0.25;

  /** A large simplex among the first points; null if no float64 point was found strictly inside. */
  static @Nullable StartSimplex of(PackedPoints points, int count, BoundingBox box) {
    Simplex simplex = among(points, RowLists.spread(count, SIMPLEX_SAMPLE));
    if (count > SIMPLEX_SAMPLE && simplex.inradius(box.inverseRanges()) < SOLID_RADIUS) {
      simplex = among(points, RowLists.upTo(count));
    }
    StartSimplex start = new StartSimplex(simplex.corners(), simplex.centre());
    if (!start.holds(start.centre)) {
      start = new StartSimplex(start.corners.select(new int[] {1, 0, 2, 3, 4}), start.centre);
    }
    return start.holds(start.centre) ? start : null;
  }

  private static Simplex among(PackedPoints points, int[] chosen) {
    return Simplex.of(new PackedPoints(4, points.select(chosen).coordinates(), chosen));
  }

  /** Whether a point is strictly inside, and the corners are in a fit order. */
  private boolean holds(double[] point) {
    Orientation4 orientation = new Orientation4();
    orientation.set(4, point, 0);
    for (int lacking = 0; lacking < 5; lacking++) {
      for (int k = 0; k < 4; k++) {
        orientation.set(k, corners.coordinates(), 4 * (k == lacking ? 4 : k));
      }
      if (orientation.sign() != (lacking == 4 ? 1 : -1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The radius of a ball about the centre in the simplex, in tolerance units; 0 if it is under 1. A
   * cross-polytope holds a ball of half the reach of its corners, which are tested exactly. A
   * fiftieth is to spare, for the rounding of this radius and of the weights that it is held
   * against.
   */
  double inradius(double[] weights) {
    for (double reach = 0.9 * Simplex.of(corners).inradius(weights); reach > 2; reach *= SHRINK) {
      double least = reach;
      for (int end = 0; end < 8 && least > 0; end++) {
        int axis = end / 2;
        double[] point = centre.clone();
        point[axis] += (end % 2 == 0 ? reach : -reach) / weights[axis];
        least =
            holds(point)
                ? Math.min(least, Math.abs(point[axis] - centre[axis]) * weights[axis])
                : 0;
      }
      if (least > 0) {
        return 0.49 * least;
      }
    }
    return 0;
  }
}
