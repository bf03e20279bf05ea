package dev.hyperhull.spark;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullQuery;
import dev.hyperhull.PointSet;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A hull's rows on their way to the executors, each of which builds the hull once. */
final class BroadcastHull implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[][] points;
  private final double tolerance;
  private final int[] minimize;
  private final int[] maximize;
  private transient @Nullable Hull hull;

  BroadcastHull(double[][] points, HullOptions options) {
    this.points = points;
    tolerance = options.tolerance();
    minimize = options.minimize();
    maximize = options.maximize();
  }

  synchronized HullQuery newQuery() {
    if (hull == null) {
      try (PointSet set = PointSet.of(points)) {
        hull =
            Hull.ofAllRows(
                set,
                HullOptions.builder()
                    .tolerance(tolerance)
                    .minimize(minimize)
                    .maximize(maximize)
                    .threads(1)
                    .build());
      }
    }
    return hull.newQuery();
  }
}
