package dev.hyperhull.analysis.interpolation;

import static dev.hyperhull.tuning.JobTuning.MESHED_COLUMNS;
import static dev.hyperhull.tuning.JobTuning.MESHED_ROWS_PER_QUERY;
import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.hull.query.PointLocator;
import dev.hyperhull.hull.query.QueryIndex;
import dev.hyperhull.polytope.delaunay.DelaunayMesh;
import dev.hyperhull.polytope.delaunay.Sites;
import dev.hyperhull.polytope.delaunay.SpatialOrder;
import dev.hyperhull.polytope.surface.FacetLimit;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Lazy;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.Support;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.Program;
import dev.hyperhull.search.ray.RaySolver;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the weights of queries on the corners of their Delaunay simplices. In few dimensions many
 * queries walk through a mesh. Any other query is tested against the hull, and then takes one
 * {@link SimplexProgram}. Both ways break ties alike.
 */
public final class SimplexWeights {
  /** A query's blend of rows, which is empty if it is outside and gets none. */
  public record Found(boolean inside, int[] rows, double[] weights) {}

  private static final Found OUTSIDE = new Found(false, new int[0], new double[0]);

  private final Points points;
  private final Points queries;
  private final boolean nearest;
  private final Sites sites;
  private final Workers workers;
  private final Found[] found;
  private final Lazy<Lifted> lifted = new Lazy<>(null);

  /** The index of the lifted sites, and by row of the input its position there. */
  private record Lifted(RowIndex index, int[] positions) {}

  private SimplexWeights(
      Points points, Points queries, boolean nearest, boolean meshed, Workers workers) {
    this.points = points;
    this.queries = queries;
    this.nearest = nearest;
    this.workers = workers;
    sites = new Sites(points, Goal.DEFAULT_TOLERANCE, meshed, workers);
    found = new Found[queries.rows()];
    Arrays.fill(found, OUTSIDE);
  }

  /** Whether a mesh would take less time than a program for each query. */
  public static boolean meshPays(Points points, Points queries) {
    return points.columns() <= MESHED_COLUMNS
        && (long) queries.rows() * MESHED_ROWS_PER_QUERY >= points.rows();
  }

  /**
   * Answers all queries.
   *
   * @param nearest whether a query outside gets the weights of the hull's nearest point
   */
  public static SimplexWeights of(
      Points points, Points queries, boolean nearest, boolean meshed, Workers workers) {
    SimplexWeights all =
        new SimplexWeights(Float64View.of(points), queries, nearest, meshed, workers);
    int[] rows = new int[all.sites.size()];
    Arrays.setAll(rows, all.sites::row);
    if (meshed && all.sites.dimension() > 0) {
      DelaunayMesh mesh =
          new DelaunayMesh(
              all.sites, new FacetLimit(Integer.MAX_VALUE, Integer.MAX_VALUE), workers);
      all.walk(mesh);
      all.solve(mesh.boundary(), mesh);
    } else {
      all.solve(rows, null);
    }
    return all;
  }

  /** By query, its blend. */
  public Found[] found() {
    return found;
  }

  /** The rows that equal an earlier one. */
  public int repeats() {
    return points.rows() - sites.size();
  }

  private double[] query(int number) {
    double[] point = new double[queries.columns()];
    queries.readRow(number, point, 0);
    return point;
  }

  /** Each run starts afresh, so threads change no digit. */
  private void walk(DelaunayMesh mesh) {
    int[] order = SpatialOrder.of(HeapPoints.copyOf(queries), RowLists.upTo(found.length), workers);
    workers.forRanges(
        "interpolating",
        order.length,
        NUMBERS_PER_TASK,
        (from, to) -> {
          DelaunayMesh.Walker walker = mesh.newWalker();
          for (int i = from; i < to; i++) {
            double[] point = query(order[i]);
            if (sites.mayHold(point) && walker.find(point)) {
              found[order[i]] = blend(true, walker.corners(), walker.weights());
            }
          }
        });
  }

  private Found blend(boolean inside, int[] corners, double[] weights) {
    int count = 0;
    for (int i = 0; i < corners.length; i++) {
      corners[count] = sites.row(corners[i]);
      weights[count] = weights[i];
      count += weights[i] > 0 ? 1 : 0;
    }
    return count == corners.length
        ? new Found(inside, corners, weights)
        : new Found(inside, Arrays.copyOf(corners, count), Arrays.copyOf(weights, count));
  }

  /** Answers the queries that are left, given rows that span the hull. */
  private void solve(int[] outer, @Nullable DelaunayMesh mesh) {
    int[] left = RowLists.at(RowLists.upTo(found.length), number -> !found[number].inside);
    if (left.length == 0) {
      return;
    }
    int[] worse = new int[points.columns()];
    Scale scale =
        new Scale(AxisExtremes.of(points, workers).bounds(), Goal.DEFAULT_TOLERANCE, worse);
    QueryIndex hull =
        QueryIndex.of(new RowIndex(new Cloud(points, scale), outer, null, left.length, workers));
    if (mesh == null) {
      lifted(workers);
    }
    workers.forItems(
        "interpolating",
        left.length,
        QUERIES_PER_TASK,
        () -> new Answerer(hull, worse, mesh),
        (solver, i) -> found[left[i]] = solver.answer(query(left[i])));
  }

  private Lifted lifted(Workers own) {
    return lifted.get(
        own::checkpoint,
        () -> {
          HeapPoints all = sites.lifted();
          if (!sites.suitsFloat64()) {
            // No scan will read the lifts, which may be past float64.
            Arrays.fill(all.cells(), 0);
          }
          Scale scale =
              new Scale(
                  AxisExtremes.of(all, own).bounds(),
                  Goal.DEFAULT_TOLERANCE,
                  new int[all.columns()]);
          RowIndex index = new RowIndex(new Cloud(all, scale), RowLists.upTo(all.rows()), own);
          int[] positions = new int[points.rows()];
          for (int position = 0; position < index.size(); position++) {
            positions[sites.row(index.row(position))] = position;
          }
          return new Lifted(index, positions);
        });
  }

  /** One worker's queries, each from a cold start. */
  private final class Answerer {
    private final RowIndex hull;
    private final PointLocator locator;
    private final @Nullable DelaunayMesh mesh;
    private @Nullable Scan scan;

    Answerer(QueryIndex hull, int[] worse, @Nullable DelaunayMesh mesh) {
      this.hull = hull.rows();
      this.mesh = mesh;
      locator = new PointLocator(hull, worse, workers.kernel(), workers::checkpoint);
    }

    Found answer(double[] point) {
      workers.kernel().tick();
      locator.startContains(point);
      locator.finish();
      boolean inside = locator.inside();
      if (!inside && !nearest) {
        return OUTSIDE;
      }
      if (!inside) {
        locator.project(point, false);
      }
      if (sites.dimension() == 0) {
        return new Found(inside, new int[] {sites.row(0)}, new double[] {1});
      }
      double[] cells = sites.onAxes(inside ? point : locator.nearest);
      if (mesh != null && sites.dimension() < point.length) {
        DelaunayMesh.Walker walker = mesh.newWalker();
        if (walker.find(cells)) {
          return blend(inside, walker.corners(), walker.weights());
        }
      }
      return byProgram(inside, cells, locator.support());
    }

    private Found byProgram(boolean inside, double[] cells, Support support) {
      Lifted all = lifted(workers.serial());
      int[] near =
          Arrays.stream(support.positions())
              .map(position -> all.positions[hull.row(position)])
              .toArray();
      scan = scan == null ? all.index.newScan(workers.kernel()) : scan;
      SimplexProgram program = new SimplexProgram(sites, all.index, scan, cells, near);
      Program.Solution best = RaySolver.solve(program, near, workers::checkpoint);
      if (best == null) {
        program.moveTo(
            near, IntStream.range(0, near.length).mapToDouble(support::weight).toArray());
        best = Objects.requireNonNull(RaySolver.solveExactly(program, near, workers::checkpoint));
      }
      double mass = Arrays.stream(best.weights()).sum();
      return blend(
          inside,
          Arrays.stream(best.members()).map(all.index::row).toArray(),
          Arrays.stream(best.weights()).map(weight -> weight / mass).toArray());
    }
  }
}
