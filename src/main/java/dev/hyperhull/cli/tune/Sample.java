package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.runtime.memory.RowLists;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** As many of a workload's rows, evenly spread, as can be searched in a short time. */
class Sample implements AutoCloseable {
  private static final int FEWEST_ROWS = 256;

  /** A quicker search is repeated for this long, so that one reading is worth having. */
  private static final double LEAST_SECONDS = 0.002;

  private final Workload workload;
  private final int[] held;
  private int stride;
  private PointSet points;
  private @Nullable HullResult answer;

  Sample(Workload workload) {
    this.workload = workload;
    held = IntStream.range(0, workload.points().rows()).filter(workload.points()::hasRow).toArray();
    stride = Math.max(1, Integer.highestOneBit(held.length / FEWEST_ROWS));
    points = take(stride);
  }

  private PointSet take(int oneIn) {
    if (oneIn == 1) {
      return workload.points();
    }
    try (PointSet.Builder some = PointSet.builder(workload.points().columns())) {
      Arrays.stream(RowLists.spread(held, held.length / oneIn))
          .forEach(row -> some.add(workload.points().row(row)));
      return some.build();
    }
  }

  /**
   * Takes all rows if a search of them ends in time, and else doubles them while it does. Fewer
   * rows can take another route, and need not be quicker.
   */
  void grow(TuningProfile profile, double seconds) {
    HullOptions limited = limited(profile, seconds);
    boolean growing = stride > 1 && !takes(1, limited);
    while (growing && stride > 2) {
      growing = takes(stride / 2, limited);
    }
  }

  /**
   * Searches all rows for at most a time, so that the JIT sees the routes that a few do not take.
   */
  void rehearse(TuningProfile profile, double seconds) {
    try {
      Hyperhull.vertices(workload.points(), limited(profile, seconds));
    } catch (CancellationException tooSlow) {
      // The first stages have been seen.
    }
  }

  private HullOptions limited(TuningProfile profile, double seconds) {
    return workload.options().toBuilder()
        .profile(profile)
        .timeout(Duration.ofNanos((long) (seconds * 1e9)))
        .build();
  }

  private boolean takes(int oneIn, HullOptions limited) {
    PointSet more = take(oneIn);
    try {
      answer = Hyperhull.vertices(more, limited);
    } catch (CancellationException tooSlow) {
      release(more, oneIn);
      return false;
    }
    close();
    points = more;
    stride = oneIn;
    return true;
  }

  /** The whole set belongs to the workload. */
  private static void release(PointSet taken, int oneIn) {
    if (oneIn > 1) {
      taken.close();
    }
  }

  /** The seconds of a search under a profile, which must find what all others have found. */
  double time(TuningProfile profile) {
    HullOptions options = workload.options().toBuilder().profile(profile).build();
    long start = System.nanoTime();
    HullResult found;
    int searches = 0;
    do {
      found = Hyperhull.vertices(points, options);
      searches++;
    } while (Figures.secondsSince(start) < LEAST_SECONDS);
    double seconds = Figures.secondsSince(start) / searches;
    if (answer != null && !Arrays.equals(answer.vertices(), found.vertices())) {
      throw new IllegalStateException(name() + ": a profile changed the vertices:\n" + profile);
    }
    answer = found;
    return seconds;
  }

  String name() {
    return workload.name();
  }

  int rows() {
    return stride == 1 ? held.length : points.rows();
  }

  int allRows() {
    return held.length;
  }

  int columns() {
    return workload.points().columns();
  }

  /** The affine dimension, by which the planner goes. */
  int dimension() {
    return answer == null ? columns() : answer.affineDimension();
  }

  @Override
  public void close() {
    release(points, stride);
  }
}
