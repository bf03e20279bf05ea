package dev.hyperhull.polytope.surface;

import static dev.hyperhull.polytope.surface.SimplexPool.NONE;
import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * The exact boundary in any dimension, by adding one vertex after another, in an {@link
 * InsertionOrder}.
 *
 * <p>Each vertex that is still to come waits in the list of one simplex that it is strictly over.
 * Adding it removes all such simplices, and joins it to the ridges around them. A simplex in whose
 * plane it lies stays, so a new simplex is never degenerate. The work is sequential.
 */
final class BeneathBeyond {
  private final VertexShadow shadow;
  private final int dimension;
  private final Workers workers;
  private final SimplexPool simplices;
  private final PolarPlanes planes;
  private final RidgeTable ridges;

  /** By waiting vertex, the next in its list, and the simplex of that list. */
  private final int[] next;

  private final int[] below;
  private final int[] order;

  private final IntArrayList visible = new IntArrayList();

  /** The ridges around the visible simplices: each as such a simplex and the corner opposite. */
  private final IntArrayList horizon = new IntArrayList();

  private int[] fan;
  private int added;

  BeneathBeyond(VertexShadow shadow, RoundFrame frame, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.workers = workers;
    dimension = shadow.dimension();
    simplices = new SimplexPool(dimension, limit);
    planes = new PolarPlanes(shadow, frame, simplices);
    ridges = new RidgeTable(shadow.size());
    next = new int[shadow.size()];
    below = new int[shadow.size()];
    Arrays.fill(below, NONE);
    order = InsertionOrder.of(frame);
    fan = RowLists.upTo(dimension + 1);
  }

  Triangulation build() {
    start();
    BitSet base = RowLists.asSet(shadow.base());
    for (int vertex = 0; vertex < shadow.size(); vertex++) {
      if (!base.get(vertex)) {
        assign(vertex, dimension + 1);
      }
    }
    for (int vertex : order) {
      if (below[vertex] != NONE) {
        workers.report("building facets", ++added, shadow.size() - dimension - 1);
        add(vertex, below[vertex]);
      }
    }
    return simplices.compact();
  }

  /** Simplex i is the base without its corner i. Their orientations alternate. */
  private void start() {
    simplices.reserve(dimension + 1, 0);
    planes.reserve();
    for (int i = 0; i <= dimension; i++) {
      fillFirst(simplices.add(), false);
    }
    int orientation = dimension == 1 ? 0 : planes.orientation(0);
    for (int i = 0; i <= dimension; i++) {
      fillFirst(i, (i % 2 == 0 ? orientation : -orientation) < 0);
    }
  }

  private void fillFirst(int simplex, boolean swapped) {
    for (int k = 0; k < dimension; k++) {
      int from = swapped && k < 2 ? 1 - k : k;
      int corner = from < simplex ? from : from + 1;
      simplices.setCorner(simplex, k, shadow.base()[corner]);
      simplices.setAcross(simplex, k, corner);
    }
  }

  /** Puts a vertex in the list of a new simplex. One that is over none is inside the hull. */
  private void assign(int vertex, int count) {
    below[vertex] = NONE;
    for (int i = 0; i < count; i++) {
      if (planes.height(fan[i], vertex) > 0) {
        below[vertex] = fan[i];
        next[vertex] = simplices.head(fan[i]);
        simplices.setHead(fan[i], vertex);
        return;
      }
    }
  }

  private void add(int apex, int first) {
    findHorizon(apex, first);
    int count = horizon.size() / 2;
    simplices.reserve(count, visible.size());
    planes.reserve();
    fan = fan.length < count ? new int[2 * count] : fan;
    for (int i = 0; i < count; i++) {
      int old = horizon.getInt(2 * i);
      int corner = horizon.getInt(2 * i + 1);
      int hidden = simplices.across(old, corner);
      fan[i] = simplices.addLike(old, corner, apex);
      simplices.setAcross(fan[i], corner, hidden);
      simplices.replaceNeighbour(hidden, old, fan[i]);
      planes.blend(fan[i], old, hidden);
    }
    if (!linkCone(count)) {
      ridges.redraw();
      if (!linkCone(count)) {
        throw new IllegalStateException("a ridge lies in more than two simplices");
      }
    }
    for (int i = 0; i < visible.size(); i++) {
      int vertex = simplices.head(visible.getInt(i));
      simplices.remove(visible.getInt(i));
      while (vertex != NONE) {
        int following = next[vertex];
        if (vertex != apex) {
          workers.checkpoint();
          assign(vertex, count);
        }
        vertex = following;
      }
    }
  }

  /**
   * Marks the simplices that the apex is over with the step's number, and those around with minus
   * it.
   */
  private void findHorizon(int apex, int first) {
    visible.clear();
    horizon.clear();
    planes.height(first, apex);
    simplices.mark(first, added);
    visible.addInt(first);
    for (int i = 0; i < visible.size(); i++) {
      if (i % (ITEMS_PER_TASK / 64) == 0) {
        workers.checkpoint();
      }
      int simplex = visible.getInt(i);
      for (int k = 0; k < dimension; k++) {
        int neighbour = simplices.across(simplex, k);
        int mark = simplices.mark(neighbour);
        if (Math.abs(mark) != added) {
          mark = planes.height(neighbour, apex) > 0 ? added : -added;
          simplices.mark(neighbour, mark);
          if (mark > 0) {
            visible.addInt(neighbour);
          }
        }
        if (mark < 0) {
          horizon.addInt(simplex);
          horizon.addInt(k);
        }
      }
    }
  }

  /** Joins the new simplices to each other; false after a clash of keys. */
  private boolean linkCone(int count) {
    ridges.reset(count * (dimension - 1));
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(dimension);
    for (int i = 0; i < count; i++) {
      int simplex = fan[i];
      int apexCorner = horizon.getInt(2 * i + 1);
      long key = 0;
      for (int k = 0; k < dimension; k++) {
        key += ridges.number(simplices.corner(simplex, k));
      }
      for (int k = 0; k < dimension; k++) {
        if (k != apexCorner) {
          long ridge = key - ridges.number(simplices.corner(simplex, k));
          int partner = ridges.partner(ridge, simplex << bits | k);
          if (partner == RidgeTable.THIRD) {
            return false;
          }
          if (partner != RidgeTable.FIRST) {
            simplices.setAcross(simplex, k, partner >>> bits);
            simplices.setAcross(partner >>> bits, partner & ((1 << bits) - 1), simplex);
          }
        }
      }
    }
    return true;
  }
}
