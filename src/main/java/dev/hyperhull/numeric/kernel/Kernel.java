package dev.hyperhull.numeric.kernel;

import org.agrona.BitUtil;

/**
 * The arithmetic that takes the time.
 *
 * <p>No operation sums across lanes: each output is one chain of multiply-adds in index order. So
 * every implementation gives identical bits, and the vector width cannot change an answer.
 *
 * <p>A <i>tile</i> is {@link #TILE} points in column-major order: coordinate j of lane i is at
 * {@code j * TILE + i}. A float64 row has room for its width rounded up by {@link #pad}; kernels
 * may overwrite that room.
 */
public interface Kernel {
  /** Points in a tile: one bit each of a {@code long}, and four of the widest float32 vectors. */
  int TILE = 64;

  /** Directions that {@link #gram} takes in one pass over a tile. */
  int BATCH = 4;

  /** Rounds a float64 row's width up to the widest vector. */
  static int pad(int width) {
    return BitUtil.align(width, 8);
  }

  /**
   * Returns a bit for each lane whose score exceeds the floor, and writes at least those scores.
   */
  long above(float[] tile, int columns, float[] direction, float floor, float[] scores);

  /** Returns the first lane with the highest score, and writes at least that score. */
  int argmax(float[] tile, int columns, float[] direction, float[] scores);

  /**
   * Finds the lanes that score above their floor less the slack, for the first {@code count} chosen
   * directions of a batch. A {@link GramBatch#resumable} batch adds the scores of a span of columns
   * to those of the spans before it.
   */
  void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack);

  /**
   * Moves each weight by its score less its lane's level, and cuts it off at zero: one projected
   * gradient step. The scores are those of a resumable batch, with a direction for each column.
   */
  void descend(GramBatch scores, GradientLanes lanes);

  /**
   * The matrix product {@code out = left * right}, all row-major.
   *
   * @param rows the rows of {@code left} and {@code out}, a multiple of {@link #BATCH}
   * @param depth the columns of {@code left} and the rows of {@code right}
   * @param width the columns of {@code right} and {@code out}, a multiple of 16
   */
  void product(double[] left, double[] right, double[] out, int rows, int depth, int width);

  /** Adds {@code weights[i]} times row i of the matrix to {@code sum}, for each row in turn. */
  void combine(double[] matrix, int stride, int rows, double[] weights, double[] sum, int width);

  /** Adds {@code left[i]} times {@code right} to row i of the matrix, for each row. */
  void addOuter(double[] matrix, int stride, int rows, double[] left, double[] right, int width);

  /**
   * Returns a bit for each of {@link #TILE} rows that is not strictly within the core.
   *
   * @param cells three columns of equal length, one after another
   * @param from the first row
   */
  long outside(double[] cells, int from, Core core);

  /**
   * The same kernel with another block in {@link #gram}: 2 or 4 vectors of a tile meet four
   * directions at a time, and 0 stands for the usual one. Plain loops have no block.
   */
  default Kernel withBlock(int vectors) {
    return this;
  }

  /** Called between tasks, so that a kernel that is still being compiled can get on with that. */
  default void tick() {}

  /**
   * The same from a stage that has worked for a while, and looks set to take this many nanoseconds
   * more.
   */
  default void tick(long expectedNanos) {
    tick();
  }

  /** The vector width in bits that calls run at now; 0 for plain loops. */
  int bits();
}
