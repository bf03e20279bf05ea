package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.FLOAT64_TILE_CELLS;

import dev.hyperhull.numeric.kernel.Kernel;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Column-major float64 copies of some tiles of a {@link RowIndex}, as offsets from its centre. Rows
 * that lie on one face to within float32 are all in doubt after each screen along its normal, and
 * in this form one kernel call scores 64 of them. A tile is copied when it is first wanted. All
 * workers share the copies.
 */
final class Float64Tiles {
  private final double[] coordinates;
  private final double[] centre;
  private final AtomicReferenceArray<double[]> tiles;

  /** How many more may be copied. */
  private final AtomicInteger room;

  /** For row-major points, of which the first {@code count} are there and will not change. */
  Float64Tiles(double[] coordinates, int count, double[] centre) {
    this.coordinates = coordinates;
    this.centre = centre;
    tiles = new AtomicReferenceArray<>(count / Kernel.TILE);
    int cells = Math.max(FLOAT64_TILE_CELLS, coordinates.length / 2);
    room = new AtomicInteger(cells / Kernel.TILE / Math.max(centre.length, 1));
  }

  /**
   * A tile in which at least the wanted lanes are filled: the shared copy, or else the caller's
   * spare one. Which it is depends on who came first, but the wanted lanes hold the same in both.
   */
  double[] get(int leaf, long wanted, Supplier<double[]> spare) {
    double[] shared = leaf < tiles.length() ? shared(leaf) : null;
    return shared != null ? shared : copy(leaf, wanted, spare.get());
  }

  private double @Nullable [] shared(int leaf) {
    if (tiles.get(leaf) == null
        && room.get() > 0
        && tiles.compareAndSet(
            leaf, null, copy(leaf, -1L, new double[centre.length * Kernel.TILE]))) {
      room.decrementAndGet();
    }
    return tiles.get(leaf);
  }

  private double[] copy(int leaf, long lanes, double[] tile) {
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int at = (leaf * Kernel.TILE + lane) * centre.length;
      for (int j = 0; j < centre.length; j++) {
        tile[j * Kernel.TILE + lane] = coordinates[at + j] - centre[j];
      }
    }
    return tile;
  }
}
