package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * A {@link TetWalk} for many targets on a mesh that stands still. A target's weight on each corner
 * of a facet is a linear form in its offset from the centre, so with those forms in a table a step
 * is four short products. Their error is that of the whole box, so where the mesh is fine beside
 * that, the walk proper takes over.
 */
final class FacetForms {
  /** A facet has four forms, and then the determinant of its corners' offsets. */
  private static final int STRIDE = 17;

  /** The most slots that a table holds. */
  static final int MOST_SLOTS = PointStore.MAX_ROWS / STRIDE;

  /** The bits of a key that belong to the first of four axes. */
  private static final long FIRST_AXIS = 0x1111_1111_1111_1111L;

  /** A key has this many for each, of which the lowest give way to a slot. */
  private static final int KEY_BITS = 15;

  private final TetMesh mesh;
  private final double[] centre;
  private final double[] forms;

  FacetForms(TetMesh mesh, Workers workers) {
    this.mesh = mesh;
    centre = mesh.centre;
    forms = new double[STRIDE * mesh.slots];
    workers.forRanges(
        "locating",
        mesh.slots,
        WALKS_PER_TASK,
        (from, to) -> {
          double[] offsets = new double[16];
          for (int facet = from; facet < to; facet++) {
            if (mesh.isLive(facet)) {
              fill(facet, offsets);
            }
          }
        });
  }

  private void fill(int facet, double[] offsets) {
    for (int corner = 0; corner < 4; corner++) {
      int at = 4 * mesh.corner(facet, corner);
      offsets[4 * corner] = mesh.coordinates[at] - centre[0];
      offsets[4 * corner + 1] = mesh.coordinates[at + 1] - centre[1];
      offsets[4 * corner + 2] = mesh.coordinates[at + 2] - centre[2];
      offsets[4 * corner + 3] = mesh.coordinates[at + 3] - centre[3];
    }
    for (int corner = 0; corner < 4; corner++) {
      Orientation4.cross(
          offsets,
          4 * TetMesh.OTHERS[3 * corner],
          4 * TetMesh.OTHERS[3 * corner + 1],
          4 * TetMesh.OTHERS[3 * corner + 2],
          forms,
          STRIDE * facet + 4 * corner);
    }
    forms[STRIDE * facet + 16] = Vectors.dot(forms, STRIDE * facet, offsets, 0, 4);
  }

  /**
   * As {@link TetWalk#to}, with the same results left in the walk, but for a height that is a share
   * of the centre's depth.
   */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  int walk(TetWalk walk, double[] targets, int at, int start) {
    double p0 = targets[at] - centre[0], p1 = targets[at + 1] - centre[1];
    double p2 = targets[at + 2] - centre[2], p3 = targets[at + 3] - centre[3];
    double error = mesh.error;
    double[] f = forms;
    for (int facet = mesh.liveNear(start); ; ) {
      int i = STRIDE * facet;
      double wa = f[i] * p0 + f[i + 1] * p1 + (f[i + 2] * p2 + f[i + 3] * p3);
      double wb = f[i + 4] * p0 + f[i + 5] * p1 + (f[i + 6] * p2 + f[i + 7] * p3);
      double wc = f[i + 8] * p0 + f[i + 9] * p1 + (f[i + 10] * p2 + f[i + 11] * p3);
      double wd = f[i + 12] * p0 + f[i + 13] * p1 + (f[i + 14] * p2 + f[i + 15] * p3);
      double excess = wa + wb + (wc + wd) - f[i + 16];
      if (excess > PredicateBounds.excessError(error)) {
        walk.height = excess / (f[i + 16] + error);
        return facet;
      }
      // Negative numbers order as their bits do without a sign. The lowest two carry the corner.
      long worst = Math.max(Math.max(key(wa, 0), key(wb, 1)), Math.max(key(wc, 2), key(wd, 3)));
      if (worst > key(-error, 3)) {
        facet = mesh.across(facet, (int) worst & 3);
        continue;
      }
      double room = -excess - PredicateBounds.excessError(error);
      if ((room > 0 || walk.within) && wa > error && wb > error && wc > error && wd > error) {
        walk.height = 0;
        walk.depth = Math.max(0, room) / (f[i + 16] + error);
        return facet;
      }
      facet = walk.to(targets, at, facet);
      walk.height = walk.height > 0 ? walk.height / (forms[STRIDE * facet + 16] + error) : 0;
      return facet;
    }
  }

  /** Grows as a weight falls below 0, and is negative for one above. */
  private static long key(double weight, int corner) {
    return ((Double.doubleToRawLongBits(weight) ^ Long.MIN_VALUE) & -4) | corner;
  }

  /**
   * By slot, its place on a Z-shaped curve through the facets' normals. Those of neighbours are
   * near each other, however long and thin the facets are. A normal is measured by its products
   * with the first four vertices, which no affine map changes, and which lie from about -4 to 1.
   */
  int[] ranks(Workers workers) {
    long[] keys = new long[mesh.slots];
    long slotMask = KeySort.indexMask(keys.length);
    double[] corners = new double[16];
    Arrays.setAll(corners, at -> mesh.coordinates[at] - centre[at & 3]);
    workers.forRanges(
        "sorting",
        keys.length,
        WALKS_PER_TASK,
        (from, to) -> {
          double[] normal = new double[4];
          for (int slot = from; slot < to; slot++) {
            keys[slot] = ((place(slot, corners, normal) << 3) & ~slotMask) | slot;
          }
        });
    long[] sorted = KeySort.sorted(keys, workers);
    int[] ranks = new int[sorted.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[(int) (sorted[rank] & slotMask)] = rank;
    }
    return ranks;
  }

  private long place(int slot, double[] corners, double[] normal) {
    for (int axis = 0, i = STRIDE * slot; axis < 4; axis++, i++) {
      normal[axis] = forms[i] + forms[i + 4] + forms[i + 8] + forms[i + 12];
    }
    long place = 0;
    for (int k = 0; k < 4; k++) {
      double product = Vectors.dot(normal, 0, corners, 4 * k, 4) / forms[STRIDE * slot + 16];
      int cell = Math.clamp((int) ((1 - product) * (1 << KEY_BITS) / 5), 0, (1 << KEY_BITS) - 1);
      place |= Long.expand(cell, FIRST_AXIS << k);
    }
    return place;
  }
}
