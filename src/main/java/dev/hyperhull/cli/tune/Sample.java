package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** As many of a workload's rows, evenly spread, as can be searched in a short time. */
final class Sample implements AutoCloseable {
  private static final int FEWEST_ROWS = 256;

  /** A quicker search is repeated for this long, so that one reading is worth having. */
  private static final double LEAST_SECONDS = 0.002;

  /** Twice the rows take up to about this many times as long. */
  private static final double GROWTH = 2.5;

  private final Workload workload;
  private final int[] held;
  private int stride;
  private PointSet points;
  private @Nullable HullResult answer;
  private double quickest = Double.POSITIVE_INFINITY;

  Sample(Workload workload) {
    this.workload = workload;
    held = IntStream.range(0, workload.points().rows()).filter(workload.points()::hasRow).toArray();
    stride = Math.max(1, Integer.highestOneBit(held.length / FEWEST_ROWS));
    points = take();
  }

  private PointSet take() {
    if (stride == 1) {
      return workload.points();
    }
    try (PointSet.Builder some = PointSet.builder(workload.points().columns())) {
      Arrays.stream(RowLists.spread(held.length, held.length / stride))
          .forEach(i -> some.add(workload.points().row(held[i])));
      return some.build();
    }
  }

  /** Doubles the rows if the quickest search so far shows that they would fit in a time. */
  boolean growWithin(double seconds) {
    if (stride == 1 || GROWTH * quickest > seconds) {
      return false;
    }
    close();
    stride /= 2;
    points = take();
    answer = null;
    quickest = Double.POSITIVE_INFINITY;
    return true;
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
    quickest = Math.min(quickest, seconds);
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
    if (stride > 1) {
      points.close();
    }
  }
}
