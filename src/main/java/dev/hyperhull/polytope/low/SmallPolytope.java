package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.FacetBounds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Quickhull in the unit cube, for {@link SmallHull}. Each facet lists the rows that are clearly
 * beyond it, and the furthest of them is added next.
 *
 * <p>A row is dropped if it was clearly beyond a facet that goes, and is clearly beneath all that
 * replace it. The same then holds for every point within the tolerance of it, so it is deep. In the
 * end each facet must clear the far corners of its neighbours, by the margin times the most facets
 * at one vertex. So every vertex leads its neighbours along the sum of its facets' unit normals.
 */
final class SmallPolytope {
  private static final int NONE = -1;

  private static final int WIDEST_FAN = 1 << 7;

  private final double[] x;
  private final double margin;
  private final SmallHull.Repeats repeats;

  /** By row, the next in its facet's list. */
  private final int[] next;

  /** By vertex, the new facet whose first corner it is. */
  private final int[] fanAt;

  private int[] mesh = new int[0];

  /** By facet, its normal and its offset. */
  private double[] planes = new double[0];

  /**
   * By facet, the first row of its list, which is the furthest, and that row's height, or -1 once
   * the facet has gone.
   */
  private int[] heads = new int[0];

  private double[] heights = new double[0];

  /** The facets that the point being added sees, and then those of its fan. */
  private int[] cavity = new int[0];

  /** The twins of the edges around the cavity. */
  private int[] horizon = new int[0];

  /** By facet, the last row that was tested against it on its way to the horizon, plus one. */
  private int[] testedBy = new int[0];

  private int facets;

  SmallPolytope(double[] coordinates, double margin, SmallHull.Repeats repeats) {
    x = coordinates;
    this.margin = margin;
    this.repeats = repeats;
    next = new int[x.length / 3];
    fanAt = new int[next.length];
    grow(Math.min(2 * next.length + 4, 32 + next.length / 2));
  }

  private void grow(int capacity) {
    mesh = Arrays.copyOf(mesh, Mesh.STRIDE * capacity);
    planes = Arrays.copyOf(planes, 4 * capacity);
    heads = Arrays.copyOf(heads, capacity);
    heights = Arrays.copyOf(heights, capacity);
    cavity = new int[capacity];
    horizon = new int[3 * capacity];
    testedBy = Arrays.copyOf(testedBy, capacity);
  }

  /** The vertices; null after a close call. */
  int @Nullable [] vertices() {
    boolean clear = start();
    for (boolean added = true; clear && added; ) {
      added = false;
      for (int facet = 0; clear && facet < facets; facet++) {
        if (heads[facet] != NONE) {
          clear = add(facet);
          added = true;
        }
      }
    }
    return clear ? convexVertices() : null;
  }

  private double height(int facet, int row) {
    int at = 4 * facet;
    return planes[at] * x[3 * row]
        + planes[at + 1] * x[3 * row + 1]
        + planes[at + 2] * x[3 * row + 2]
        - planes[at + 3];
  }

  private void setFacet(int facet, int a, int b, int c) {
    mesh[Mesh.STRIDE * facet] = a;
    mesh[Mesh.STRIDE * facet + 1] = b;
    mesh[Mesh.STRIDE * facet + 2] = c;
    double bx = x[3 * b] - x[3 * a];
    double by = x[3 * b + 1] - x[3 * a + 1];
    double bz = x[3 * b + 2] - x[3 * a + 2];
    double cx = x[3 * c] - x[3 * a];
    double cy = x[3 * c + 1] - x[3 * a + 1];
    double cz = x[3 * c + 2] - x[3 * a + 2];
    double nx = by * cz - bz * cy;
    double ny = bz * cx - bx * cz;
    double nz = bx * cy - by * cx;
    planes[4 * facet] = nx;
    planes[4 * facet + 1] = ny;
    planes[4 * facet + 2] = nz;
    planes[4 * facet + 3] = nx * x[3 * a] + ny * x[3 * a + 1] + nz * x[3 * a + 2];
    heads[facet] = NONE;
    heights[facet] = 0;
  }

  /**
   * Starts from the ends of the x axis, the row furthest from their line, and that from their
   * plane.
   */
  private boolean start() {
    int a = 0;
    int b = 0;
    // The scaling puts the least x at 0.
    double right = x[0];
    for (int row = next.length - 1; row >= 0; row--) {
      a = x[3 * row] == 0 ? row : a;
      if (x[3 * row] >= right) {
        right = x[3 * row];
        b = row;
      }
    }
    int c = furthestFromLine(a, b);
    setFacet(0, a, c, b);
    int d = 0;
    double greatest = 0;
    for (int row = 0; row < next.length; row++) {
      next[row] = row + 1 < next.length ? row + 1 : NONE;
      double height = Math.abs(height(0, row));
      if (height > greatest) {
        greatest = height;
        d = row;
      }
    }
    int[] corners = height(0, d) < 0 ? new int[] {a, b, c, d} : new int[] {b, a, c, d};
    for (; facets < 4; facets++) {
      int at = 3 * facets;
      setFacet(
          facets,
          corners[Mesh.TETRAHEDRON[at]],
          corners[Mesh.TETRAHEDRON[at + 1]],
          corners[Mesh.TETRAHEDRON[at + 2]]);
      cavity[facets] = facets;
    }
    Mesh.joinTetrahedron(mesh);
    return greatest > margin && distribute(0, 4);
  }

  /**
   * The line rises by 1 along x, so sliding along it changes distances by a factor of at most √3.
   */
  private int furthestFromLine(int a, int b) {
    double slopeY = x[3 * b + 1] - x[3 * a + 1];
    double slopeZ = x[3 * b + 2] - x[3 * a + 2];
    int furthest = a;
    double greatest = 0;
    for (int row = 0; row < next.length; row++) {
      double dy = x[3 * row + 1] - x[3 * a + 1] - slopeY * x[3 * row];
      double dz = x[3 * row + 2] - x[3 * a + 2] - slopeZ * x[3 * row];
      if (dy * dy + dz * dz > greatest) {
        greatest = dy * dy + dz * dz;
        furthest = row;
      }
    }
    return furthest;
  }

  /** Adds the furthest row of a facet. */
  private boolean add(int first) {
    if (facets + 2 > heads.length) {
      grow(2 * heads.length);
    }
    int point = heads[first];
    int size = 1;
    int edges = 0;
    int orphans = NONE;
    cavity[0] = first;
    testedBy[first] = point + 1;
    long close = 0;
    for (int i = 0; i < size; i++) {
      orphans = prepend(heads[cavity[i]], orphans, point);
      for (int k = 0; k < 3; k++) {
        // Both lists take the entry, and sign bits say which keeps it: a branch would be guessed
        // badly.
        int twin = mesh[Mesh.STRIDE * cavity[i] + Mesh.TWINS + k];
        int neighbour = Mesh.facet(twin);
        double height = height(neighbour, point);
        int hidden = (int) (Double.doubleToRawLongBits(height) >>> 63);
        close |= Double.doubleToRawLongBits(Math.abs(height) - margin);
        horizon[edges] = twin;
        edges += hidden;
        cavity[size] = neighbour;
        size += (-(testedBy[neighbour] ^ (point + 1)) >>> 31) & ~hidden;
        testedBy[neighbour] = point + 1;
      }
    }
    if (close < 0 || edges > Math.min(size + 2, WIDEST_FAN)) {
      return false;
    }
    for (int i = edges; i < size; i++) {
      heads[cavity[i]] = NONE;
      heights[cavity[i]] = -1;
    }
    cavity[size] = facets;
    cavity[size + 1] = facets + 1;
    facets += Math.max(0, edges - size);
    for (int i = 0; i < edges; i++) {
      int from = Mesh.origin(mesh, Mesh.next(horizon[i]));
      setFacet(cavity[i], from, Mesh.origin(mesh, horizon[i]), point);
      Mesh.join(mesh, Mesh.edge(cavity[i], 0), horizon[i]);
      fanAt[from] = cavity[i];
    }
    for (int i = 0; i < edges; i++) {
      Mesh.join(
          mesh, Mesh.edge(cavity[i], 1), Mesh.edge(fanAt[mesh[Mesh.STRIDE * cavity[i] + 1]], 2));
    }
    return distribute(orphans, edges);
  }

  /** Moves the rows of one list, but for one, to the front of another. */
  private int prepend(int list, int others, int omitted) {
    int front = others;
    for (int row = list == omitted ? next[list] : list; row != NONE; ) {
      int following = next[row];
      next[row] = front;
      front = row;
      row = following;
    }
    return front;
  }

  /** Hands each row of a list to a new facet that it is beyond, or drops it. */
  private boolean distribute(int list, int count) {
    for (int row = list, following; row != NONE; row = following) {
      following = next[row];
      int facet = highest(row, count);
      double height = height(facet, row);
      if (height > margin) {
        enlist(facet, row, height);
      } else if (height >= -margin - FacetBounds.rankingError(WIDEST_FAN)
          && !repeatsCorner(row, count)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The new facet that a row is highest above, to within {@link FacetBounds#rankingError}. Positive
   * numbers order as their bits do, whose lowest carry the index, so that no branch depends on a
   * height.
   */
  private int highest(int row, int count) {
    double rowX = x[3 * row];
    double rowY = x[3 * row + 1];
    double rowZ = x[3 * row + 2];
    long best = 0;
    for (int i = 0; i < count; i++) {
      int at = 4 * cavity[i];
      double raised =
          planes[at] * rowX + planes[at + 1] * rowY + planes[at + 2] * rowZ - planes[at + 3] + 4;
      long gain = ((Double.doubleToRawLongBits(raised) & -WIDEST_FAN) | i) - best;
      best += gain & ~(gain >> 63);
    }
    return cavity[(int) best & (WIDEST_FAN - 1)];
  }

  /** Equal rows move together, and only the first of them can head a list. */
  private void enlist(int facet, int row, double height) {
    int head = heads[facet];
    if (height > heights[facet] || (height == heights[facet] && row < head)) {
      heights[facet] = height;
      heads[facet] = row;
      next[row] = head;
    } else {
      next[row] = next[head];
      next[head] = row;
    }
  }

  private boolean repeatsCorner(int row, int count) {
    for (int i = 0; i < count; i++) {
      int corner = mesh[Mesh.STRIDE * cavity[i] + 2];
      int first = mesh[Mesh.STRIDE * cavity[i]];
      if (row == corner || row == first || repeats.test(row, corner) || repeats.test(row, first)) {
        return true;
      }
    }
    return false;
  }

  private int @Nullable [] convexVertices() {
    Arrays.fill(fanAt, 0);
    int[] vertices = new int[facets + 1];
    int count = 0;
    int degree = 0;
    double flattest = Double.NEGATIVE_INFINITY;
    for (int facet = 0; facet < facets; facet++) {
      for (int k = 0; k < 3 && heights[facet] >= 0; k++) {
        int vertex = mesh[Mesh.STRIDE * facet + k];
        vertices[count] = vertex;
        count += fanAt[vertex] == 0 ? 1 : 0;
        degree = Math.max(degree, ++fanAt[vertex]);
        int twin = mesh[Mesh.STRIDE * facet + Mesh.TWINS + k];
        flattest = Math.max(flattest, height(facet, Mesh.origin(mesh, Mesh.previous(twin))));
      }
    }
    return flattest < -margin * degree ? Arrays.copyOf(vertices, count) : null;
  }
}
