package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.kernel.GradientLanes;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/** The references that one lane of a {@link BatchGradient} has beside the shared ones. */
final class OwnReferences {
  final int[] members = new int[Kernel.TILE];
  final float[] weights = new float[Kernel.TILE];
  int size;

  private final float[] ahead = new float[Kernel.TILE];
  private final float[] squares = new float[Kernel.TILE];
  private final float[] scores = new float[Kernel.TILE];

  /** The same points as a tile and as rows. Most lanes of an easy cloud never need them. */
  private float[] tile = new float[0];

  private float[][] rows = new float[0][];

  void add(int member, float weight, GradientReferences references) {
    int dimension = references.dimension;
    if (tile.length == 0) {
      tile = new float[dimension * Kernel.TILE];
      rows = new float[Kernel.TILE][dimension];
    }
    float[] row = rows[size];
    System.arraycopy(references.points, member * dimension, row, 0, dimension);
    Vectors.toLane(row, 0, dimension, tile, size);
    squares[size] = GradientReferences.square(row);
    members[size] = member;
    weights[size] = weight;
    ahead[size++] = weight;
  }

  /** Takes the step of {@link Kernel#descend} along a residual, and adds to its lane's totals. */
  void descend(float[] residual, Kernel kernel, GradientLanes lanes, int lane) {
    kernel.above(tile, residual.length, residual, Float.NEGATIVE_INFINITY, scores);
    float level = lanes.levels[lane];
    float damping = lanes.dampings[lane];
    float momentum = lanes.momenta[lane];
    float mass = 0;
    float moves = 0;
    float highest = lanes.highest[lane];
    for (int k = 0; k < size; k++) {
      float moved = (scores[k] - level) * damping / squares[k] + ahead[k];
      // The positive part, with no branch to mispredict.
      float next = (moved + Math.abs(moved)) / 2;
      moves += (next - ahead[k]) * (next - ahead[k]) * squares[k];
      ahead[k] = (next - weights[k]) * momentum + next;
      weights[k] = next;
      mass += next;
      highest = scores[k] > highest ? scores[k] : highest;
    }
    lanes.masses[lane] += mass;
    lanes.moves[lane] += moves;
    lanes.highest[lane] = highest;
  }

  /** Writes the weighted sum of the references. */
  void blend(float[] sum) {
    Arrays.fill(sum, 0);
    for (int k = 0; k < size; k++) {
      if (weights[k] > 0) {
        Vectors.addScaled(rows[k], weights[k], sum);
      }
    }
  }
}
