package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.PLANE_TESTED_FACETS;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The planes of a small exact hull in two or three dimensions. A point that is behind all of them
 * is inside, and one that is past any by more than the tolerance is outside. Immutable.
 *
 * <p>A point's <i>excess</i> over a plane is the difference of two determinants, both measured from
 * vertex 0. Each takes one rounding more than an orientation does, and dividing by the error takes
 * another. So three times the error of an orientation bounds it, and is the unit here.
 */
public final class FacetPlanes {
  /**
   * A facet has a normal of three entries, an offset, and the excess that is past the tolerance.
   */
  private static final int STRIDE = 5;

  private final double[] planes;
  private final double[] origin = new double[3];
  private final double[] factors = new double[3];
  private final double[] ranges = new double[3];

  private FacetPlanes(Boundary hull, Scale scale) {
    PackedPoints vertices = hull.vertices();
    int dimension = vertices.dimension();
    System.arraycopy(vertices.coordinates(), 0, origin, 0, dimension);
    for (int axis = 0; axis < dimension; axis++) {
      factors[axis] = scale.factor(axis);
      ranges[axis] = scale.range(axis);
    }
    planes = new double[STRIDE * hull.facets()];
    double[][] edges = {new double[3], {0, 0, 1}};
    double[] inTolerances = new double[3];
    for (int facet = 0; facet < hull.facets(); facet++) {
      int first = hull.corner(facet, 0);
      for (int k = 1; k < dimension; k++) {
        for (int axis = 0; axis < dimension; axis++) {
          edges[k - 1][axis] =
              vertices.get(hull.corner(facet, k), axis) - vertices.get(first, axis);
        }
      }
      double[] normal = Vectors.cross(edges[0], edges[1]);
      double permanent = 0;
      double offset = 0;
      for (int axis = 0; axis < dimension; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        double minor =
            Math.abs(edges[0][next] * edges[1][last]) + Math.abs(edges[0][last] * edges[1][next]);
        inTolerances[axis] = minor / scale.weights()[axis];
        permanent += minor * ranges[axis];
        offset += normal[axis] * (vertices.get(first, axis) - origin[axis]);
      }
      double error = 3 * PredicateBounds.spaceError(permanent) + PredicateBounds.underflow();
      for (int axis = 0; axis < dimension; axis++) {
        planes[STRIDE * facet + axis] = normal[axis] / error;
      }
      planes[STRIDE * facet + 3] = offset / error;
      planes[STRIDE * facet + 4] = 1 + 2 * Vectors.safeNorm(inTolerances, 3) / error;
    }
  }

  /**
   * The planes of a hull in a scale's coordinates; null if a column is constant, or a search among
   * them would be quicker.
   */
  public static @Nullable FacetPlanes of(Boundary hull, Scale scale) {
    boolean allVary = scale.dimension() == scale.bounds().low().length;
    return allVary && hull.facets() <= PLANE_TESTED_FACETS ? new FacetPlanes(hull, scale) : null;
  }

  /**
   * For a point in the input's units: -1 if it is inside, 1 if it is outside by more than the
   * tolerance, and 0 if the planes do not tell. The bound holds within the ranges of vertex 0.
   */
  public int side(double[] point) {
    double x = point[0] * factors[0] - origin[0];
    double y = point[1] * factors[1] - origin[1];
    double z = point[point.length - 1] * factors[2] - origin[2];
    if (Math.abs(x) > ranges[0] || Math.abs(y) > ranges[1] || Math.abs(z) > ranges[2]) {
      return 0;
    }
    long behindAll = -1;
    long pastAny = 0;
    for (int at = 0; at < planes.length; at += STRIDE) {
      double excess = planes[at] * x + planes[at + 1] * y + (planes[at + 2] * z - planes[at + 3]);
      behindAll &= Double.doubleToRawLongBits(excess + 1);
      pastAny |= Double.doubleToRawLongBits(planes[at + 4] - excess);
    }
    return behindAll < 0 ? -1 : (int) (pastAny >>> 63);
  }
}
