package dev.hyperhull.polytope.low;

import static dev.hyperhull.polytope.low.Orientation.signBit;
import static dev.hyperhull.tuning.FacetTuning.LONGEST_WALK;
import static dev.hyperhull.tuning.FacetTuning.MOST_CELL_BITS;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.kernel.Vectors;

/**
 * Cuts a hull into simplices, each from one <i>apex</i> to a facet, and finds the one that holds a
 * point. A table by direction gives a facet to start from, and a short walk does the rest. It works
 * in float64, in a round frame with the apex as origin. Immutable.
 */
final class SectorTable {
  static final int NOT_FOUND = -1;

  /** For each corner the normal of the opposite side, and then the determinant of the corners. */
  static final int STRIDE = 10;

  final boolean solid;
  final double[] sectors;

  /** By facet, the three that lie across its sides. */
  final int[] across;

  /** A line of cells has 2 to this power. The plane has two lines, for the signs of y. */
  final int bits;

  /** By cell, the facet to start from. */
  final int[] starts;

  /** By cell, a sum of magnitudes below which every offset in its directions is inside the hull. */
  final float[] reaches;

  /** The greatest magnitude of a vertex's coordinate. */
  final double extent;

  /** The error of a determinant or a mass, for an offset whose magnitudes sum to three extents. */
  final double error;

  /**
   * The table for a hull whose vertices lie at these offsets from the apex, three for each.
   *
   * @param cells about how many directions to tell apart
   */
  SectorTable(Boundary hull, double[] offsets, int cells) {
    this(hull, offsets, NOT_FOUND, cells);
  }

  /**
   * The same where the apex is a vertex. The facets there have flat sectors, and a walk that would
   * enter one has left the hull's directions and ends.
   */
  SectorTable(Boundary hull, double[] offsets, int apex, int cells) {
    int dimension = hull.vertices().dimension();
    solid = dimension == 3;
    sectors = new double[STRIDE * hull.facets()];
    across = new int[3 * hull.facets()];
    int first = 0;
    double[][] corners = {new double[3], new double[3], {0, 0, 1}};
    for (int facet = 0; facet < hull.facets(); facet++) {
      for (int k = 0; k < dimension; k++) {
        System.arraycopy(offsets, 3 * hull.corner(facet, k), corners[k], 0, 3);
        int next = hull.across(facet, k);
        across[3 * facet + k] = apex >= 0 && hasCorner(hull, next, apex) ? NOT_FOUND : next;
      }
      first = apex >= 0 && !hasCorner(hull, facet, apex) ? facet : first;
      for (int k = 0; k < dimension; k++) {
        double[] side = Vectors.cross(corners[(k + 1) % 3], corners[(k + 2) % 3]);
        System.arraycopy(side, 0, sectors, STRIDE * facet + 3 * k, 3);
      }
      sectors[STRIDE * facet + 9] = Vectors.dot(sectors, STRIDE * facet, corners[0], 0, 3);
    }
    double largest = 1;
    for (double offset : offsets) {
      largest = Math.max(largest, Math.abs(offset));
    }
    extent = largest;
    error = PredicateBounds.spaceError(6 * extent * extent * extent);
    int cellBits = Math.clamp(KeySort.indexBits(cells), 4, MOST_CELL_BITS);
    bits = solid ? cellBits / 2 : cellBits - 1;
    starts = new int[solid ? 1 << (2 * bits) : 2 << bits];
    reaches = new float[starts.length];
    fillCells(first);
  }

  private static boolean hasCorner(Boundary hull, int facet, int vertex) {
    int last = hull.vertices().dimension() - 1;
    return hull.corner(facet, 0) == vertex
        || hull.corner(facet, 1) == vertex
        || hull.corner(facet, last) == vertex;
  }

  long bytes() {
    return (long) Double.BYTES * sectors.length
        + Integer.BYTES * (across.length + 2L * starts.length);
  }

  /**
   * A cell's corners span its directions, also where the octahedron's fold crosses it. So by
   * convexity the hull reaches as far in the whole cell as it does at the nearest corner.
   */
  private void fillCells(int first) {
    int side = 1 << bits;
    double[] masses = new double[4];
    float[] before = new float[side + 1];
    float[] corners = new float[side + 1];
    for (int line = 0; line <= (solid ? side : 1); line++) {
      int facet = line == 0 ? first : starts[(line - 1) << bits];
      for (int place = 0; place <= side; place++) {
        double u = 2.0 * place / side - 1;
        double v = solid ? 2.0 * line / side - 1 : (1 - 2 * line) * (1 - Math.abs(u));
        double z = solid ? 1 - Math.abs(u) - Math.abs(v) : 0;
        double fold = Math.min(z, 0);
        int found =
            walk(
                facet,
                Math.copySign(Math.abs(u) + fold, u),
                Math.copySign(Math.abs(v) + fold, v),
                z,
                masses);
        facet = found == NOT_FOUND ? facet : found;
        corners[place] = found == NOT_FOUND ? 0 : (float) Math.max(0, reach(masses));
        if (place < side && line << bits < starts.length) {
          starts[line << bits | place] = facet;
        }
      }
      for (int place = 0; place < side && (line > 0 || !solid); place++) {
        float reach = Math.min(corners[place], corners[place + 1]);
        reaches[(solid ? line - 1 : line) << bits | place] =
            solid ? Math.min(reach, Math.min(before[place], before[place + 1])) : reach;
      }
      System.arraycopy(corners, 0, before, 0, side + 1);
    }
  }

  /**
   * By how much an offset with these masses can be stretched and stay inside the hull; 0 if
   * rounding leaves its sector in doubt. Each mass and the determinant may err, and one error is to
   * spare.
   */
  private double reach(double[] masses) {
    return masses[0] > error && masses[1] > error && (masses[2] > error || !solid)
        ? (masses[3] - 2 * error) / (masses[0] + masses[1] + masses[2] + 3 * error)
        : 0;
  }

  /**
   * The facet whose sector seems to hold an offset from the apex. Writes a <i>mass</i> for each
   * corner, 0 for the third in the plane, and then the determinant. A corner's barycentric weight
   * is its mass over that, and the apex has the rest.
   */
  int locate(double x, double y, double z, double[] masses) {
    double scale = 1 / (Math.abs(x) + Math.abs(y) + Math.abs(z));
    int line = solid ? DirectionCurve.cell(y, z, scale, bits) : signBit(y);
    return walk(starts[line << bits | DirectionCurve.cell(x, z, scale, bits)], x, y, z, masses);
  }

  /**
   * For each set of sides that an offset is past, two bits that name the one to cross: the first or
   * the last. The Thue-Morse sequence picks which, since it has no period to circle with.
   */
  static int choices(int step) {
    return Integer.bitCount(step) % 2 == 0 ? 0b00_01_00_10_00_01_00_00 : 0b10_10_10_10_01_01_00_00;
  }

  /** Writes the masses of an offset in one facet's sector, as {@link #locate} does. */
  void masses(int facet, double[] offset, double[] masses) {
    for (int k = 0; k < 3; k++) {
      masses[k] = Vectors.dot(sectors, STRIDE * facet + 3 * k, offset, 0, 3);
    }
  }

  private int walk(int start, double x, double y, double z, double[] masses) {
    int facet = start;
    for (int step = 0; step < LONGEST_WALK && facet != NOT_FOUND; step++) {
      int at = STRIDE * facet;
      double a = sectors[at] * x + sectors[at + 1] * y + sectors[at + 2] * z;
      double b = sectors[at + 3] * x + sectors[at + 4] * y + sectors[at + 5] * z;
      double c = sectors[at + 6] * x + sectors[at + 7] * y + sectors[at + 8] * z;
      int exits = signBit(a + error) | signBit(b + error) << 1 | signBit(c + error) << 2;
      if (exits == 0) {
        masses[0] = a;
        masses[1] = b;
        masses[2] = c;
        masses[3] = sectors[at + 9];
        return facet;
      }
      facet = across[3 * facet + ((choices(step) >> (2 * exits)) & 3)];
    }
    return NOT_FOUND;
  }
}
