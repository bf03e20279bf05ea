package dev.hyperhull.facet;

import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.bounds.FacetBounds;
import dev.hyperhull.kernel.Vectors;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;

/**
 * Proves that vertices of an exact hull <i>lead</i> all other rows by some distance, each along a
 * direction of its own. The proof is local.
 *
 * <ul>
 *   <li>On a convex hull, the second best vertex in any direction is a neighbour of the best. So a
 *       vertex that leads its neighbours leads all vertices.
 *   <li>Any other row is a blend of a few vertices, and in space the centre. If a vertex leads all
 *       of those, it leads the row. So a row needs a test only against the vertices of its own
 *       blend.
 * </ul>
 */
public final class VertexLeads {
  /** A direction with a smaller squared length than this may have lost digits to underflow. */
  private static final double SHORTEST = 0x1p-900;

  /** The bisector gives at least half the chord's lead, so a share under this stays under 1. */
  private static final double SPARE_LEAD = 0.25;

  private final AxisView view;
  private final Boundary hull;
  private final int dimension;
  private final double[] x;
  private final double[] weights;
  private final double lead;

  /** By vertex, a direction in coordinates, of unit length in tolerance units. */
  private final double[] directions;

  /** Tasks that race here all write false. */
  private final boolean[] leading;

  /**
   * By vertex, the lead that is asked over that which it has on all other vertices; 0 if that
   * fails.
   */
  private final float[] shares;

  private boolean repeatsPossible = true;

  /** Tests each vertex against the other vertices, for a lead in tolerance units. */
  public VertexLeads(AxisView view, Boundary hull, double lead, Workers workers) {
    this.view = view;
    this.hull = hull;
    this.lead = lead;
    dimension = view.dimension();
    x = hull.vertices().coordinates();
    weights = view.weights();
    workers.announce("proving", (long) Double.BYTES * x.length);
    directions = new double[x.length];
    leading = new boolean[hull.vertices().size()];
    shares = new float[leading.length];
    workers.forRanges(
        "proving",
        leading.length,
        dimension == 2 ? POINTS_PER_TASK : WALKS_PER_TASK,
        (from, to) -> {
          switch (hull) {
            case Polygon polygon -> prove(polygon, from, to);
            case Polytope polytope -> prove(polytope, from, to);
          }
        });
  }

  /** Whether the vertex leads every row that it was tested against. */
  public boolean isLeading(int vertex) {
    return leading[vertex];
  }

  /** For a leading vertex, its direction on all axes of the cloud. */
  public double[] direction(int vertex) {
    double[] direction = new double[view.cloud().dimension()];
    for (int axis = 0; axis < dimension; axis++) {
      direction[view.axes()[axis]] = directions[dimension * vertex + axis];
    }
    return direction;
  }

  /**
   * The normal of the chord between the neighbours gives the widest lead over them. Where there is
   * lead to spare, the bisector of the edges' normals does better against rows on a long edge.
   */
  private void prove(Polygon polygon, int from, int to) {
    int[] ring = new int[2];
    for (int vertex = from; vertex < to; vertex++) {
      int before = 2 * polygon.previous(vertex);
      int after = 2 * polygon.next(vertex);
      ring[0] = before;
      ring[1] = after;
      leading[vertex] =
          aim(
                  vertex,
                  (x[after + 1] - x[before + 1]) * weights[1],
                  (x[before] - x[after]) * weights[0],
                  0)
              && leadsAll(vertex, ring, 2);
      if (leading[vertex] && shares[vertex] < SPARE_LEAD) {
        leading[vertex] = aimBetween(vertex, before, after) && leadsAll(vertex, ring, 2);
      }
    }
  }

  private boolean aimBetween(int vertex, int before, int after) {
    double ax = (x[2 * vertex + 1] - x[before + 1]) * weights[1];
    double ay = (x[before] - x[2 * vertex]) * weights[0];
    double bx = (x[after + 1] - x[2 * vertex + 1]) * weights[1];
    double by = (x[2 * vertex] - x[after]) * weights[0];
    double ratio = Math.sqrt((ax * ax + ay * ay) / (bx * bx + by * by));
    return aim(vertex, ax + ratio * bx, ay + ratio * by, 0);
  }

  /**
   * The direction is the sum of the normals around the vertex, which suits a smooth surface. At a
   * sharp corner with thin facets, the second try is to point away from the neighbours.
   */
  private void prove(Polytope polytope, int from, int to) {
    double[] centre = polytope.simplex.centre();
    int[] ring = new int[16];
    for (int vertex = from; vertex < to; vertex++) {
      int degree = 0;
      int edge = polytope.spokes[vertex];
      do {
        ring = degree < ring.length ? ring : Arrays.copyOf(ring, 2 * degree);
        ring[degree++] = 3 * Mesh.origin(polytope.mesh, Mesh.next(edge));
        edge = Mesh.around(polytope.mesh, edge);
      } while (edge != polytope.spokes[vertex]);
      leading[vertex] =
          ((aimAlongNormals(vertex, ring, degree, false) && leadsAll(vertex, ring, degree))
                  || (aimAlongNormals(vertex, ring, degree, true) && leadsAll(vertex, ring, degree))
                  || (aimAway(vertex, ring, degree) && leadsAll(vertex, ring, degree)))
              && leads(vertex, centre, 0);
    }
  }

  /**
   * Sums the normals as they come, each as long as its facet is large, or else at equal lengths.
   */
  private boolean aimAlongNormals(int vertex, int[] ring, int degree, boolean evenly) {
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
      double share = evenly ? 1 / Math.sqrt(nx * nx + ny * ny + nz * nz) : 1;
      sumX += share * nx;
      sumY += share * ny;
      sumZ += share * nz;
      ax = bx;
      ay = by;
      az = bz;
    }
    return aim(vertex, sumX, sumY, sumZ);
  }

  private boolean aimAway(int vertex, int[] ring, int degree) {
    double[] sum = new double[3];
    double[] away = new double[3];
    for (int i = 0; i < degree; i++) {
      for (int axis = 0; axis < 3; axis++) {
        away[axis] = (x[3 * vertex + axis] - x[ring[i] + axis]) * weights[axis];
      }
      Vectors.addScaled(away, 1 / Vectors.norm(away, 3), sum, 3);
    }
    return aim(vertex, sum[0], sum[1], sum[2]);
  }

  /** Stores a direction that is given in tolerance units; false if it has no length. */
  private boolean aim(int vertex, double dx, double dy, double dz) {
    double squares = dx * dx + dy * dy + dz * dz;
    double scale = 1 / Math.sqrt(squares);
    directions[dimension * vertex] = dx * scale * weights[0];
    directions[dimension * vertex + 1] = dy * scale * weights[1];
    if (dimension == 3) {
      directions[3 * vertex + 2] = dz * scale * weights[2];
    }
    return squares > SHORTEST;
  }

  private boolean leadsAll(int vertex, int[] ring, int degree) {
    int own = dimension * vertex;
    int last = dimension - 1;
    double dx = directions[own];
    double dy = directions[own + 1];
    double dz = last == 2 ? directions[own + 2] : 0;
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
    shares[vertex] = least > lead ? Math.nextUp((float) (lead / least)) : 0;
    return least > lead;
  }

  private boolean leads(int vertex, double[] points, int at) {
    int own = dimension * vertex;
    double a = directions[own] * (x[own] - points[at]);
    double b = directions[own + 1] * (x[own + 1] - points[at + 1]);
    double c = dimension == 3 ? directions[own + 2] * (x[own + 2] - points[at + 2]) : 0;
    return provedLead(a, b, c) > lead;
  }

  /** A lower bound on a lead, from its terms. */
  private static double provedLead(double a, double b, double c) {
    return a + b + c - FacetBounds.leadError(Math.abs(a) + Math.abs(b) + Math.abs(c));
  }

  /**
   * Tests the vertices against the other rows of the shortlist that the hull was built from. A row
   * that repeats a vertex is no rival; those rows are returned.
   *
   * @param vertices the rows of the hull's vertices, ascending
   */
  public int[] challenge(Shortlist shortlist, int[] vertices, Workers workers) {
    int[] rows = shortlist.rows();
    int others = rows.length - vertices.length;
    RivalScreen screen =
        others > shares.length / 4 ? new RivalScreen(hull.vertices(), shares) : null;
    // A task has about as many rivals, whatever the share of vertices between them.
    int grain =
        (int) Math.min(rows.length, (long) WALKS_PER_TASK * rows.length / Math.max(others, 1));
    int[][] parts = new int[Workers.tasks(rows.length, grain)][];
    workers.forRanges(
        "proving",
        rows.length,
        grain,
        (from, to) -> {
          Workers serial = workers.serial();
          int[] entries = others == 0 ? new int[0] : RowLists.others(rows, from, to, vertices);
          PackedPoints all = Objects.requireNonNull(shortlist.pack(view, entries, serial));
          PackedPoints suspects = screen == null ? all : all.select(screen.suspects(all));
          boolean[] repeats =
              switch (hull) {
                case Polygon polygon -> challenge(polygon, suspects);
                case Polytope polytope -> challenge(polytope, suspects, serial);
              };
          parts[from / grain] = RowLists.at(suspects.rows(), i -> repeats[i]);
        });
    return RowLists.concat(parts);
  }

  /**
   * Whether every vertex of a polygon leads the others and some more points, which lie in it and
   * repeat none of them. The rows of neither are looked at.
   */
  public static boolean allLead(
      AxisView view, Polygon polygon, PackedPoints rivals, double lead, Workers workers) {
    VertexLeads proof = new VertexLeads(view, polygon, lead, workers);
    proof.repeatsPossible = false;
    proof.challenge(polygon, rivals);
    boolean all = true;
    for (boolean leads : proof.leading) {
      all &= leads;
    }
    return all;
  }

  /** A row lies between one edge and the chord from the least vertex to the greatest. */
  private boolean[] challenge(Polygon polygon, PackedPoints rivals) {
    boolean[] repeats = new boolean[rivals.size()];
    Orientation orientation = new Orientation();
    int turn = polygon.turn();
    for (int i = 0; i < rivals.size(); i++) {
      int side =
          orientation.inPlane(
              x[0], x[1], x[2 * turn], x[2 * turn + 1], rivals.get(i, 0), rivals.get(i, 1));
      int edge = polygon.edgeAt(rivals.get(i, 0), side > 0);
      repeats[i] = challenge(0, rivals, i);
      repeats[i] |= challenge(turn, rivals, i);
      repeats[i] |= challenge(edge, rivals, i);
      repeats[i] |= challenge(polygon.next(edge), rivals, i);
    }
    return repeats;
  }

  private boolean[] challenge(Polytope polytope, PackedPoints rivals, Workers workers) {
    boolean[] repeats = new boolean[rivals.size()];
    MeshWalk walk = new MeshWalk(x, polytope.mesh, polytope.simplex.centre(), polytope.box, 0);
    long indexMask = KeySort.indexMask(rivals.size());
    for (long key : new DirectionCurve(polytope.simplex).sortedKeys(rivals, workers)) {
      int i = (int) (key & indexMask);
      int facet = walk.to(rivals.coordinates(), 3 * i);
      for (int corner = 0; corner < 3; corner++) {
        repeats[i] |= challenge(polytope.corner(facet, corner), rivals, i);
      }
    }
    return repeats;
  }

  /** Returns whether the rival repeats the vertex. No vertex leads its repeat. */
  private boolean challenge(int vertex, PackedPoints rivals, int rival) {
    if (leads(vertex, rivals.coordinates(), dimension * rival)) {
      return false;
    }
    int row = hull.vertices().rows()[vertex];
    if (repeatsPossible
        && row != FrontierWalls.NO_ROW
        && view.cloud().points().sameRow(row, rivals.rows()[rival])) {
      return true;
    }
    leading[vertex] = false;
    return false;
  }
}
