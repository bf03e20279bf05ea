package dev.hyperhull.polytope.low;

import dev.hyperhull.cloud.DistinctRows;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * Adds points to a convex {@link TetMesh}. The facets that a point sees from strictly outside are
 * its <i>cavity</i>, and the ridges around them its <i>horizon</i>. A fan from the point to the
 * horizon replaces the cavity. For use by one thread.
 */
final class TetInserter {
  /** The table has at least this many entries for each ridge of a horizon, so few edges collide. */
  private static final int TABLE_SHARE = 16;

  private static final int SEEN = 1;
  private static final int COPLANAR = 2;

  private final TetMesh mesh;
  private final Orientation4 orientation;

  private final TetWalk walk;

  /** The vertices that have come to lie within a face or an edge. */
  final BitSet flattened = new BitSet();

  /**
   * By slot, four times the last vertex that was tested against it, plus {@link #SEEN} or {@link
   * #COPLANAR}.
   */
  private int[] marks = {};

  /** The mark of a facet that the vertex in hand is strictly beneath. */
  private int hidden;

  /**
   * By vertex, the last insertion that found out whether it stays extreme; by slot, the last search
   * of a star.
   */
  private int[] settled = {};

  private int[] searched = {};
  private int searches;
  private final IntArrayList star = new IntArrayList();

  /** The facets that are yet to be tested. */
  private int[] untested = new int[64];

  private int[] cavity = new int[64];
  private int cavitySize;

  /** The ridges of the horizon, by their names in the cavity and then by their twins. */
  private int[] horizon = new int[64];

  private int horizonSize;

  /** By ridge of the horizon, its three edges in turn, each with its start in the high half. */
  private long[] edges = {};

  /** By a hash of an edge, its place plus {@link #base}. Lesser entries are from earlier fans. */
  private int[] table = new int[0];

  private int base = 1;
  private boolean metCoplanar;

  TetInserter(TetMesh mesh) {
    this.mesh = mesh;
    walk = new TetWalk(mesh, false);
    orientation = walk.orientation;
  }

  /**
   * Inserts the next of the mesh's vertices if it is outside; false if the mesh would pass its
   * limit.
   */
  boolean insert(int vertex) {
    int facet = walk.to(mesh.coordinates, 4 * vertex, mesh.homes[vertex]);
    mesh.homes[vertex] = facet;
    if (!(walk.height > 0)) {
      return true;
    }
    marks = marks.length < mesh.slots ? Arrays.copyOf(marks, mesh.capacity()) : marks;
    findCavity(facet, vertex);
    if (!mesh.reserve(horizonSize - cavitySize)) {
      return false;
    }
    if (metCoplanar) {
      findFlattened(vertex);
    }
    listEdges();
    fan(vertex);
    return true;
  }

  /** As {@link Orientation4#effort}. */
  long effort() {
    return orientation.effort;
  }

  /**
   * Marks the untested facets that a vertex sees, and adds them to the cavity. No test waits for
   * another.
   */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  private void test(int vertex, int count) {
    double[] x = mesh.coordinates;
    int[] cells = mesh.cells;
    double p0 = x[4 * vertex],
        p1 = x[4 * vertex + 1],
        p2 = x[4 * vertex + 2],
        p3 = x[4 * vertex + 3];
    int size = cavitySize;
    for (int i = 0; i < count; i++) {
      int facet = untested[i];
      int a = 4 * cells[TetMesh.STRIDE * facet];
      int b = 4 * cells[TetMesh.STRIDE * facet + 1];
      int c = 4 * cells[TetMesh.STRIDE * facet + 2];
      int d = 4 * cells[TetMesh.STRIDE * facet + 3];
      double a0 = x[a] - p0, a1 = x[a + 1] - p1, a2 = x[a + 2] - p2, a3 = x[a + 3] - p3;
      double b0 = x[b] - p0, b1 = x[b + 1] - p1, b2 = x[b + 2] - p2, b3 = x[b + 3] - p3;
      double c0 = x[c] - p0, c1 = x[c + 1] - p1, c2 = x[c + 2] - p2, c3 = x[c + 3] - p3;
      double d0 = x[d] - p0, d1 = x[d + 1] - p1, d2 = x[d + 2] - p2, d3 = x[d + 3] - p3;
      double volume =
          (a0 * b1 - a1 * b0) * (c2 * d3 - c3 * d2)
              - (a0 * b2 - a2 * b0) * (c1 * d3 - c3 * d1)
              + (a0 * b3 - a3 * b0) * (c1 * d2 - c2 * d1)
              + ((a1 * b2 - a2 * b1) * (c0 * d3 - c3 * d0)
                  - (a1 * b3 - a3 * b1) * (c0 * d2 - c2 * d0)
                  + (a2 * b3 - a3 * b2) * (c0 * d1 - c1 * d0));
      int side =
          Math.abs(volume) > mesh.error
              ? Orientation.signBit(volume)
              : mesh.onLattice ? COPLANAR : side(vertex, facet);
      marks[facet] = hidden + side;
      metCoplanar |= side == COPLANAR;
      cavity[size] = facet;
      size += side & SEEN;
    }
    cavitySize = size;
  }

  /** What a facet's mark takes for a vertex, by an exact test. */
  private int side(int vertex, int facet) {
    int sign = orientation.of(mesh, facet, mesh.coordinates, 4 * vertex).sign();
    return sign < 0 ? SEEN : sign == 0 ? COPLANAR : 0;
  }

  /** Grows the cavity a layer at a time. */
  private void findCavity(int first, int vertex) {
    hidden = 4 * vertex;
    metCoplanar = false;
    cavity[0] = first;
    cavitySize = 1;
    marks[first] = hidden + SEEN;
    for (int from = 0, to = 1; from < to; from = to, to = cavitySize) {
      test(vertex, listUntested(from, to));
    }
    listHorizon();
  }

  /**
   * Here and below a list takes every entry, and a bit says whether it stays: a branch would be
   * guessed badly.
   */
  private int listUntested(int from, int to) {
    if (5 * to > cavity.length) {
      cavity = Arrays.copyOf(cavity, 10 * to);
      untested = new int[cavity.length];
      horizon = new int[cavity.length];
    }
    int[] cells = mesh.cells;

    int count = 0;
    for (int i = 4 * from; i < 4 * to; i++) {
      int neighbour = cells[TetMesh.STRIDE * cavity[i >> 2] + TetMesh.TWINS + (i & 3)] >> 2;

      int age = marks[neighbour] - hidden;
      marks[neighbour] = hidden + (age & ~(age >> 31));
      untested[count] = neighbour;
      count += age >>> 31;
    }
    return count;
  }

  private void listHorizon() {
    int[] cells = mesh.cells;
    int count = 0;
    for (int i = 0; i < 4 * cavitySize; i++) {
      int ridge = 4 * cavity[i >> 2] + (i & 3);
      horizon[count] = ridge;
      count += ~marks[cells[TetMesh.slot(ridge) + TetMesh.TWINS] >> 2] & SEEN;
    }
    horizonSize = count;
  }

  /**
   * A corner of the horizon stays extreme just if the new vertex is strictly beneath one of its
   * facets. Otherwise the ray from the new vertex through it runs on within the old hull.
   */
  private void findFlattened(int vertex) {
    settled = settled.length < mesh.vertices ? new int[mesh.vertices] : settled;
    for (int i = 0; i < horizonSize; i++) {
      int neighbour = mesh.across(horizon[i] >> 2, horizon[i] & 3);
      for (int corner = 0; marks[neighbour] == hidden && corner < 4; corner++) {
        settled[mesh.corner(neighbour, corner)] = vertex;
      }
    }
    for (int i = 0; i < 3 * horizonSize; i++) {
      int ridge = horizon[i / 3];
      int corner = mesh.corner(ridge >> 2, TetMesh.OTHERS[3 * (ridge & 3) + i % 3]);
      if (settled[corner] != vertex
          && !flattened.get(corner)
          && !isBeneathStar(vertex, corner, ridge >> 2)) {
        flattened.set(corner);
      }
      settled[corner] = vertex;
    }
  }

  /**
   * Whether a vertex is strictly beneath one of the facets around a corner, of which one is given.
   */
  private boolean isBeneathStar(int vertex, int corner, int first) {
    if (searched.length < marks.length || searches == Integer.MAX_VALUE) {
      searched = new int[marks.length];
      searches = 0;
    }
    searched[first] = ++searches;
    star.clear();
    star.addInt(first);
    for (int i = 0; i < star.size(); i++) {
      int facet = star.getInt(i);
      marks[facet] = marks[facet] < hidden ? hidden + side(vertex, facet) : marks[facet];
      if (marks[facet] == hidden) {
        return true;
      }
      for (int k = 0; k < 4; k++) {
        int neighbour = mesh.across(facet, k);
        if (mesh.corner(facet, k) != corner && searched[neighbour] != searches) {
          searched[neighbour] = searches;
          star.addInt(neighbour);
        }
      }
    }
    return false;
  }

  /** Copies the horizon out of the cavity, and enters its edges in the table. */
  private void listEdges() {
    if (table.length < TABLE_SHARE * horizonSize || base > Integer.MAX_VALUE - table.length) {
      table = new int[2 * Integer.highestOneBit(TABLE_SHARE * horizonSize)];
      base = 1;
    }
    edges = edges.length < 4 * horizonSize ? new long[8 * horizonSize] : edges;
    int[] cells = mesh.cells;
    for (int i = 0; i < horizonSize; i++) {
      int ridge = horizon[i];
      int at = 2 * (ridge & -4);
      long a = cells[at + TetMesh.OTHERS[3 * (ridge & 3)]];
      long b = cells[at + TetMesh.OTHERS[3 * (ridge & 3) + 1]];
      long c = cells[at + TetMesh.OTHERS[3 * (ridge & 3) + 2]];
      horizon[i] = cells[at + TetMesh.TWINS + (ridge & 3)];
      // An edge takes the place of the corner that it lacks.
      enter(b << Integer.SIZE | c, 4 * i);
      enter(c << Integer.SIZE | a, 4 * i + 1);
      enter(a << Integer.SIZE | b, 4 * i + 2);
    }
  }

  private int hash(long edge) {
    return (int) ((edge * DistinctRows.SCRAMBLE) >>> Long.numberOfLeadingZeros(table.length - 1));
  }

  private void enter(long edge, int place) {
    edges[place] = edge;
    int at = hash(edge);
    while (table[at] >= base) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = base + place;
  }

  /** The ridge of the fan that has the same edge the other way round. */
  private int twinOf(long edge) {
    long reversed = Long.rotateLeft(edge, Integer.SIZE);
    int at = hash(reversed);
    while (edges[table[at] - base] != reversed) {
      at = (at + 1) & (table.length - 1);
    }
    int place = table[at] - base;
    return 4 * cavity[place >> 2] + (place & 3);
  }

  private void fan(int vertex) {

    for (int i = cavitySize; i < horizonSize; i++) {
      cavity[i] = mesh.slots++;
    }
    for (int i = horizonSize; i < cavitySize; i++) {
      mesh.free(cavity[i], cavity[0]);
    }
    int[] cells = mesh.cells;
    for (int i = 0; i < horizonSize; i++) {
      int at = TetMesh.STRIDE * cavity[i];
      long first = edges[4 * i];
      long second = edges[4 * i + 1];
      cells[at] = (int) second;
      cells[at + 1] = (int) (first >>> Integer.SIZE);
      cells[at + 2] = (int) first;
      cells[at + 3] = vertex;
      cells[at + TetMesh.TWINS] = twinOf(first);
      cells[at + TetMesh.TWINS + 1] = twinOf(second);
      cells[at + TetMesh.TWINS + 2] = twinOf(edges[4 * i + 2]);
      cells[at + TetMesh.TWINS + 3] = horizon[i];
      cells[TetMesh.slot(horizon[i]) + TetMesh.TWINS] = 4 * cavity[i] + 3;
    }
    base += 4 * horizonSize;
  }
}
