package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.SettleTuning.EXACT_RIVALS;
import static dev.hyperhull.tuning.SettleTuning.SWEPT_ROWS;

import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.exact.TwofoldVector;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Scores rows along an exact direction in twice the precision of float64. On a face that rounding
 * has roughened, thousands of rows tie in float64. This tells them apart at a hundredth of the cost
 * of fractions, and names the best, which makes for far fewer pivots.
 */
final class FineSweep {
  private final RowTable index;
  private final double[] origin;
  private final TwofoldVector direction;
  private final TwofoldVector offset;

  /** A sweep along a direction in coordinates, whose entries are under 2^100. */
  FineSweep(RowTable index, double[] origin, TwofoldVector direction) {
    this.index = index;
    this.origin = origin;
    this.direction = direction;
    offset = new TwofoldVector(origin.length);
  }

  /** A row's score from the origin, raised so that it is negative only if the exact one is. */
  double score(int position) {
    double[] along = direction.heads;
    double rough = 0;
    double magnitude = 0;
    for (int j = 0; j < origin.length; j++) {
      offset.heads[j] = index.coordinate(position, j) - origin[j];
      rough += along[j] * offset.heads[j];
      magnitude += Math.abs(along[j] * offset.heads[j]);
    }
    if (Math.abs(rough)
        > DistanceBounds.scoreError(origin.length, magnitude) + DistanceBounds.scoreUnderflow()) {
      return rough;
    }
    double small = 0;
    for (int j = 0; j < origin.length; j++) {
      offset.tails[j] = Expansion.differenceTail(index.coordinate(position, j), origin[j]);
      small += direction.tails[j] * offset.heads[j];
    }
    return Expansion.dot(along, offset.heads, offset.tails, origin.length)
        + small
        + DistanceBounds.fineScoreError(origin.length, magnitude);
  }

  /** Whether a sweep of an index pays, after a scan has met this many ties. */
  static boolean pays(RowTable index, long ties) {
    return index.size() <= SWEPT_ROWS / EXACT_RIVALS * ties;
  }

  /**
   * The selected positions whose score from the origin may be 0 or more. The first is about the
   * best.
   *
   * @param direction in coordinates
   * @param skipped a row that does not count
   */
  static int[] rivals(
      RowTable index, PositionSet selection, Rational[] direction, double[] origin, int skipped) {
    double[] along = Arrays.stream(direction).mapToDouble(Rational::toDouble).toArray();
    double[] rest = new double[along.length];
    Arrays.setAll(rest, j -> direction[j].subtract(Rational.of(along[j])).toDouble());
    FineSweep sweep = new FineSweep(index, origin, new TwofoldVector(along, rest));
    IntArrayList found = new IntArrayList();
    double best = Double.NEGATIVE_INFINITY;
    for (int position = 0; position < index.size(); position++) {
      if (!selection.contains(position) || index.row(position) == skipped) {
        continue;
      }
      double score = sweep.score(position);
      if (!(score < 0)) {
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
