package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.SolverTuning.COLUMNS_PER_PRICING;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One worker's search of a frontier for the members that would lower a program's cost most. */
final class Pricing {
  final Envelope envelope;
  private final double[][] frontier;
  private final @Nullable RowIndex index;
  private final @Nullable RowScan scan;
  private final TopScores best;

  Pricing(Envelope envelope, @Nullable RowIndex index, Kernel kernel) {
    this.envelope = envelope;
    frontier = envelope.columns;
    this.index = index;
    scan = index == null ? null : new RowScan(index, kernel);
    best = new TopScores(COLUMNS_PER_PRICING);
  }

  /** An index on the members, where they fill more than a tile or two. */
  static @Nullable RowIndex index(double[][] frontier, Workers workers) {
    if (frontier.length <= 2 * Kernel.TILE) {
      return null;
    }
    int width = frontier[0].length;
    HeapPoints points =
        new HeapPoints(Arrays.stream(frontier).flatMapToDouble(Arrays::stream).toArray(), width);
    Scale scale =
        new Scale(
            AxisExtremes.of(points, workers).bounds(), Goal.DEFAULT_TOLERANCE, new int[width]);
    return new RowIndex(new Cloud(points, scale), RowLists.upTo(frontier.length), workers);
  }

  /**
   * The members whose product with the prices is greatest, and positive. If there is none, no
   * product exceeds the rounding of its own terms. One member may be left out.
   */
  int[] find(double[] prices, int leftOut) {
    if (index != null && scan != null) {
      scan(index, scan, prices, leftOut);
      int[] found = listed(index::row);
      found = Arrays.stream(found).filter(member -> gain(member, prices) > 0).toArray();
      if (found.length > 0 || !best.isFull()) {
        return found;
      }
    }
    best.reset(0);
    for (int member = 0; member < frontier.length; member++) {
      best.offer(member, member == leftOut ? 0 : gain(member, prices));
    }
    return listed(member -> member);
  }

  private int[] listed(IntUnaryOperator members) {
    int[] listed = new int[best.size()];
    Arrays.setAll(listed, rank -> members.applyAsInt(best.position(rank)));
    return listed;
  }

  private double gain(int member, double[] weights) {
    return Vectors.dot(weights, 0, frontier[member], 0, weights.length);
  }

  /** Columns that are the same for all members only move the floor. */
  private void scan(RowIndex members, RowScan search, double[] weights, int leftOut) {
    Scale scale = members.cloud().scale();
    double[] constant = frontier[0].clone();
    double[] direction = new double[scale.dimension()];
    for (int axis = 0; axis < direction.length; axis++) {
      direction[axis] = weights[scale.column(axis)] / scale.factor(axis);
      constant[scale.column(axis)] = 0;
    }
    double floor = -Vectors.dot(weights, 0, constant, 0, weights.length);
    search.find(direction, new double[direction.length], floor, leftOut, members.all(), best);
  }
}
