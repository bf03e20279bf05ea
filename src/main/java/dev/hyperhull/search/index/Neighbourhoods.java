package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.CLUSTERED_SHARE;
import static dev.hyperhull.tuning.IndexTuning.CLUSTER_SAMPLE;
import static dev.hyperhull.tuning.IndexTuning.NEARLY_BEST;
import static dev.hyperhull.tuning.IndexTuning.NEIGHBOURHOOD_ROWS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Parts of a cloud that lie around centres of their own, as clusters and the stretches of a walk
 * do. They only order the points and centre their bounds, so no verdict rests on how well they fit.
 *
 * @param owners for each point, the number of its centre
 */
public record Neighbourhoods(float[][] centres, int[] owners) {
  /** The whole cloud around the origin. */
  public static Neighbourhoods single(int count, int dimension) {
    return new Neighbourhoods(new float[1][dimension], new int[count]);
  }

  /**
   * The neighbourhoods of row-major points; one, unless a sample lies much nearer to several or
   * they are forced.
   */
  public static Neighbourhoods of(
      float[] points, int count, int dimension, boolean forced, Workers workers) {
    int[] sample = RowLists.spread(count, CLUSTER_SAMPLE);
    int least = forced ? Math.min(count, 2) : 1;
    int most = Math.clamp(count / NEIGHBOURHOOD_ROWS, least, Kernel.TILE);
    float[][] seeds = new float[most][];
    double[] spreads = seed(points, sample, dimension, seeds);
    int wanted = least;
    while (wanted < most && spreads[wanted - 1] > NEARLY_BEST * spreads[most - 1]) {
      wanted++;
    }
    if (wanted == 1) {
      return single(count, dimension);
    }
    float[][] centres = Arrays.copyOf(seeds, wanted);
    double whole = 0;
    double parts = 0;
    int[] owners = NearestCentre.of(points, sample, centres, workers);
    moveToMeans(points, sample, owners, centres);
    float[] origin = new float[dimension];
    for (int i = 0; i < sample.length; i++) {
      whole += squaredDistance(points, sample[i], origin);
      parts += squaredDistance(points, sample[i], centres[owners[i]]);
    }
    if (!(forced || parts < CLUSTERED_SHARE * whole)) {
      return single(count, dimension);
    }
    int[] all = RowLists.upTo(count);
    owners = NearestCentre.of(points, all, centres, workers);
    moveToMeans(points, all, owners, centres);
    return new Neighbourhoods(centres, owners);
  }

  /**
   * Takes as each seed the sampled point furthest from those before it. Returns, after each, the
   * sum of the squared distances to the nearest seed.
   */
  private static double[] seed(float[] points, int[] sample, int dimension, float[][] seeds) {
    double[] spreads = new double[seeds.length];
    float[] distances = new float[sample.length];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    for (int seed = 0, furthest = 0; seed < seeds.length; seed++) {
      int at = sample[furthest] * dimension;
      seeds[seed] = Arrays.copyOfRange(points, at, at + dimension);
      furthest = 0;
      for (int i = 0; i < sample.length; i++) {
        distances[i] = Math.min(distances[i], squaredDistance(points, sample[i], seeds[seed]));
        furthest = distances[i] > distances[furthest] ? i : furthest;
        spreads[seed] += distances[i];
      }
    }
    return spreads;
  }

  static float squaredDistance(float[] points, int point, float[] centre) {
    float sum = 0;
    for (int j = 0, at = point * centre.length; j < centre.length; j++) {
      sum += (points[at + j] - centre[j]) * (points[at + j] - centre[j]);
    }
    return sum;
  }

  private static void moveToMeans(float[] points, int[] chosen, int[] owners, float[][] centres) {
    int dimension = centres[0].length;
    double[][] sums = new double[centres.length][dimension];
    int[] counts = new int[centres.length];
    for (int i = 0; i < chosen.length; i++) {
      counts[owners[i]]++;
      for (int j = 0; j < dimension; j++) {
        sums[owners[i]][j] += points[chosen[i] * dimension + j];
      }
    }
    for (int centre = 0; centre < centres.length; centre++) {
      for (int j = 0; counts[centre] > 0 && j < dimension; j++) {
        centres[centre][j] = (float) (sums[centre][j] / counts[centre]);
      }
    }
  }

  /** For each tile of points in this order, the centre of its first. */
  public float[][] centresByTile(int[] order) {
    float[][] byTile = new float[Math.ceilDiv(order.length, Kernel.TILE)][];
    Arrays.setAll(byTile, tile -> centres[owners[order[tile * Kernel.TILE]]]);
    return byTile;
  }
}
