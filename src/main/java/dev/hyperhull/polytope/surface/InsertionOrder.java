package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.BATCH_SHARE;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.IndexSort;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The order in which vertices are added to a hull. Those furthest from the mean come first: the
 * later ones then barely rise over the hull, and replace few simplices. The order is shuffled
 * within batches that grow, with a fixed seed, so that no shape makes the work quadratic.
 */
final class InsertionOrder {
  private InsertionOrder() {}

  static int[] of(RoundFrame frame) {
    double[] distances = distances(frame.coordinates, frame.dimension);
    int[] order = RowLists.upTo(distances.length);
    IndexSort.sort(order, order.length, (a, b) -> Double.compare(distances[b], distances[a]));
    SplittableRandom random = new SplittableRandom(0);
    for (int from = 0, to; from < order.length; from = to) {
      to = (int) Math.min(order.length, from + 1 + BATCH_SHARE * from);
      RowLists.shuffle(order, from, to, random);
    }
    return order;
  }

  /** Mahalanobis's squared distances, by Gram and Schmidt's method on the centred columns. */
  private static double[] distances(double[] coordinates, int dimension) {
    int count = coordinates.length / dimension;
    double[][] columns = new double[dimension + 1][count];
    Arrays.fill(columns[0], 1 / Math.sqrt(count));
    double[] distances = new double[count];
    for (int k = 1; k <= dimension; k++) {
      double[] column = columns[k];
      int axis = k - 1;
      Arrays.setAll(column, vertex -> coordinates[vertex * dimension + axis]);
      for (int j = 0; j < k; j++) {
        Vectors.addScaled(columns[j], -Vectors.dot(columns[j], 0, column, 0, count), column, count);
      }
      double length = Math.max(Double.MIN_NORMAL, Vectors.norm(column, count));
      Arrays.setAll(column, vertex -> column[vertex] / length);
      Arrays.setAll(distances, vertex -> distances[vertex] + column[vertex] * column[vertex]);
    }
    return distances;
  }
}
