package dev.hyperhull.hull.snapshot;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each kept row, a direction along which it leads all the others by more than the tolerance, if
 * one is known. A new row can only displace a vertex that does not lead it too.
 *
 * @param scale that of the directions' coordinates, and of the tolerance when the oldest was found
 * @param directions never changed, so that snapshots can share them
 */
record Witnesses(Scale scale, double[] @Nullable [] directions) {
  /** Searches the kept rows for their directions. */
  static Witnesses find(Snapshot hull, VertexSearch proving) {
    Answer answer = hull.kept.search(hull.goal, proving);
    Scale scale = answer.cloud().scale();
    double[] @Nullable [] directions = new double[hull.kept.numbers().length][];
    int[] vertices = answer.vertices();
    proving
        .workers()
        .forRuns(
            "keeping directions",
            vertices.length,
            scale.dimension() * scale.dimension(),
            (from, to) ->
                Arrays.stream(vertices, from, to)
                    .forEach(row -> directions[row] = answer.hints().direction(row)));
    return new Witnesses(scale, directions);
  }

  /** Whether a kept row provably leads each of some others by more than a scale's tolerance. */
  boolean leads(int row, Cloud cloud, double[][] rivals) {
    double[] direction = directions[row];
    if (direction == null) {
      return false;
    }
    int dimension = direction.length;
    double[] point = new double[dimension];
    double[] along = convert(direction, scale, cloud.scale());
    cloud.readRow(row, point, 0);
    double squares = 0;
    for (int axis = 0; axis < dimension; axis++) {
      if (along[axis] * scale.worse(axis) > 0) {
        return false;
      }
      squares += Math.pow(along[axis] / cloud.scale().weights()[axis], 2);
    }
    double needed = Math.sqrt(squares) * (1 + DistanceBounds.lengthError(dimension));
    for (double[] rival : rivals) {
      double lead = 0;
      double magnitude = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double term = along[axis] * (point[axis] - rival[axis]);
        lead += term;
        magnitude += Math.abs(term);
      }
      if (!(lead - DistanceBounds.scoreError(dimension, magnitude) > needed)) {
        return false;
      }
    }
    return true;
  }

  /** The same direction in the coordinates of another scale with the same axes. */
  static double[] convert(double[] direction, Scale from, Scale to) {
    double[] converted = new double[direction.length];
    Arrays.setAll(converted, j -> Math.scalb(direction[j], from.exponent(j) - to.exponent(j)));
    return converted;
  }
}
