package dev.hyperhull.cloud;

import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Some rows that span a flat, and as many of the cloud's axes as that has dimensions, along which
 * it casts a large shadow.
 *
 * @param origin the first of the rows
 * @param corners the others, one for each axis
 * @param slopes for each of those axes, how every axis moves with it, in tolerance units and
 *     rounded
 */
public record Span(int origin, int[] corners, int[] axes, double[][] slopes) {
  /** The flat that fits a sample best; it has fewer dimensions if the sample shows no more. */
  public static Span of(Cloud cloud, int[] sample, int most, Workers workers) {
    double[] weights = cloud.scale().weights();
    double[][] offsets = new double[sample.length][weights.length];
    for (int i = 0; i < sample.length; i++) {
      for (int axis = 0; axis < weights.length; axis++) {
        offsets[i][axis] =
            (cloud.get(sample[i], axis) - cloud.get(sample[0], axis)) * weights[axis];
      }
    }
    double[] alike = new double[weights.length];
    Arrays.fill(alike, 1);
    Elimination.Pivots pivots = Elimination.reduce(offsets, alike, most, workers::checkpoint);
    return new Span(
        sample[0],
        Arrays.stream(pivots.rows()).map(i -> sample[i]).toArray(),
        pivots.columns(),
        Arrays.stream(pivots.rows()).mapToObj(i -> offsets[i]).toArray(double[][]::new));
  }
}
