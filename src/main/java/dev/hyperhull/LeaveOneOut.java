package dev.hyperhull;

import dev.hyperhull.hull.query.BatchLocator;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each row's distance from the hull of all other rows. A new point that comes from the same source
 * is about as far from the hull as these are, so they give a threshold for "unusual". Immutable and
 * thread-safe; it holds its own copy of the rows.
 */
public final class LeaveOneOut {
  private final Hull all;
  private final Units units;
  private final double[] distances;
  private final double[] sorted;

  LeaveOneOut(PointSet points, Units units, HullOptions options) {
    this.units = Objects.requireNonNull(units);
    all = Hull.ofAllRows(points, options);
    distances = new double[points.rows()];
    boolean alone = points.numbering().held() == 1;
    Arrays.setAll(distances, row -> points.hasRow(row) && !alone ? 0 : Double.NaN);
    // Leaving out a row changes nothing unless it is a vertex.
    HullOptions fine =
        options.toBuilder()
            .tolerance(Math.min(options.tolerance(), Goal.DEFAULT_TOLERANCE))
            .maxVertices(Integer.MAX_VALUE)
            .build();
    long[] vertices = alone ? new long[0] : Hyperhull.vertices(points, fine).vertices();
    int grain = BatchLocator.grain(points.columns(), vertices.length, options.threads());
    all.prepare();
    try (Workers workers = options.workers(options.stop(), () -> {})) {
      workers.forEach(
          "leaving out",
          Workers.tasks(vertices.length, grain),
          () -> new HullQuery(all, null, workers::checkpoint),
          (query, run) -> {
            long[] rows =
                Arrays.copyOfRange(
                    vertices, run * grain, Math.min(vertices.length, (run + 1) * grain));
            List<HullProjection> found = project(query, rows);
            IntStream.range(0, rows.length)
                .forEach(i -> distances[(int) rows[i]] = found.get(i).distance());
          });
    }
    sorted = Arrays.stream(distances).filter(distance -> distance >= 0).sorted().toArray();
  }

  private List<HullProjection> project(HullQuery query, long[] rows) {
    double[][] points = Arrays.stream(rows).mapToObj(all::row).toArray(double[][]::new);
    return query.projectEach(points, i -> Arrays.binarySearch(all.numbers(), rows[i]), units);
  }

  /**
   * Returns the distance of each row: 0 if it is inside the others, and NaN if it was skipped or is
   * the only one.
   */
  public double[] distances() {
    return distances.clone();
  }

  /** Returns one of them. */
  public double distance(int row) {
    return distances[row];
  }

  /**
   * Returns the share of those distances that are smaller than a given one; NaN if there are none.
   */
  public double shareBelow(double distance) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      low = sorted[middle] < distance ? middle + 1 : low;
      high = sorted[middle] < distance ? high : middle;
    }
    return (double) low / sorted.length;
  }

  /**
   * Returns a row's projection on the others, which is computed anew; empty where its distance is
   * NaN.
   */
  public Optional<HullProjection> projection(int row) {
    return Double.isNaN(distances[row])
        ? Optional.empty()
        : Optional.of(all.borrow(query -> project(query, new long[] {row}).getFirst()));
  }

  @Override
  public String toString() {
    return "the distances of " + sorted.length + " rows from the others";
  }
}
