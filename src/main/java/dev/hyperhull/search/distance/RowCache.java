package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.SettleTuning.ROW_CACHE_CELLS;

import dev.hyperhull.cloud.Cloud;
import java.util.Arrays;
import org.agrona.collections.Hashing;

/** One worker's copies of the rows that it read last. In the store, each cell is a cache miss. */
final class RowCache {

  private final Cloud cloud;
  private final int[] rows;
  final double[] coordinates;

  RowCache(Cloud cloud) {
    this.cloud = cloud;
    rows =
        new int
            [Integer.highestOneBit(
                Math.clamp(ROW_CACHE_CELLS / cloud.dimension(), 1, cloud.rows()))];
    coordinates = new double[rows.length * cloud.dimension()];
    Arrays.fill(rows, -1);
  }

  /** Where a row is in {@link #coordinates}, until the next call. */
  int find(int row) {
    int slot = Hashing.hash(row, rows.length - 1);
    if (rows[slot] != row) {
      rows[slot] = row;
      cloud.readRow(row, coordinates, slot * cloud.dimension());
    }
    return slot * cloud.dimension();
  }
}
