package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.runtime.parallel.Workers;

/**
 * Orders the directions from a centre in space along a curve, so that directions that follow each
 * other are near each other. They are projected on an octahedron, which is unfolded to a square
 * that Hilbert's curve fills.
 */
final class DirectionCurve {
  /** The bits of each side of the square. */
  static final int SIDE_BITS = 20;

  /** The square is this share of a cell smaller, so that its far border still falls in a cell. */
  static final double INSET = 0x1p-24;

  /** One look-up takes this many bits of each side. */
  private static final int STEP_BITS = 4;

  /** By turn of the curve and a step's bits of both sides: the step's place, and the next turn. */
  private static final short[] STEPS = steps();

  private final double[] centre;
  private final double[] map;

  /** The curve around the centre of a tetrahedron, with space stretched to make that regular. */
  DirectionCurve(Simplex simplex) {
    centre = simplex.centre();
    map = simplex.regularising();
  }

  /** A turn has one bit for swapping the sides, and one for reversing both. */
  private static short[] steps() {
    short[] steps = new short[4 << (2 * STEP_BITS)];
    for (int entry = 0; entry < steps.length; entry++) {
      int turn = entry >> (2 * STEP_BITS);
      int place = 0;
      for (int bit = STEP_BITS - 1; bit >= 0; bit--) {
        int u = ((entry >> (STEP_BITS + bit)) ^ (turn >> 1)) & 1;
        int v = ((entry >> bit) ^ (turn >> 1)) & 1;
        int right = (turn & 1) == 0 ? u : v;
        int up = (turn & 1) == 0 ? v : u;
        place = place << 2 | ((3 * right) ^ up);
        turn ^= up == 1 ? 0 : 1 | right << 1;
      }
      steps[entry] = (short) (place << 2 | turn);
    }
    return steps;
  }

  /** The place of a square's cell on Hilbert's curve. */
  static long hilbert(int u, int v) {
    long place = 0;
    int mask = (1 << STEP_BITS) - 1;
    for (int shift = SIDE_BITS - STEP_BITS, turn = 0; shift >= 0; shift -= STEP_BITS) {
      int step =
          STEPS[(turn << STEP_BITS | ((u >> shift) & mask)) << STEP_BITS | ((v >> shift) & mask)];
      place = place << (2 * STEP_BITS) | step >> 2;
      turn = step & 3;
    }
    return place;
  }

  /**
   * The cell, of {@code 2^bits} on one side of the square, for a direction. The other side's cell
   * is found with x and y swapped.
   *
   * @param scale one over the sum of the magnitudes of x, y and z
   */
  static int cell(double x, double z, double scale, int bits) {
    // The lower half folds outward, since 1 - |y| is |x| + |z|. No branch depends on a sign.
    double side = Math.copySign((Math.abs(x) + 0.5 * (Math.abs(z) - z)) * scale, x);
    return (int) ((side + 1) * ((1 << (bits - 1)) - INSET)) & ((1 << bits) - 1);
  }

  /** The place, in twice {@link #SIDE_BITS} bits, of the point that starts at {@code at}. */
  long place(double[] coordinates, int at) {
    double dx = coordinates[at] - centre[0];
    double dy = coordinates[at + 1] - centre[1];
    double dz = coordinates[at + 2] - centre[2];
    double x = map[0] * dx + map[1] * dy + map[2] * dz;
    double y = map[3] * dx + map[4] * dy + map[5] * dz;
    double z = map[6] * dx + map[7] * dy + map[8] * dz;
    double scale = 1 / (Math.abs(x) + Math.abs(y) + Math.abs(z));
    return hilbert(cell(x, z, scale, SIDE_BITS), cell(y, z, scale, SIDE_BITS));
  }

  /** A key for {@link KeySort}: as much of the place as leaves room for an index. */
  long key(double[] coordinates, int at, int indexBits) {
    return place(coordinates, at) << (Long.SIZE - 1 - 2 * SIDE_BITS) & -(1L << indexBits);
  }

  /** The sorted keys of the points, each with its point's index in the low bits. */
  long[] sortedKeys(PackedPoints points, Workers workers) {
    long[] keys = new long[points.size()];
    int indexBits = KeySort.indexBits(keys.length);
    workers.forRanges(
        "sorting",
        keys.length,
        2 * WALKS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            keys[i] = key(points.coordinates(), 3 * i, indexBits) | i;
          }
        });
    return KeySort.sorted(keys, workers);
  }
}
