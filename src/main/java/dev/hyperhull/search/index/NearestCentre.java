package dev.hyperhull.search.index;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Finds the nearest of a few centres, to within rounding. The nearest centre c to x has the highest
 * c·x - c·c/2, which is a score with one more column.
 */
public final class NearestCentre {
  private NearestCentre() {}

  /** For each chosen one of the row-major points, the number of its nearest centre. */
  public static int[] of(float[] points, int[] chosen, float[][] centres, Workers workers) {
    int dimension = centres[0].length;
    float[][] tiles = new float[Math.ceilDiv(centres.length, Kernel.TILE)][];
    Arrays.setAll(tiles, tile -> tileOf(centres, tile * Kernel.TILE));
    int[] owners = new int[chosen.length];
    workers.forRuns(
        "indexing",
        chosen.length,
        dimension,
        (from, to) -> {
          float[] point = new float[dimension + 1];
          float[] scores = new float[Kernel.TILE];
          point[dimension] = 1;
          for (int i = from; i < to; i++) {
            System.arraycopy(points, chosen[i] * dimension, point, 0, dimension);
            owners[i] = Math.min(best(tiles, point, scores, workers.kernel()), centres.length - 1);
          }
        });
    return owners;
  }

  private static float[] tileOf(float[][] centres, int first) {
    int dimension = centres[0].length;
    float[] tile = new float[(dimension + 1) * Kernel.TILE];
    Arrays.fill(tile, dimension * Kernel.TILE, tile.length, -Float.MAX_VALUE);
    for (int lane = 0; lane < Math.min(Kernel.TILE, centres.length - first); lane++) {
      float[] centre = centres[first + lane];
      float norm = TileTree.norm(centre, 0, dimension);
      tile[dimension * Kernel.TILE + lane] = -norm * norm / 2;
      for (int j = 0; j < dimension; j++) {
        tile[j * Kernel.TILE + lane] = centre[j];
      }
    }
    return tile;
  }

  private static int best(float[][] tiles, float[] point, float[] scores, Kernel kernel) {
    int best = 0;
    float highest = Float.NEGATIVE_INFINITY;
    for (int tile = 0; tile < tiles.length; tile++) {
      int lane = kernel.argmax(tiles[tile], point.length, point, scores);
      if (scores[lane] > highest) {
        highest = scores[lane];
        best = tile * Kernel.TILE + lane;
      }
    }
    return best;
  }
}
