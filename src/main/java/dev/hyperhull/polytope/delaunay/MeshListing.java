package dev.hyperhull.polytope.delaunay;

import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;

import dev.hyperhull.polytope.surface.FacetLimit;
import dev.hyperhull.polytope.surface.Triangulation;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Delaunay mesh of some points with its simplices numbered, in terms of their rows. Immutable.
 */
public final class MeshListing {
  private final int columns;
  private final Sites sites;
  private final @Nullable DelaunayMesh mesh;
  private final int[] numbers;
  private final Triangulation.Listed simplices;

  /** The points themselves if they are flat, since the sites lack some of their columns. */
  private final @Nullable HeapPoints flat;

  /**
   * Builds the mesh.
   *
   * @param tolerance within which points count as flat
   * @param most the limit on simplices, or 0 for the default
   */
  public MeshListing(Points points, double tolerance, int most, Workers workers) {
    columns = points.columns();
    sites = new Sites(points, tolerance, true, workers);
    FacetLimit limit = FacetLimit.ofMesh(most, dimension(), sites.size());
    mesh = dimension() == 0 ? null : new DelaunayMesh(sites, limit, workers);
    numbers = mesh == null ? new int[1] : mesh.numbers();
    simplices =
        mesh == null
            ? new Triangulation.Listed(1, 1, new int[] {sites.row(0)}, new int[] {-1})
            : mesh.list(numbers, workers);
    limit.checkResult(simplices.size(), "simplices");
    flat = dimension() < columns ? HeapPoints.copyOf(points) : null;
  }

  public int columns() {
    return columns;
  }

  public int dimension() {
    return sites.dimension();
  }

  /** Shared, not to be changed. */
  public Triangulation.Listed simplices() {
    return simplices;
  }

  public int[] vertices() {
    return IntStream.range(0, sites.size()).map(sites::row).sorted().toArray();
  }

  /**
   * By query, a simplex on whose corners it has no weight under minus the slack, or -1. Each run
   * starts afresh.
   */
  public int[] locate(HeapPoints queries, double slack, Workers workers) {
    int[] order = SpatialOrder.of(queries, RowLists.upTo(queries.rows()), workers);
    int[] found = new int[order.length];
    workers.forRanges(
        "locating",
        order.length,
        NUMBERS_PER_TASK,
        (from, to) -> {
          DelaunayMesh.Walker walker = mesh == null ? null : mesh.newWalker();
          double[] point = new double[columns];
          for (int i = from; i < to; i++) {
            queries.readRow(order[i], point, 0);
            int slot =
                !sites.isNear(point, slack)
                    ? -1
                    : walker == null ? 0 : walker.locate(sites.onAxes(point), slack);
            boolean held =
                slot >= 0
                    && (walker == null
                        || flat == null
                        || isInFlat(flat, point, numbers[slot], walker.weights()));
            found[order[i]] = held ? numbers[slot] : -1;
          }
        });
    return found;
  }

  private boolean isInFlat(HeapPoints points, double[] point, int simplex, double[] weights) {
    double[] blend = new double[columns];
    Arrays.setAll(
        blend,
        column ->
            IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * points.get(simplices.corner(simplex, k), column))
                .sum());
    return sites.areAlike(point, blend);
  }
}
