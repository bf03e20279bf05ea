package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.JobTuning.ROWS_PER_PASS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * The rows of a cloud that have gone furthest along some direction, as the <i>members</i> on which
 * a {@link PairDistance} is solved. A pass over all rows takes less time than building an index
 * would.
 */
final class OuterRows {
  private static final int BLOCK = 1024;

  final Cloud cloud;
  private final int dimension;
  private final Workers workers;
  private final BitSet known = new BitSet();
  private final IntArrayList rows = new IntArrayList();
  private final double[] middle;
  private double[] coordinates = {};

  OuterRows(Cloud cloud, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    dimension = cloud.dimension();
    middle = new double[dimension];
    Arrays.setAll(middle, cloud.scale()::middle);
  }

  int size() {
    return rows.size();
  }

  int row(int member) {
    return rows.getInt(member);
  }

  double coordinate(int member, int axis) {
    return coordinates[member * dimension + axis];
  }

  /** The members that go furthest along a direction. */
  TopScores best(double[] direction, int count) {
    TopScores top = new TopScores(count);
    top.reset(Double.NEGATIVE_INFINITY);
    for (int member = 0; member < size(); member++) {
      double score = 0;
      for (int axis = 0; axis < dimension; axis++) {
        score += direction[axis] * (coordinates[member * dimension + axis] - middle[axis]);
      }
      top.offer(member, score);
    }
    return top;
  }

  /** The most that a score errs. Scores are taken from the middle of the scale's bounds. */
  double error(double[] direction) {
    double reach = 0;
    for (int axis = 0; axis < dimension; axis++) {
      reach += Math.abs(direction[axis]) * cloud.scale().range(axis);
    }
    return DistanceBounds.scoreError(dimension, reach) + DistanceBounds.scoreUnderflow();
  }

  /** The score of every row. */
  double[] scores(double[] direction) {
    double[] scores = new double[cloud.rows()];
    workers.forRuns(
        "scanning",
        scores.length,
        dimension,
        (from, to) -> {
          double[] cells = new double[BLOCK];
          for (int first = from; first < to; first += BLOCK) {
            int count = Math.min(BLOCK, to - first);
            double[] sums = new double[count];
            for (int axis = 0; axis < dimension; axis++) {
              cloud.points().readColumn(cloud.scale().column(axis), first, count, cells, 0);
              addTerms(cells, cloud.scale().factor(axis), middle[axis], direction[axis], sums);
            }
            System.arraycopy(sums, 0, scores, first, count);
          }
        });
    return scores;
  }

  private static void addTerms(
      double[] cells, double factor, double middle, double weight, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * (cells[i] * factor - middle);
    }
  }

  /** Makes members of the rows that go furthest along a direction, and returns the best score. */
  double extend(double[] direction) {
    double[] scores = scores(direction);
    TopScores top = new TopScores(ROWS_PER_PASS);
    top.reset(Double.NEGATIVE_INFINITY);
    for (int row = 0; row < scores.length; row++) {
      top.offer(row, scores[row]);
    }
    for (int rank = 0; rank < top.size(); rank++) {
      if (!known.get(top.position(rank))) {
        member(top.position(rank));
      }
    }
    return top.score(0);
  }

  /** The member that a row is, or becomes. */
  int member(int row) {
    if (known.get(row)) {
      return rows.indexOf(row);
    }
    known.set(row);
    rows.addInt(row);
    coordinates =
        coordinates.length < size() * dimension
            ? Arrays.copyOf(coordinates, 2 * size() * dimension)
            : coordinates;
    cloud.readRow(row, coordinates, (size() - 1) * dimension);
    return size() - 1;
  }

  Rational exact(int row, int axis) {
    return cloud
        .points()
        .exact(row, cloud.scale().column(axis))
        .scalb(cloud.scale().exponent(axis));
  }

  /** The row that goes furthest along an exact direction, whose entries are at most 1. */
  int furthest(Rational[] direction) {
    double[] rough = Arrays.stream(direction).mapToDouble(Rational::toDouble).toArray();
    double[] scores = scores(rough);
    double floor = Arrays.stream(scores).max().orElseThrow() - 4 * error(rough);
    int best = 0;
    Rational most = null;
    for (int row = 0; row < scores.length; row++) {
      if (scores[row] >= floor) {
        workers.checkpoint();
        Rational score = Rational.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
          score =
              direction[axis].signum() == 0
                  ? score
                  : score.add(direction[axis].multiply(exact(row, axis)));
        }
        if (most == null || score.compareTo(most) > 0) {
          most = score;
          best = row;
        }
      }
    }
    return best;
  }
}
