package dev.hyperhull.polytope.low;

import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a direction along which one vertex of an exact hull leads its neighbours by some distance.
 * It depends on the hull alone, so it can be found again where it is not worth storing. For use by
 * one thread.
 */
final class VertexAim {
  /** A direction with a smaller squared length than this may have lost digits to underflow. */
  static final double SHORTEST = 0x1p-900;

  /** The bisector gives at least half the chord's lead, so a share under this stays under 1. */
  private static final double SPARE_LEAD = 0.25;

  /** The last direction, in coordinates, of unit length in tolerance units. */
  final double[] direction = new double[4];

  /** The lead that is asked over that which the last vertex has on all others; 0 if that fails. */
  float share;

  private final Boundary hull;
  private final int dimension;
  private final double[] x;
  private final double[] weights;
  private final double lead;
  private final double[] centre;
  private final @Nullable VertexLink link;

  /** Where the neighbours' coordinates start. */
  private int[] ring;

  VertexAim(Shadow view, Boundary hull, double lead) {
    this.hull = hull;
    this.lead = lead;
    dimension = view.dimension();
    x = hull.vertices().coordinates();
    weights = view.weights();

    centre =
        hull instanceof Polychoron solid
            ? solid.mesh.centre
            : hull instanceof Polytope polytope ? polytope.simplex.centre() : new double[0];
    link = hull instanceof Polychoron solid ? new VertexLink(solid, weights) : null;
    ring = new int[dimension == 2 ? 2 : 16];
  }

  /**
   * Whether the vertex leads all other vertices, and beyond the plane the centre, along the
   * direction.
   */
  boolean prove(int vertex) {
    share = 0;
    if (link != null) {
      return prove(link, vertex);
    }
    return hull instanceof Polygon polygon
        ? prove(polygon, vertex)
        : prove((Polytope) hull, vertex);
  }

  /** A copy of the direction that {@link #prove} takes. */
  double[] find(int vertex) {
    prove(vertex);
    return direction.clone();
  }

  /**
   * The normal of the chord between the neighbours gives the widest lead over them. Where there is
   * lead to spare, the bisector of the edges' normals does better against rows on a long edge.
   */
  private boolean prove(Polygon polygon, int vertex) {
    int before = 2 * polygon.previous(vertex);
    int after = 2 * polygon.next(vertex);
    ring[0] = before;
    ring[1] = after;
    return aim((x[after + 1] - x[before + 1]) * weights[1], (x[before] - x[after]) * weights[0], 0)
        && leadsRing(vertex, 2)
        && (share >= SPARE_LEAD || (aimBetween(vertex, before, after) && leadsRing(vertex, 2)));
  }

  private boolean aimBetween(int vertex, int before, int after) {
    double ax = (x[2 * vertex + 1] - x[before + 1]) * weights[1];
    double ay = (x[before] - x[2 * vertex]) * weights[0];
    double bx = (x[after + 1] - x[2 * vertex + 1]) * weights[1];
    double by = (x[2 * vertex] - x[after]) * weights[0];
    double ratio = Math.sqrt((ax * ax + ay * ay) / (bx * bx + by * by));
    return aim(ax + ratio * bx, ay + ratio * by, 0);
  }

  /**
   * The direction is the sum of the normals around the vertex, which suits a smooth surface. At a
   * sharp corner with thin facets, the second try is to point away from the neighbours.
   */
  private boolean prove(Polytope polytope, int vertex) {
    int degree = 0;
    int edge = polytope.spokes[vertex];
    do {
      if (degree == ring.length) {
        ring = Arrays.copyOf(ring, 2 * degree);
      }
      ring[degree++] = 3 * Mesh.origin(polytope.mesh, Mesh.next(edge));
      edge = Mesh.around(polytope.mesh, edge);
    } while (edge != polytope.spokes[vertex]);
    return ((aimAlongNormals(vertex, degree, false) && leadsRing(vertex, degree))
            || (aimAlongNormals(vertex, degree, true) && leadsRing(vertex, degree))
            || (aimAway(vertex, degree) && leadsRing(vertex, degree)))
        && leads(vertex, centre, 0);
  }

  /**
   * Sums the normals as they come, each as long as its facet is large, or else at equal lengths.
   */
  private boolean aimAlongNormals(int vertex, int degree, boolean evenly) {
    int at = 3 * vertex;
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    double ax = (x[ring[degree - 1]] - x[at]) * weights[0];
    double ay = (x[ring[degree - 1] + 1] - x[at + 1]) * weights[1];
    double az = (x[ring[degree - 1] + 2] - x[at + 2]) * weights[2];
    for (int i = 0; i < degree; i++) {
      double bx = (x[ring[i]] - x[at]) * weights[0];
      double by = (x[ring[i] + 1] - x[at + 1]) * weights[1];
      double bz = (x[ring[i] + 2] - x[at + 2]) * weights[2];
      double nx = ay * bz - az * by;
      double ny = az * bx - ax * bz;
      double nz = ax * by - ay * bx;
      double weight = evenly ? 1 / Math.sqrt(nx * nx + ny * ny + nz * nz) : 1;
      sumX += weight * nx;
      sumY += weight * ny;
      sumZ += weight * nz;
      ax = bx;
      ay = by;
      az = bz;
    }
    return aim(sumX, sumY, sumZ);
  }

  private boolean aimAway(int vertex, int degree) {
    double[] sum = new double[3];
    double[] away = new double[3];
    for (int i = 0; i < degree; i++) {
      for (int axis = 0; axis < 3; axis++) {
        away[axis] = (x[3 * vertex + axis] - x[ring[i] + axis]) * weights[axis];
      }
      Vectors.addScaled(away, 1 / Vectors.norm(away, 3), sum, 3);
    }
    return aim(sum[0], sum[1], sum[2]);
  }

  /** The same three tries in four dimensions. */
  private boolean prove(VertexLink around, int vertex) {
    around.load(vertex);
    return ((around.aimAlongNormals(false, direction) && around.leastLead(direction) > lead)
            || (around.aimAlongNormals(true, direction) && around.leastLead(direction) > lead)
            || (around.aimAway(direction) && around.leastLead(direction) > lead))
        && leads(vertex, centre, 0);
  }

  /** Stores a direction that is given in tolerance units; false if it has no length. */
  private boolean aim(double dx, double dy, double dz) {
    double squares = dx * dx + dy * dy + dz * dz;
    double scale = 1 / Math.sqrt(squares);
    direction[0] = dx * scale * weights[0];
    direction[1] = dy * scale * weights[1];
    direction[2] = dimension == 3 ? dz * scale * weights[2] : 0;
    return squares > SHORTEST;
  }

  private boolean leadsRing(int vertex, int degree) {
    int own = dimension * vertex;
    int last = dimension - 1;
    double dx = direction[0];
    double dy = direction[1];
    double dz = direction[2];
    // Positive numbers order as their bits do, and a float64 minimum takes several times as long.
    long leastBits = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    for (int i = 0; i < degree; i++) {
      int at = ring[i];
      double a = dx * (x[own] - x[at]);
      double b = dy * (x[own + 1] - x[at + 1]);
      double c = dz * (x[own + last] - x[at + last]);
      long bits = Double.doubleToRawLongBits(provedLead(a, b, c));
      long gap = (bits & ~(bits >> 63)) - leastBits;
      leastBits += gap & (gap >> 63);
    }
    double least = Double.longBitsToDouble(leastBits);
    share = least > lead ? Math.nextUp((float) (lead / least)) : 0;
    return least > lead;
  }

  /** Whether the vertex leads the point at {@code points[at]} along the direction. */
  boolean leads(int vertex, double[] points, int at) {
    int own = dimension * vertex;
    double a = direction[0] * (x[own] - points[at]);
    double b = direction[1] * (x[own + 1] - points[at + 1]);
    double c = dimension > 2 ? direction[2] * (x[own + 2] - points[at + 2]) : 0;
    double d = dimension > 3 ? direction[3] * (x[own + 3] - points[at + 3]) : 0;
    return provedLead(a, b, c) + (d - FacetBounds.leadError(Math.abs(d))) > lead;
  }

  /** A lower bound on a lead, from its terms. */
  private static double provedLead(double a, double b, double c) {
    return a + b + c - FacetBounds.leadError(Math.abs(a) + Math.abs(b) + Math.abs(c));
  }
}
