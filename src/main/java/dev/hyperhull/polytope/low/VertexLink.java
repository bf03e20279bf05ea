package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import java.util.Arrays;

/**
 * The triangles around one vertex of a {@link Polychoron}, from which {@link VertexAim} takes its
 * directions. Each of those is written in coordinates, with unit length in tolerance units. For use
 * by one thread.
 */
final class VertexLink {
  private final Polychoron solid;
  private final double[] weights;

  /** For each triangle, the offsets of its three corners from the vertex, in coordinates. */
  private double[] offsets = new double[12 * 32];

  private int length;
  private final double[] normal = new double[4];

  VertexLink(Polychoron solid, double[] weights) {
    this.solid = solid;
    this.weights = weights;
  }

  void load(int vertex) {
    int first = solid.linkStarts[vertex];
    length = HeapPoints.cellCount(solid.linkStarts[vertex + 1] - first, 12);
    offsets = length > offsets.length ? new double[length] : offsets;
    double[] x = solid.vertices().coordinates();
    for (int at = 0, entry = first; at < length; entry++) {
      for (int j = 0; j < 3; j++, at += 4) {
        int corner = 4 * solid.linkCorner(entry, j);
        offsets[at] = x[corner] - x[4 * vertex];
        offsets[at + 1] = x[corner + 1] - x[4 * vertex + 1];
        offsets[at + 2] = x[corner + 2] - x[4 * vertex + 2];
        offsets[at + 3] = x[corner + 3] - x[4 * vertex + 3];
      }
    }
  }

  /**
   * Sums the facets' normals as they come, each as long as its facet is large, or else at equal
   * lengths.
   */
  boolean aimAlongNormals(boolean evenly, double[] direction) {
    Arrays.fill(direction, 0);
    for (int at = 0; at < length; at += 12) {
      Orientation4.cross(offsets, at, at + 4, at + 8, normal, 0);
      double share = evenly ? 1 / normalLength() : 1;
      direction[0] += share * normal[0];
      direction[1] += share * normal[1];
      direction[2] += share * normal[2];
      direction[3] += share * normal[3];
    }
    for (int axis = 0; axis < 4; axis++) {
      direction[axis] /= weights[axis];
    }
    return toUnit(direction);
  }

  /** A normal is a form on the coordinates, and has this length in tolerance units. */
  private double normalLength() {
    double squares = Double.MIN_NORMAL;
    for (int axis = 0; axis < 4; axis++) {
      squares += normal[axis] / weights[axis] * (normal[axis] / weights[axis]);
    }
    return Math.sqrt(squares);
  }

  /** Points away from the neighbours. */
  boolean aimAway(double[] direction) {
    Arrays.fill(direction, 0);
    double[] offset = new double[4];
    for (int at = 0; at < length; at += 4) {
      for (int axis = 0; axis < 4; axis++) {
        offset[axis] = offsets[at + axis] * weights[axis];
      }
      Vectors.addScaled(offset, -1 / Vectors.norm(offset, 4), direction, 4);
    }
    return toUnit(direction);
  }

  /** Converts a direction that is given in tolerance units; false if it has no length. */
  private boolean toUnit(double[] direction) {
    double squares = Vectors.dot(direction, 0, direction, 0, 4);
    double scale = 1 / Math.sqrt(squares);
    for (int axis = 0; axis < 4; axis++) {
      direction[axis] = direction[axis] * scale * weights[axis];
    }
    return squares > VertexAim.SHORTEST;
  }

  /** A lower bound on the vertex's lead over its neighbours; 0 if it has none. */
  double leastLead(double[] direction) {
    // Positive numbers order as their bits do, and a float64 minimum takes several times as long.
    long leastBits = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    for (int at = 0; at < length; at += 4) {
      double a = direction[0] * offsets[at];
      double b = direction[1] * offsets[at + 1];
      double c = direction[2] * offsets[at + 2];
      double d = direction[3] * offsets[at + 3];
      double error = FacetBounds.leadError(Math.abs(a) + Math.abs(b) + (Math.abs(c) + Math.abs(d)));
      long bits = Double.doubleToRawLongBits(-(a + b + (c + d)) - error);
      long gap = (bits & ~(bits >> 63)) - leastBits;
      leastBits += gap & (gap >> 63);
    }
    return Double.longBitsToDouble(leastBits);
  }
}
