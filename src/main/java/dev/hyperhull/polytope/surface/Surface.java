package dev.hyperhull.polytope.surface;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;

/** The facets of a solid, in terms of the input's rows and columns. Immutable. */
public final class Surface {
  private final Solid solid;
  private final VertexShadow shadow;
  private final VertexTable table;
  private final Facets facets;

  private Surface(Solid solid, Facets facets) {
    this.solid = solid;
    this.facets = facets;
    shadow = solid.shadow;
    table = shadow.table();
  }

  static Surface of(Solid solid, Facets all, Workers workers) {
    Facets facets = all;
    if (solid.shadow.table().helpers() > 0 && all.count() > 0) {
      SupportPlane plane = new SupportPlane(solid.shadow);
      facets = all.select(facet -> isEfficient(solid.shadow.table(), all, facet, plane, workers));
    }
    boolean unordered = all.dimension() == 2 && all.simplices() instanceof Triangulation.Listed;
    return new Surface(solid, unordered ? facets.select(chain(facets)) : facets);
  }

  /** Whether a facet falls away along every ray. */
  private static boolean isEfficient(
      VertexTable table, Facets facets, int facet, SupportPlane plane, Workers workers) {
    workers.checkpoint();
    int firstHelper = table.size() - table.helpers();
    plane.fit(facets.supports(), facets.seeds()[facet]);
    for (int helper = firstHelper; helper < table.size(); helper++) {
      if (!plane.fallsAlong(helper, 0)) {
        return false;
      }
    }
    return Arrays.stream(facets.vertices(facet)).allMatch(vertex -> vertex < firstHelper);
  }

  /** The edges of a polygon in their order; those of a frontier from the start of each run. */
  private static int[] chain(Facets edges) {
    int[] all = RowLists.upTo(edges.count());
    int[] firsts = RowLists.at(all, edge -> edges.neighbours(edge)[1] == Facets.NONE);
    int[] order = new int[all.length];
    int filled = 0;
    for (int first : firsts.length > 0 ? firsts : new int[] {0}) {
      for (int edge = first; edge != Facets.NONE && filled < order.length; ) {
        order[filled++] = edge;
        edge = edges.neighbours(edge)[0];
      }
    }
    return order;
  }

  public Solid solid() {
    return solid;
  }

  public int dimension() {
    return shadow.dimension();
  }

  public int size() {
    return facets.count();
  }

  /** The same surface with each simplex as a facet. */
  public Surface split() {
    return new Surface(solid, facets.split());
  }

  public int[] rows(int facet) {
    int[] rows = facets.vertices(facet);
    Arrays.setAll(rows, i -> table.row(rows[i]));
    return rows;
  }

  public int[] neighbours(int facet) {
    return facets.neighbours(facet);
  }

  public double[] equation(int facet) {
    SupportPlane plane = new SupportPlane(shadow);
    int seed = facets.seeds()[facet];
    plane.fit(facets.supports(), seed);
    return solid.flat.equation(plane.normal, facets.supports().corner(seed, 0));
  }

  public BigInteger[] integerEquation(int facet) {
    int seed = facets.seeds()[facet];
    SupportPlane plane = new SupportPlane(shadow);
    plane.fit(facets.supports(), seed);
    int through = solid.rounded ? plane.outermost() : facets.supports().corner(seed, 0);
    return solid.flat.integerEquation(plane.exact().cofactors(), shadow.axes(), through);
  }

  public double[][] equalities() {
    return solid.flat.equalities();
  }

  public BigInteger[][] integerEqualities() {
    return solid.flat.integerEqualities();
  }
}
