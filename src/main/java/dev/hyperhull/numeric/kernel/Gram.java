package dev.hyperhull.numeric.kernel;

/** The one operation {@link Kernel#gram}, so that a class for each width can stand behind it. */
interface Gram {
  /** A block is the vectors of a tile that meet four directions in registers. */
  int NARROW = 2;

  int WIDE = 4;

  void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack, int block);
}
