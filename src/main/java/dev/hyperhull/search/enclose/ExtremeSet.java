package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.LEAST_SCANNED_TILES;
import static dev.hyperhull.tuning.EncloseTuning.SCANNED_CELLS;
import static dev.hyperhull.tuning.EncloseTuning.SCANNED_TILES;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The vertices found so far, shared by all workers without a lock.
 *
 * <p>A vertex is claimed by one compare-and-set on its bit. The winner then takes the next slot,
 * writes the point into that slot's tile and publishes the slot's bit, after which every scan sees
 * it. Nothing is ever moved or removed, and no thread waits for another.
 */
public final class ExtremeSet {

  private final int dimension;
  private final AtomicLongArray claimed;
  private final AtomicInteger slots = new AtomicInteger();
  private final AtomicReferenceArray<Tile> tiles;

  /** Sixty-four slots, readable where {@code published} has a bit. */
  record Tile(float[] points, int[] positions, AtomicLong published) {}

  public ExtremeSet(int positions, int dimension) {
    this.dimension = dimension;
    tiles =
        new AtomicReferenceArray<>(
            Math.clamp(
                SCANNED_CELLS / Kernel.TILE / dimension, LEAST_SCANNED_TILES, SCANNED_TILES));
    claimed = new AtomicLongArray(Math.ceilDiv(positions, Long.SIZE));
  }

  /**
   * Adds the point at a position of the row-major {@code points}; true for the one call that did.
   */
  public boolean add(int position, float[] points) {
    long bit = 1L << position;
    long seen;
    do {
      seen = claimed.get(position >>> TileTree.SHIFT);
      if ((seen & bit) != 0) {
        return false;
      }
    } while (!claimed.compareAndSet(position >>> TileTree.SHIFT, seen, seen | bit));
    if (slots.get() < tiles.length() * Kernel.TILE) {
      publish(slots.getAndIncrement(), position, points);
    }
    return true;
  }

  private void publish(int slot, int position, float[] points) {
    int index = slot >>> TileTree.SHIFT;
    if (index >= tiles.length()) {
      return;
    }
    if (tiles.get(index) == null) {
      tiles.compareAndSet(
          index,
          null,
          new Tile(new float[dimension * Kernel.TILE], new int[Kernel.TILE], new AtomicLong()));
    }
    Tile tile = tiles.get(index);
    int lane = slot & TileTree.LANE;
    Vectors.toLane(points, position, dimension, tile.points, lane);
    tile.positions[lane] = position;
    tile.published.getAndAdd(1L << lane);
  }

  public boolean contains(int position) {
    return (claimed.get(position >>> TileTree.SHIFT) & (1L << position)) != 0;
  }

  /** The tiles that {@link #offerFirst} can score. */
  int tileCount() {
    return Math.min(tiles.length(), Math.ceilDiv(slots.get(), Kernel.TILE));
  }

  /**
   * Offers each published vertex but one with its float32 score along the direction. It takes only
   * the first {@code count} tiles of vertices.
   */
  void offerFirst(
      int count, float[] direction, int self, Kernel kernel, float[] scores, TopScores top) {
    for (int index = Math.min(count, tileCount()) - 1; index >= 0; index--) {
      Tile tile = tiles.get(index);
      if (tile != null) {
        // Read before the coordinates, so that every lane it names is whole.
        long lanes = tile.published.get();
        lanes &= kernel.above(tile.points, dimension, direction, (float) top.floor(), scores);
        for (; lanes != 0; lanes &= lanes - 1) {
          int lane = Long.numberOfTrailingZeros(lanes);
          if (tile.positions[lane] != self) {
            top.offer(tile.positions[lane], scores[lane]);
          }
        }
      }
    }
  }
}
