package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;

/**
 * The rows of an index that have gone furthest in some direction, shared by all workers. A {@link
 * HullDistance} looks for rivals among these first, and scans all rows only where they offer none.
 * That scan then proves its point outside, or finds one more of them (Clarkson, 1994). So the work
 * on an inner row follows the number of vertices, and not that of the rows.
 *
 * <p>Which rows become known depends on the order in which threads run. No verdict does.
 */
public final class KnownVertices {
  private final RowTable index;

  /** Others see an addition sooner or later, and until then only scan all rows more often. */
  final PositionSet positions;

  /** By position, whether it is proved further than the threshold from the hull of all others. */
  private final boolean[] forced;

  /** Starts from the positions that are known to be forced, and takes their set over. */
  public KnownVertices(RowTable index, PositionSet forcedPositions) {
    this.index = index;
    positions = forcedPositions;
    forced = new boolean[index.size()];
    for (int position = 0; position < forced.length; position++) {
      forced[position] = positions.contains(position);
    }
  }

  public boolean isForced(int position) {
    return forced[position];
  }

  public void addForced(int position) {
    forced[position] = true;
    add(position);
  }

  synchronized void add(int position) {
    positions.add(position);
  }

  /**
   * Scans all rows along a projector's direction, and leaves the one that goes furthest in {@code
   * rivals}, if any is above the floor. It is forced if it is clear of the runner-up and of the
   * point.
   */
  void extend(HullDistance projector, double floor, double threshold, TopScores rivals) {
    double[] direction = projector.direction();
    TopScores best = new TopScores(2);
    projector
        .scan()
        .findPrecisely(direction, projector.origin(), floor, projector.self(), index.all(), best);
    rivals.reset(floor);
    if (best.size() > 0) {
      int position = best.position(0);
      rivals.offer(position, best.score(0));
      double runnerUp = Math.max(0, best.size() > 1 ? best.score(1) : floor);
      if (leads(position, projector.origin(), direction, runnerUp, threshold)) {
        forced[position] = true;
      }
      add(position);
    }
  }

  private boolean leads(
      int position, double[] origin, double[] direction, double runnerUp, double threshold) {
    Cloud cloud = index.cloud();
    int dimension = cloud.dimension();
    double[] own =
        Arrays.copyOfRange(index.coordinates(), position * dimension, (position + 1) * dimension);
    double[] inTolerances = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      if (direction[j] * cloud.scale().worse(j) > 0) {
        return false;
      }
      inTolerances[j] = direction[j] / cloud.scale().weights()[j];
    }
    // A first guess at a direction may have any length, and rounding up covers that of this one.
    double length =
        Vectors.safeNorm(inTolerances, dimension) * (1 + DistanceBounds.lengthError(dimension));
    double behind =
        Math.nextUp(runnerUp + RowScan.upperScore(direction, origin, 0, own, dimension));
    return behind <= ScoreFloors.outside(cloud, direction, threshold * length);
  }
}
