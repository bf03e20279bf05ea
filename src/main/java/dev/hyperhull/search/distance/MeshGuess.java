package dev.hyperhull.search.distance;

import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.polytope.low.SimplexFinder;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import org.jspecify.annotations.Nullable;

/**
 * One worker's first guess at the support of a point in two or three dimensions, from the mesh of
 * an index's rows. For most inner points the guess is a witness already.
 */
public final class MeshGuess {
  /**
   * A smaller weight may be rounding alone, and the solver is to decide whether its row belongs.
   */
  private static final double LEAST_WEIGHT = 1e-9;

  private final RowIndex index;
  private final SimplexFinder.Probe probe;
  private final BlendDistance blend;

  public MeshGuess(RowIndex index, SimplexFinder finder) {
    this.index = index;
    probe = finder.newProbe();
    blend = new BlendDistance(index.cloud().scale());
  }

  /**
   * The finder on an index's positions; null unless it has two or three axes, no rays and a body.
   */
  public static @Nullable SimplexFinder finder(RowIndex index, Workers workers) {
    int dimension = index.cloud().dimension();
    if (dimension < 2
        || dimension > 3
        || index.cloud().scale().hasRays()
        || index.size() > PackedPoints.MOST_POINTS) {
      return null;
    }
    return SimplexFinder.of(
        new PackedPoints(dimension, index.coordinates(), RowLists.upTo(index.size())), workers);
  }

  /** Fills the support, and returns whether its weights prove the point within the threshold. */
  public boolean covers(double[] point, double threshold, Support support) {
    int corners = probe.find(point);
    boolean inside = corners > index.cloud().dimension();
    support.clear();
    for (int k = 0; k < corners; k++) {
      support.add(probe.row(k), probe.weight(k));
      inside &= probe.weight(k) > LEAST_WEIGHT && probe.weight(k) < 1;
    }
    return inside && blend.of(index, support, point) <= threshold;
  }
}
