package dev.hyperhull;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.hull.query.Gauge;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * The factor by which a hull must be scaled about a centre to reach a point: 0 at the centre, under
 * 1 inside, 1 on the boundary and more outside. It is good to nine digits. Immutable and
 * thread-safe.
 *
 * <p>It is NaN where no multiple of the hull reaches the point, as off a flat hull.
 */
public final class HullGauge {
  private final Hull hull;
  private final double[] centre;
  private final RowIndex index;
  private final Gauge gauge;
  private final Queue<Scan> idle = new ConcurrentLinkedQueue<>();

  HullGauge(Hull hull, double[] centre) {
    if (hull.options().isFrontier()) {
      throw new IllegalArgumentException("a frontier has no end, and so no gauge");
    }
    this.hull = hull;
    this.centre = centre;
    index = hull.index().rows();
    try (Workers workers = hull.workers(0)) {
      gauge = new Gauge(index, centre, workers);
    }
  }

  /** Returns the centre. */
  public double[] centre() {
    return centre.clone();
  }

  /** Returns the gauge of a point. */
  public double of(double[] point) {
    PointSet.requireFinite(point, centre.length, "the query");
    try (Workers workers = hull.workers(0)) {
      return of(point, workers);
    }
  }

  /** Returns the gauges of many points, on the hull's threads. A skipped row gives NaN. */
  public double[] of(PointSet points) {
    hull.requireColumns(points.columns());
    double[] gauges = new double[points.rows()];
    try (Workers workers = hull.options().workers(hull.stop(), hull::requireOpen)) {
      workers.forRanges(
          "querying",
          gauges.length,
          QUERIES_PER_TASK,
          (from, to) ->
              IntStream.range(from, to)
                  .forEach(
                      row ->
                          gauges[row] =
                              points.hasRow(row) ? of(points.row(row), workers) : Double.NaN));
    }
    return gauges;
  }

  private double of(double[] point, Workers workers) {
    workers.checkpoint();
    workers.kernel().tick();
    Scan reused = idle.poll();
    Scan scan = reused == null ? index.newScan(workers.kernel()) : reused;
    double found = gauge.of(point, scan, workers::checkpoint);
    idle.add(scan);
    return found;
  }

  @Override
  public String toString() {
    return "the gauge about " + Arrays.toString(centre);
  }
}
