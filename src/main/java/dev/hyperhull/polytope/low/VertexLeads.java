package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.VERTICES_PER_RIVAL;
import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Proves that vertices of an exact hull <i>lead</i> all other rows by some distance, each along a
 * direction of its own. The proof is local.
 *
 * <ul>
 *   <li>On a convex hull, the second best vertex in any direction is a neighbour of the best. So a
 *       vertex that leads its neighbours leads all vertices.
 *   <li>Any other row is a blend of a few vertices, and beyond the plane the centre. If a vertex
 *       leads all of those, it leads the row. So a row needs a test only against the vertices of
 *       its own blend.
 * </ul>
 */
public final class VertexLeads {
  private final Shadow view;
  private final Boundary hull;
  private final int dimension;
  private final double[] x;

  private final double lead;

  /** By vertex, its {@link VertexAim#direction}; empty if few will be wanted. */
  private final double[] directions;

  /** Then those that were wanted, since a vertex may have very many neighbours and rivals. */
  private final Map<Integer, double[]> foundAgain = new ConcurrentHashMap<>();

  /** Tasks that race here all write false. */
  private final boolean[] leading;

  /** By vertex, its {@link VertexAim#share}. */
  private final float[] shares;

  private boolean repeatsPossible = true;

  /**
   * Tests each vertex against the other vertices, for a lead in tolerance units.
   *
   * @param rivals about how many other rows are to be tested
   */
  public VertexLeads(Shadow view, Boundary hull, double lead, int rivals, Workers workers) {
    this.view = view;
    this.hull = hull;
    this.lead = lead;
    dimension = view.dimension();
    x = hull.vertices().coordinates();

    leading = new boolean[hull.vertices().size()];
    boolean stored = rivals > leading.length / VERTICES_PER_RIVAL;
    workers.announce("proving", (long) Float.BYTES * leading.length);
    directions = new double[stored ? x.length : 0];
    shares = new float[leading.length];
    workers.forRanges(
        "proving", leading.length, dimension == 2 ? POINTS_PER_TASK : WALKS_PER_TASK, this::prove);
  }

  private void prove(int from, int to) {
    VertexAim aim = new VertexAim(view, hull, lead);
    for (int vertex = from; vertex < to; vertex++) {
      leading[vertex] = aim.prove(vertex);
      shares[vertex] = aim.share;
      for (int axis = 0; directions.length > 0 && axis < dimension; axis++) {
        directions[dimension * vertex + axis] = aim.direction[axis];
      }
    }
  }

  /** Points an aim along a vertex's direction. */
  private VertexAim along(VertexAim aim, int vertex) {
    boolean stored = directions.length > 0;
    double[] source = stored ? directions : foundAgain.computeIfAbsent(vertex, aim::find);
    for (int axis = 0, at = stored ? dimension * vertex : 0; axis < dimension; axis++) {
      aim.direction[axis] = source[at + axis];
    }
    return aim;
  }

  /** Whether the vertex leads every row that it was tested against. */
  public boolean isLeading(int vertex) {
    return leading[vertex];
  }

  /** For a leading vertex, its direction on all axes of the cloud. */
  public double[] direction(int vertex) {
    double[] direction = new double[view.cloud().dimension()];
    double[] found = new VertexAim(view, hull, lead).find(vertex);
    for (int axis = 0; axis < dimension; axis++) {
      direction[view.axes()[axis]] = found[axis];
    }
    return direction;
  }

  /**
   * Tests the vertices against the other rows of the shortlist that the hull was built from. A row
   * that repeats a vertex is no rival; those rows are returned.
   *
   * @param vertices the rows of the hull's vertices, ascending
   */
  public int[] challenge(Shortlist shortlist, int[] vertices, Workers workers) {
    if (hull instanceof Polychoron solid) {
      return challenge(solid, workers);
    }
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
              hull instanceof Polygon polygon
                  ? challenge(polygon, suspects)
                  : challenge((Polytope) hull, suspects, serial);
          parts[from / grain] = RowLists.at(suspects.rows(), i -> repeats[i]);
        });
    return RowLists.concat(parts);
  }

  /**
   * Whether every vertex of a polygon leads the others and some more points, which lie in it and
   * repeat none of them. The rows of neither are looked at.
   */
  public static boolean allLead(
      Shadow view, Polygon polygon, PackedPoints rivals, double lead, Workers workers) {
    VertexLeads proof = new VertexLeads(view, polygon, lead, rivals.size(), workers);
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
    VertexAim aim = new VertexAim(view, hull, lead);
    int turn = polygon.turn();
    for (int i = 0; i < rivals.size(); i++) {
      int side =
          orientation.inPlane(
              x[0], x[1], x[2 * turn], x[2 * turn + 1], rivals.get(i, 0), rivals.get(i, 1));
      int edge = polygon.edgeAt(rivals.get(i, 0), side > 0);
      repeats[i] = challenge(aim, 0, rivals, i);
      repeats[i] |= challenge(aim, turn, rivals, i);
      repeats[i] |= challenge(aim, edge, rivals, i);
      repeats[i] |= challenge(aim, polygon.next(edge), rivals, i);
    }
    return repeats;
  }

  private boolean[] challenge(Polytope polytope, PackedPoints rivals, Workers workers) {
    boolean[] repeats = new boolean[rivals.size()];
    MeshWalk walk = new MeshWalk(x, polytope.mesh, polytope.simplex.centre(), polytope.box, 0);
    VertexAim aim = new VertexAim(view, hull, lead);
    long indexMask = KeySort.indexMask(rivals.size());
    for (long key : new DirectionCurve(polytope.simplex).sortedKeys(rivals, workers)) {
      int i = (int) (key & indexMask);
      int facet = walk.to(rivals.coordinates(), 3 * i);
      for (int corner = 0; corner < 3; corner++) {
        repeats[i] |= challenge(aim, polytope.corner(facet, corner), rivals, i);
      }
    }
    return repeats;
  }

  /** Such a hull has kept its rivals, each with its facet. */
  private int[] challenge(Polychoron solid, Workers workers) {
    boolean[] repeats = new boolean[solid.shallow.size()];
    workers.forRanges(
        "proving",
        repeats.length,
        WALKS_PER_TASK,
        (from, to) -> {
          VertexAim aim = new VertexAim(view, hull, lead);
          for (int i = from; i < to; i++) {
            for (int corner = 0;
                corner < 4 && solid.shallow.rows()[i] != FrontierCaps.NO_ROW;
                corner++) {
              repeats[i] |=
                  challenge(aim, solid.corner(solid.shallowFacets[i], corner), solid.shallow, i);
            }
          }
        });
    return RowLists.at(solid.shallow.rows(), i -> repeats[i]);
  }

  /** Returns whether the rival repeats the vertex. No vertex leads its repeat. */
  private boolean challenge(VertexAim aim, int vertex, PackedPoints rivals, int rival) {
    if (along(aim, vertex).leads(vertex, rivals.coordinates(), dimension * rival)) {
      return false;
    }
    int row = hull.vertices().rows()[vertex];
    if (repeatsPossible
        && row != FrontierCaps.NO_ROW
        && view.cloud().points().sameRow(row, rivals.rows()[rival])) {
      return true;
    }
    leading[vertex] = false;
    return false;
  }
}
