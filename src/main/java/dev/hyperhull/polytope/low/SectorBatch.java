package dev.hyperhull.polytope.low;

import static dev.hyperhull.polytope.low.Orientation.signBit;
import static dev.hyperhull.tuning.FacetTuning.LONGEST_WALK;

/**
 * Tests many offsets against a {@link SectorTable} at once. Each step is a loop over all of them
 * with no branch that depends on the data: the compiler vectorises some, and in the others loads
 * overlap. An offset that is not a number is never found inside. For use by one thread.
 */
final class SectorBatch {
  /** The offsets, which the caller fills. */
  final double[] x;

  final double[] y;
  final double[] z;

  /** After {@link #sift}, the offsets that were not found inside, ascending. */
  final int[] left;

  private final SectorTable table;

  /**
   * By offset, the sum of its magnitudes, and its distances from the middle of the table in cells.
   */
  private final double[] sums;

  private final double[] us;
  private final double[] vs;

  /** By offset, the facet that its walk has come to; negative once it is known to be inside. */
  private final int[] facets;

  private final int[] walking;

  SectorBatch(SectorTable table, int capacity) {
    this.table = table;
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    sums = new double[capacity];
    us = new double[capacity];
    vs = new double[capacity];
    left = new int[capacity];
    facets = new int[capacity];
    walking = new int[capacity];
  }

  /**
   * Drops the offsets that lie in the hull after it has shrunk toward the apex, and returns how
   * many are left.
   *
   * @param coarselyShrunk the share of a cell's reach that counts; not negative
   */
  int sift(int count, double shrunk, double coarselyShrunk) {
    for (int i = 0; i < count; i++) {
      sums[i] = Math.abs(x[i]) + Math.abs(y[i]) + Math.abs(z[i]);
    }
    unfold(x, us, count);
    if (table.solid) {
      unfold(y, vs, count);
    }
    int past = pastReach(count, coarselyShrunk);
    int near = 0;
    for (int i = 0; i < past; i++) {
      facets[left[i]] = table.starts[facets[left[i]]];
      if (sums[left[i]] <= 3 * table.extent) {
        walking[near++] = left[i];
      }
    }
    for (int step = 0; step < LONGEST_WALK && near > 0; step++) {
      near = step(near, shrunk, SectorTable.choices(step));
    }
    int outside = 0;
    for (int i = 0; i < past; i++) {
      left[outside] = left[i];
      outside += ~facets[left[i]] >>> 31;
    }
    return outside;
  }

  /** As {@link DirectionCurve#cell}, without the sign. */
  private void unfold(double[] side, double[] out, int count) {
    double half = (1 << (table.bits - 1)) - DirectionCurve.INSET;
    for (int i = 0; i < count; i++) {
      out[i] = (Math.abs(side[i]) + 0.5 * (Math.abs(z[i]) - z[i])) * half / sums[i];
    }
  }

  private int pastReach(int count, double share) {
    int bits = table.bits;
    int half = 1 << (bits - 1);
    int middleLine = table.solid ? half : 0;
    int mask = table.reaches.length - 1;
    int past = 0;
    for (int i = 0; i < count; i++) {
      int place = half + ((int) us[i] ^ -signBit(x[i]));
      int line = middleLine + ((int) vs[i] ^ -signBit(y[i]));
      int cell = (line << bits | place) & mask;
      facets[i] = cell;
      left[past] = i;
      // Numbers that are not negative order as their bits do, with NaN last.
      long gap =
          Double.doubleToRawLongBits(Math.abs(sums[i]))
              - Double.doubleToRawLongBits(share * table.reaches[cell]);
      past += (int) (~gap >>> 63);
    }
    return past;
  }

  /** Has every walk test its sector, and cross a side if it is not there yet. */
  private int step(int count, double shrunk, int choices) {
    double[] sectors = table.sectors;
    double error = table.error;
    double thirdError = table.solid ? error : -error;
    int still = 0;
    for (int i = 0; i < count; i++) {
      int offset = walking[i];
      int facet = facets[offset];
      int at = SectorTable.STRIDE * facet;
      double a =
          sectors[at] * x[offset] + sectors[at + 1] * y[offset] + sectors[at + 2] * z[offset];
      double b =
          sectors[at + 3] * x[offset] + sectors[at + 4] * y[offset] + sectors[at + 5] * z[offset];
      double c =
          sectors[at + 6] * x[offset] + sectors[at + 7] * y[offset] + sectors[at + 8] * z[offset];
      int exits = signBit(a + error) | signBit(b + error) << 1 | signBit(c + error) << 2;
      // Each mass and the determinant may err, and one error is to spare.
      long inside =
          Double.doubleToRawLongBits(error - a)
              & Double.doubleToRawLongBits(error - b)
              & Double.doubleToRawLongBits(thirdError - c)
              & Double.doubleToRawLongBits(
                  a + b + c + 3 * error - shrunk * (sectors[at + 9] - 2 * error));
      facets[offset] =
          table.across[3 * facet + ((choices >> (2 * exits)) & 3)] | (int) (inside >> 63);
      walking[still] = offset;
      still += -exits >>> 31;
    }
    return still;
  }
}
