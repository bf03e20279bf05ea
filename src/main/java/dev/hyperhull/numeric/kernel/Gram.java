package dev.hyperhull.numeric.kernel;

/** The one operation {@link Kernel#gram}, so that a class for each width can stand behind it. */
interface Gram {
  void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack);
}
