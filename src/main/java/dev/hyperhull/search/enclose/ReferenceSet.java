package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.SPARE_SLOTS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.ActiveSet;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;

/**
 * The few candidates that a point is projected on, in tiles of their own so that pricing them is
 * one kernel call. When it is full, a member that has long been outside the support makes room.
 */
final class ReferenceSet {
  /** The last column of a tile is 0 for a member and this for an empty slot. */
  private static final float EMPTY = -1e30f;

  private static final int NONE = -1;
  private static final int TALLIES_PER_SLOT = 16;

  private final Candidates candidates;
  private final Kernel kernel;
  private final int dimension;
  private final float[][] tiles;
  private final int[] positions;
  private final boolean[] pinned;

  /** By the last bits of a position, how many members have them. Most lookups end at a zero. */
  private final char[] tally;

  private final float[] direction;
  private final float[] scores = new float[Kernel.TILE];
  private final SlotClock clock;
  private int used;
  private float bestScore;

  ReferenceSet(Candidates candidates, int batch, Kernel kernel) {
    this.candidates = candidates;
    this.kernel = kernel;
    dimension = candidates.dimension();
    tiles = new float[Math.ceilDiv(dimension + 1 + Math.max(batch, SPARE_SLOTS), Kernel.TILE)][];
    positions = new int[tiles.length * Kernel.TILE];
    pinned = new boolean[positions.length];
    clock = new SlotClock(positions.length);
    tally = new char[TALLIES_PER_SLOT * Integer.highestOneBit(positions.length)];
    direction = new float[dimension + 1];
    direction[dimension] = 1;
    Arrays.fill(positions, NONE);
  }

  int capacity() {
    return positions.length;
  }

  boolean isEmpty() {
    return used == 0;
  }

  int position(int slot) {
    return positions[slot];
  }

  void clear() {
    for (int slot = 0; slot < used; slot++) {
      vacate(slot);
    }
    clock.clear(used);
    used = 0;
  }

  boolean contains(int position) {
    return slotOf(position) != NONE;
  }

  private int bucket(int position) {
    return position & (tally.length - 1);
  }

  /** The slot of a position, or -1. */
  int slotOf(int position) {
    boolean possible = position >= 0 && tally[bucket(position)] != 0;
    for (int slot = possible ? used - 1 : NONE; slot >= 0; slot--) {
      if (positions[slot] == position) {
        return slot;
      }
    }
    return NONE;
  }

  void vacate(int slot) {
    if (positions[slot] != NONE) {
      tally[bucket(positions[slot])]--;
    }
    positions[slot] = NONE;
    tiles[slot >>> TileTree.SHIFT][dimension * Kernel.TILE + (slot & TileTree.LANE)] = EMPTY;
  }

  /** Adds the rivals that are not members yet; the support's ids are slots of this set. */
  void addAll(TopScores rivals, ActiveSet support) {
    pin(support, true);
    for (int rank = rivals.size() - 1; rank >= 0; rank--) {
      if (!contains(rivals.position(rank))) {
        add(rivals.position(rank));
      }
    }
    pin(support, false);
  }

  private void pin(ActiveSet support, boolean state) {
    for (int i = 0; i < support.size(); i++) {
      if (support.id(i) < pinned.length) {
        pinned[support.id(i)] = state;
      }
    }
  }

  /** Adds a position that is no member. */
  void add(int position) {
    int slot;
    do {
      slot = clock.next();
    } while (pinned[slot]);
    if (tiles[slot >>> TileTree.SHIFT] == null) {
      float[] empty = new float[(dimension + 1) * Kernel.TILE];
      Arrays.fill(empty, dimension * Kernel.TILE, empty.length, EMPTY);
      tiles[slot >>> TileTree.SHIFT] = empty;
    }
    vacate(slot);
    used = Math.max(used, slot + 1);
    positions[slot] = position;
    tally[bucket(position)]++;
    float[] tile = tiles[slot >>> TileTree.SHIFT];
    int lane = slot & TileTree.LANE;
    Vectors.toLane(candidates.points(), position, dimension, tile, lane);
    tile[dimension * Kernel.TILE + lane] = 0;
  }

  /** Writes the coordinates of a member that is to enter the support. */
  void take(int slot, double[] out) {
    clock.credit(slot);
    float[] tile = tiles[slot >>> TileTree.SHIFT];
    for (int j = 0, at = slot & TileTree.LANE; j < dimension; j++, at += Kernel.TILE) {
      out[j] = tile[at];
    }
  }

  /** The slot with the highest score along a vector, or -1 if there is no member. */
  int best(double[] along) {
    for (int j = 0; j < dimension; j++) {
      direction[j] = (float) along[j];
    }
    int best = NONE;
    bestScore = EMPTY / 2;
    for (int tile = 0; tile < tileCount(); tile++) {
      int lane = kernel.argmax(tiles[tile], dimension + 1, direction, scores);
      if (scores[lane] > bestScore) {
        bestScore = scores[lane];
        best = (tile << TileTree.SHIFT) + lane;
      }
    }
    return best;
  }

  /** The score of the slot that {@link #best} last returned. */
  double bestScore() {
    return bestScore;
  }

  /** The tiles that have members. */
  int tileCount() {
    return Math.ceilDiv(used, Kernel.TILE);
  }

  /** As {@link Kernel#above} for one tile of members; the direction ends with a 1. */
  long above(int tile, float[] lifted, float floor, float[] out) {
    return kernel.above(tiles[tile], dimension + 1, lifted, floor, out);
  }
}
