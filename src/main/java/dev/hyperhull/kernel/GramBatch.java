package dev.hyperhull.kernel;

/** The arguments and results of {@link Kernel#gram}, for one thread. */
public final class GramBatch {
  final float[][] directions;
  final int[] chosen = new int[Kernel.BATCH];
  final float[] floors = new float[Kernel.BATCH];

  /** For each direction, a bit for each lane that exceeds its floor. */
  public final long[] lanes = new long[Kernel.BATCH];

  /** Direction d's score of lane i is at {@code d * TILE + i}, for the lanes that have a bit. */
  public final float[] scores = new float[Kernel.BATCH * Kernel.TILE];

  /**
   * A batch that picks from these directions by index, which is cheaper than storing references.
   */
  public GramBatch(float[][] directions) {
    this.directions = directions;
  }

  public void set(int index, int direction, float floor) {
    chosen[index] = direction;
    floors[index] = floor;
  }

  public int direction(int index) {
    return chosen[index];
  }

  /** Fills the batch with directions that no lane exceeds. */
  public void padFrom(int count) {
    for (int index = count; index < Kernel.BATCH; index++) {
      set(index, chosen[0], Float.POSITIVE_INFINITY);
    }
  }
}
