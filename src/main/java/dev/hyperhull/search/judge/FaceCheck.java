package dev.hyperhull.search.judge;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.Cloud;
import org.jspecify.annotations.Nullable;

/** One worker's test of whether a few given rows cover another, in float64 and with no scan. */
public final class FaceCheck {
  private final Cloud cloud;
  private final double threshold;
  private final int capacity;
  private final Kernel kernel;
  private final double[] origin;
  private final double[] member;
  private final Misses.Tally tally = new Misses.Tally();
  private @Nullable NearestPoint nearest;

  public FaceCheck(Cloud cloud, double threshold, int capacity, Kernel kernel) {
    this.cloud = cloud;
    this.threshold = threshold;
    this.capacity = capacity;
    this.kernel = kernel;
    origin = new double[cloud.dimension()];
    member = new double[cloud.dimension()];
  }

  /** True proves the row within the threshold of the face; false proves nothing. */
  public boolean covers(int row, int[] face, int size) {
    if (threshold == 0 || size == 0) {
      return false;
    }
    if (nearest == null) {
      nearest = new NearestPoint(cloud.scale(), capacity, kernel);
    }
    cloud.readRow(row, origin, 0);
    nearest.aim(origin, cloud.scale().weights());
    for (int i = 0; i < size; i++) {
      cloud.readRow(face[i], member, 0);
      nearest.offer(i, member, 0);
    }
    nearest.solve(threshold / 2);
    double miss = nearest.upperBound();
    if (miss <= threshold) {
      tally.add(miss);
    }
    return miss <= threshold;
  }

  public Misses misses() {
    return tally.total();
  }
}
