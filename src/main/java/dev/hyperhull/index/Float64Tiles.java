package dev.hyperhull.index;

import static dev.hyperhull.tuning.IndexTuning.FLOAT64_TILE_CELLS;

import dev.hyperhull.kernel.Kernel;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

  /** For the whole tiles among the first {@code count} of some row-major points. */
  Float64Tiles(double[] coordinates, int count, double[] centre) {
    this.coordinates = coordinates;
    this.centre = centre;
    tiles = new AtomicReferenceArray<>(count / Kernel.TILE);
    int cells = Math.max(FLOAT64_TILE_CELLS, coordinates.length / 2);
    room = new AtomicInteger(cells / Kernel.TILE / Math.max(centre.length, 1));
  }

  /** A tile; null if it is not whole, or if the copies have used up their memory. */
  double @Nullable [] get(int leaf) {
    if (leaf >= tiles.length()) {
      return null;
    }
    if (tiles.get(leaf) == null && room.get() > 0 && tiles.compareAndSet(leaf, null, copy(leaf))) {
      room.decrementAndGet();
    }
    return tiles.get(leaf);
  }

  private double[] copy(int leaf) {
    double[] tile = new double[centre.length * Kernel.TILE];
    for (int lane = 0, at = leaf * tile.length; lane < Kernel.TILE; lane++) {
      for (int j = 0; j < centre.length; j++) {
        tile[j * Kernel.TILE + lane] = coordinates[at++] - centre[j];
      }
    }
    return tile;
  }
}
