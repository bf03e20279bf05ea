package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;
import java.util.BitSet;

/** Candidates in tiles of their own. Once the list is full, those that seldom score make room. */
final class RivalList {
  private final Candidates candidates;
  private final Kernel kernel;
  private final int dimension;
  private final float[][] tiles;
  private final int[] positions;
  private final BitSet held = new BitSet();
  private final SlotClock clock;
  private int size;

  RivalList(Candidates candidates, int tileCount, Kernel kernel) {
    this.candidates = candidates;
    this.kernel = kernel;
    dimension = candidates.dimension();
    tiles = new float[tileCount][];
    positions = new int[tiles.length * Kernel.TILE];
    clock = new SlotClock(positions.length);
  }

  /** Takes in those that it does not hold. */
  void addAll(TopScores rivals) {
    for (int rank = 0; rank < rivals.size(); rank++) {
      if (!held.get(rivals.position(rank))) {
        add(rivals.position(rank));
      }
    }
  }

  private void add(int position) {
    int slot = clock.next();
    if (size == positions.length) {
      held.clear(positions[slot]);
    } else if ((size++ & TileTree.LANE) == 0) {
      tiles[slot >>> TileTree.SHIFT] = new float[dimension * Kernel.TILE];
    }
    held.set(position);
    positions[slot] = position;
    float[] tile = tiles[slot >>> TileTree.SHIFT];
    Vectors.toLane(candidates.points(), position, dimension, tile, slot & TileTree.LANE);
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
          clock.credit(slot);
        }
      }
    }
  }
}
