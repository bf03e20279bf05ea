package dev.hyperhull.enclose;

import static dev.hyperhull.tuning.EncloseTuning.LEAVES_PER_RECENT_TILE;
import static dev.hyperhull.tuning.EncloseTuning.RECENT_TILES;

import dev.hyperhull.index.TileTree;
import dev.hyperhull.index.TopScores;
import dev.hyperhull.kernel.Kernel;
import java.util.BitSet;

/**
 * The rivals that one worker's last scans found. Points are taken in the order of the tree, so the
 * rivals of one are likely to be those of the next, and finding them here saves a scan.
 */
final class RecentRivals {
  private final Candidates candidates;
  private final Kernel kernel;
  private final int dimension;
  private final float[][] tiles;
  private final int[] positions;
  private final BitSet held = new BitSet();
  private int size;
  private int cursor;

  RecentRivals(Candidates candidates, Kernel kernel) {
    this.candidates = candidates;
    this.kernel = kernel;
    dimension = candidates.dimension();
    tiles =
        new float[Math.clamp(candidates.tree().leaves() / LEAVES_PER_RECENT_TILE, 2, RECENT_TILES)]
            [];
    positions = new int[tiles.length * Kernel.TILE];
  }

  /** Takes in the new ones, each in place of the oldest once it is full. */
  void addAll(TopScores rivals) {
    for (int rank = 0; rank < rivals.size(); rank++) {
      if (!held.get(rivals.position(rank))) {
        add(rivals.position(rank));
      }
    }
  }

  private void add(int position) {
    if (size == positions.length) {
      held.clear(positions[cursor]);
    } else if ((size++ & TileTree.LANE) == 0) {
      tiles[cursor >>> TileTree.SHIFT] = new float[dimension * Kernel.TILE];
    }
    held.set(position);
    positions[cursor] = position;
    float[] tile = tiles[cursor >>> TileTree.SHIFT];
    float[] points = candidates.points();
    for (int j = 0; j < dimension; j++) {
      tile[j * Kernel.TILE + (cursor & TileTree.LANE)] = points[position * dimension + j];
    }
    cursor = (cursor + 1) % positions.length;
  }

  /** Offers each but one with its float32 score along the direction. */
  void offerAll(float[] direction, int self, float[] scores, TopScores top) {
    for (int first = 0; first < size; first += Kernel.TILE) {
      long lanes =
          kernel.above(
              tiles[first >>> TileTree.SHIFT], dimension, direction, (float) top.floor(), scores);
      for (; lanes != 0; lanes &= lanes - 1) {
        int slot = first + Long.numberOfTrailingZeros(lanes);
        if (slot < size && positions[slot] != self) {
          top.offer(positions[slot], scores[slot - first]);
        }
      }
    }
  }
}
