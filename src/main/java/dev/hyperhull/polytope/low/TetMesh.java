package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FACETS_PER_VERTEX;
import static dev.hyperhull.tuning.FacetTuning.FEW_FACETS;
import static dev.hyperhull.tuning.FacetTuning.HEAP_PER_FACET;
import static dev.hyperhull.tuning.FacetTuning.MOST_FACETS_PER_VERTEX;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;

/**
 * A growing mesh of tetrahedra, which are the facets of a hull in four dimensions. Facet f has its
 * four corners in {@link #cells} from {@code 8 * f} on, and then the twins of its four ridges.
 * Ridge k is the triangle opposite corner k, and is named by {@code 4 * f + k}; its <i>twin</i> is
 * the same triangle in the neighbouring facet. The corners' offsets from an inner point have a
 * positive determinant.
 *
 * <p>A facet's slot passes to one of those that replace it, or else is left free and names one. So
 * an old slot is always a good place to start a walk.
 */
final class TetMesh {
  static final int STRIDE = 8;
  static final int TWINS = 4;

  /** The most slots that one array holds. */
  static final int MOST_SLOTS = PointStore.MAX_ROWS / STRIDE;

  /**
   * By corner, the other three, in an order that keeps the determinant's sign with that one last.
   */
  static final int[] OTHERS = {2, 1, 3, 0, 2, 3, 1, 0, 3, 0, 1, 2};

  /** A point strictly inside. */
  final double[] centre;

  /** The error of any determinant of differences of the points. */
  final double error;

  /** Whether every such determinant that is within its error of 0 is 0, as for small integers. */
  final boolean onLattice;

  /** Those of the points, by axis. */
  final double[] ranges = new double[4];

  int[] cells;
  int slots;

  /**
   * By vertex, its coordinates. A <i>vertex</i> here is any point that was offered, whether or not
   * it is in the mesh.
   */
  double[] coordinates;

  /** By vertex, a slot near it. */
  int[] homes = new int[5];

  int vertices;

  /** The mesh of a simplex, for points in a box. */
  TetMesh(StartSimplex start, PackedPoints points, BoundingBox box) {
    centre = start.centre();
    // Each of a determinant's 24 terms takes one factor from each axis.
    double permanent = 24;
    for (int axis = 0; axis < 4; axis++) {
      ranges[axis] = box.high()[axis] - box.low()[axis];
      permanent *= ranges[axis];
    }
    error = PredicateBounds.fourError(permanent) + PredicateBounds.underflow();
    onLattice = isCoarse(points, 2 * error);
    coordinates = start.corners().coordinates();
    vertices = 5;
    slots = 5;
    cells = new int[STRIDE * slots];
    // Facet f lacks vertex f. Putting vertex 4 in its place turns the sign, and a swap turns it
    // back.
    for (int facet = 0; facet < slots; facet++) {
      for (int k = 0; k < 4; k++) {
        cells[STRIDE * facet + (facet < 4 && k < 2 ? 1 - k : k)] = k == facet ? 4 : k;
      }
    }
    for (int facet = 0; facet < slots; facet++) {
      for (int k = 0; k < 4; k++) {
        int neighbour = corner(facet, k);
        cells[STRIDE * facet + TWINS + k] = 4 * neighbour + placeOf(facet, neighbour);
      }
    }
  }

  /** Whether the points lie on a grid of powers of two, whose cells have more than this volume. */
  private static boolean isCoarse(PackedPoints points, double volume) {
    double[] steps = {8, 8, 8, 8};
    double[] x = points.coordinates();
    for (int at = 0; at < x.length; at++) {
      while (x[at] / steps[at & 3] != Math.rint(x[at] / steps[at & 3])
          || (x[at] != 0 && Math.abs(x[at]) < steps[at & 3])) {
        steps[at & 3] /= 2;
        if (steps[0] * steps[1] * steps[2] * steps[3] <= volume) {
          return false;
        }
      }
    }
    return true;
  }

  /** Where {@link #cells} holds the corner opposite a ridge. */
  static int slot(int ridge) {
    return ridge + (ridge & -4);
  }

  int corner(int facet, int corner) {
    return cells[STRIDE * facet + corner];
  }

  /** The facet that shares all corners of this one but the given one. */
  int across(int facet, int corner) {
    return cells[STRIDE * facet + TWINS + corner] >> 2;
  }

  /** Which corner of a facet one of its vertices is. */
  int placeOf(int vertex, int facet) {
    int corner = 0;
    while (corner(facet, corner) != vertex) {
      corner++;
    }
    return corner;
  }

  boolean isLive(int facet) {
    return cells[STRIDE * facet] >= 0;
  }

  void free(int facet, int successor) {
    cells[STRIDE * facet] = ~successor;
  }

  /** The facet in a slot, or one that has replaced it. */
  int liveNear(int slot) {
    int facet = slot;
    while (!isLive(facet)) {
      facet = ~cells[STRIDE * facet];
    }
    return facet;
  }

  /** Adds vertices that are yet to be inserted. */
  void offer(PackedPoints points, int[] slotsNear) {
    coordinates = Arrays.copyOf(coordinates, 4 * (vertices + points.size()));
    System.arraycopy(points.coordinates(), 0, coordinates, 4 * vertices, 4 * points.size());
    homes = RowLists.concat(homes, slotsNear);
    vertices += points.size();
  }

  int capacity() {
    return cells.length / STRIDE;
  }

  /**
   * Makes room for this many more slots; false if those would be too many for the vertices or for
   * the heap.
   */
  boolean reserve(int more) {
    if (more <= capacity() - slots) {
      return true;
    }
    long most =
        Math.min(
            Math.min(MOST_SLOTS, FEW_FACETS + (long) MOST_FACETS_PER_VERTEX * vertices),
            Runtime.getRuntime().maxMemory() / HEAP_PER_FACET);
    long needed = (long) slots + more;
    if (needed > most) {
      return false;
    }
    long wanted = Math.max(needed + needed / 2, (long) FACETS_PER_VERTEX * vertices);
    cells = Arrays.copyOf(cells, STRIDE * (int) Math.min(most, wanted));
    return true;
  }

  /** Fills the free slots with the last facets, and moves some slots that are in use along. */
  void compact(int[] facetsInUse, int count) {
    for (int i = 0; i < count; i++) {
      facetsInUse[i] = liveNear(facetsInUse[i]);
    }
    for (int hole = 0; hole < slots; hole++) {
      while (!isLive(slots - 1)) {
        slots--;
      }
      if (hole < slots && !isLive(hole)) {
        System.arraycopy(cells, STRIDE * --slots, cells, STRIDE * hole, STRIDE);
        free(slots, hole);
        for (int k = 0; k < 4; k++) {
          cells[slot(cells[STRIDE * hole + TWINS + k]) + TWINS] = 4 * hole + k;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      facetsInUse[i] = liveNear(facetsInUse[i]);
    }
  }
}
