package dev.hyperhull.numeric.solver;

/** Some of a set of points, by their numbers, with weights that are not negative. */
public record SparseWeights(int[] members, float[] weights) {
  public static final SparseWeights EMPTY = new SparseWeights(new int[0], new float[0]);

  public int size() {
    return members.length;
  }

  public boolean holds(int member) {
    for (int held : members) {
      if (held == member) {
        return true;
      }
    }
    return false;
  }
}
