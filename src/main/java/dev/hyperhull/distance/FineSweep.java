package dev.hyperhull.distance;

import dev.hyperhull.bounds.DistanceBounds;
import dev.hyperhull.exact.Expansion;
import dev.hyperhull.exact.Rational;
import dev.hyperhull.index.PositionSet;
import dev.hyperhull.index.RowIndex;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Scores rows along an exact direction in twice the precision of float64. On a face that rounding
 * has roughened, thousands of rows tie in float64. This tells them apart at a hundredth of the cost
 * of fractions, and names the best, which makes for far fewer pivots.
 */
final class FineSweep {
  private FineSweep() {}

  /**
   * The selected positions whose score from the origin may be 0 or more. The first is about the
   * best.
   *
   * @param direction in coordinates
   * @param skipped a row that does not count
   */
  static int[] rivals(
      RowIndex index, PositionSet selection, Rational[] direction, double[] origin, int skipped) {
    int dimension = origin.length;
    double[] along = Arrays.stream(direction).mapToDouble(Rational::toDouble).toArray();
    double[] rest = new double[dimension];
    Arrays.setAll(rest, j -> direction[j].subtract(Rational.of(along[j])).toDouble());
    double[] heads = new double[dimension];
    double[] tails = new double[dimension];
    IntArrayList found = new IntArrayList();
    double best = Double.NEGATIVE_INFINITY;
    for (int position = 0; position < index.size(); position++) {
      if (!selection.contains(position) || index.row(position) == skipped) {
        continue;
      }
      double small = 0;
      double magnitude = 0;
      for (int j = 0; j < dimension; j++) {
        heads[j] = index.coordinate(position, j) - origin[j];
        tails[j] = Expansion.differenceTail(index.coordinate(position, j), origin[j]);
        small += rest[j] * heads[j];
        magnitude += Math.abs(along[j] * heads[j]);
      }
      double score = Expansion.dot(along, heads, tails, dimension) + small;
      if (!(score < -DistanceBounds.fineScoreError(dimension, magnitude))) {
        found.addInt(position);
        if (score > best) {
          best = score;
          found.setInt(found.size() - 1, found.setInt(0, position));
        }
      }
    }
    return found.toIntArray();
  }
}
