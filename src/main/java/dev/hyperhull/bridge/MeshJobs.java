package dev.hyperhull.bridge;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.Delaunay;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.polytope.low.PolygonOrder;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The jobs behind the classes that stand in for SciPy's. */
final class MeshJobs {
  /**
   * A simplex whose edges have an inverse that grows them by more than this has no usable weights.
   */
  private static final double WORST_CONDITION = 0x1p52 / 1000;

  private MeshJobs() {}

  static List<Value> run(String job, Call call) {
    return switch (job) {
      case "mesh.vertices" -> List.of(Value.of(vertices(call)));
      case "mesh.surface" -> {
        call.keep(Hyperhull.surface(call.points(), call.options).triangulated());
        yield List.of();
      }
      case "mesh.facets" -> facets(call.kept(HullSurface.class));
      case "mesh.planes" ->
          List.of(
              planes(
                  call.kept(HullSurface.class),
                  Integer.parseInt(call.settings.word("columns")),
                  call.options));
      case "mesh.delaunay" -> {
        Delaunay mesh = call.keep(Hyperhull.delaunay(call.points(), call.options));
        int corners = mesh.affineDimension() + 1;
        yield List.of(
            rows(mesh.simplexCount(), corners, i -> RowLists.narrow(mesh.simplex(i))),
            rows(mesh.simplexCount(), corners, mesh::neighbours));
      }
      case "mesh.locate" ->
          List.of(
              Value.of(
                  call.kept(Delaunay.class)
                      .locate(call.points(), Double.parseDouble(call.settings.word("slack")))));
      case "mesh.furthest" -> furthest(call);
      case "mesh.frames" -> frames(call.points(), call.next().ints(), call.next().doubles());
      case "mesh.halfspaces" -> halfspaces(call);
      default -> throw new IllegalStateException("there is no job " + job);
    };
  }

  /** Counter-clockwise for a polygon, and else ascending. */
  private static int[] vertices(Call call) {
    Value table = call.next();
    if (table.isSmall()) {
      double[][] points = table.rowArrays();
      int[] rows = Hyperhull.vertices(points);
      return table.columns() == 2 ? PolygonOrder.of(rows, row -> points[row]) : rows;
    }
    PointSet points = call.own(table.points());
    int[] rows = RowLists.narrow(Hyperhull.vertices(points, call.options).vertices());
    return points.columns() == 2 ? PolygonOrder.of(rows, points::row) : rows;
  }

  private static Value rows(int count, int corners, IntFunction<int[]> list) {
    int[] cells = new int[Math.multiplyExact(count, corners)];
    for (int i = 0; i < count; i++) {
      System.arraycopy(list.apply(i), 0, cells, i * corners, corners);
    }
    return Value.of(cells).inColumns(corners);
  }

  private static List<Value> facets(HullSurface simplices) {
    int corners = Math.max(1, simplices.affineDimension());
    return List.of(
        rows(simplices.facetCount(), corners, simplices::facet),
        rows(simplices.facetCount(), corners, simplices::neighbours));
  }

  private static Value planes(HullSurface surface, int columns, HullOptions options) {
    double[] cells = new double[Math.multiplyExact(surface.facetCount(), columns + 1)];
    try (Workers workers = Workers.of(Kernels.scalar(), options.threads())) {
      workers.forItems(
          "planes",
          surface.facetCount(),
          ITEMS_PER_TASK,
          () -> cells,
          (all, facet) ->
              System.arraycopy(
                  surface.equation(facet), 0, all, facet * (columns + 1), columns + 1));
    }
    return Value.of(cells).inColumns(columns + 1);
  }

  /** The mesh whose spheres hold all points is the upper side of the points on a paraboloid. */
  private static List<Value> furthest(Call call) {
    PointSet points = call.points();
    int columns = points.columns();
    double[] origin = points.row(0);
    Value lifted =
        Value.table(
            points.rows(),
            columns + 1,
            row -> {
              double[] cells = Arrays.copyOf(points.row(row), columns + 1);
              Vectors.addScaled(origin, -1, cells, columns);
              cells[columns] = Vectors.dot(cells, 0, cells, 0, columns);
              return cells;
            });
    HullSurface simplices =
        Hyperhull.surface(
                call.own(lifted.points()), call.options.toBuilder().maximize(columns).build())
            .triangulated();
    return facets(simplices);
  }

  /**
   * For each simplex, the inverse of its edges and then its last corner; and the plane through its
   * corners on a paraboloid.
   *
   * @param paraboloid its scale, its shift, and the sign of the normals' last entry
   */
  private static List<Value> frames(PointSet points, int[] simplices, double[] paraboloid) {
    int columns = points.columns();
    int count = simplices.length / (columns + 1);
    double[] transforms = new double[Math.multiplyExact(simplices.length, columns)];
    Value planes =
        Value.table(
            count,
            columns + 2,
            simplex -> {
              double[] last = points.row(simplices[simplex * (columns + 1) + columns]);
              double[][] inverse = new double[columns][columns];
              double[] rises = new double[columns];
              for (int k = 0; k < columns; k++) {
                double[] corner = points.row(simplices[simplex * (columns + 1) + k]);
                for (int axis = 0; axis < columns; axis++) {
                  inverse[axis][k] = corner[axis] - last[axis];
                  rises[k] +=
                      paraboloid[0] * (corner[axis] - last[axis]) * (corner[axis] + last[axis]);
                }
              }
              double size = norm(inverse);
              Elimination.invert(inverse);
              int at = simplex * (columns + 1) * columns;
              double[] plane = new double[columns + 2];
              for (int k = 0; k < columns; k++) {
                System.arraycopy(inverse[k], 0, transforms, at + k * columns, columns);
                Vectors.addScaled(inverse[k], -rises[k], plane, columns);
              }
              System.arraycopy(last, 0, transforms, at + columns * columns, columns);
              if (!(size * norm(inverse) < WORST_CONDITION)) {
                Arrays.fill(transforms, at, at + (columns + 1) * columns, Double.NaN);
              }
              plane[columns] = 1;
              plane[columns + 1] =
                  -Vectors.dot(plane, 0, last, 0, columns)
                      - paraboloid[0] * Vectors.dot(last, 0, last, 0, columns)
                      - paraboloid[1];
              double length = paraboloid[2] * Vectors.safeNorm(plane, columns + 1);
              return Arrays.stream(plane).map(entry -> entry / length).toArray();
            });
    return List.of(Value.of(transforms), planes);
  }

  private static double norm(double[][] rows) {
    double most = 0;
    for (int column = 0; column < rows.length; column++) {
      double sum = 0;
      for (double[] row : rows) {
        sum += Math.abs(row[column]);
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  /**
   * Each plane becomes a point by polarity about an inner point, and each facet of their hull is
   * then a corner. One that does not have the origin under it stands for a way without end, and
   * gives infinities.
   */
  private static List<Value> halfspaces(Call call) {
    PointSet planes = call.points();
    double[] inner = call.next().doubles();
    int columns = inner.length;
    Value duals =
        Value.table(
            planes.rows(),
            columns,
            row -> {
              double[] plane = planes.row(row);
              double depth = -plane[columns] - Vectors.dot(plane, 0, inner, 0, columns);
              if (!(depth > 0)) {
                throw new IllegalArgumentException(
                    "the feasible point is not clearly inside the halfspace of row "
                        + row
                        + ": "
                        + Arrays.toString(plane));
              }
              return Arrays.stream(plane).map(entry -> entry / depth).toArray();
            });
    PointSet points = call.own(duals.points());
    HullSurface surface = Hyperhull.surface(points, call.options);
    if (surface.affineDimension() < columns) {
      throw new IllegalArgumentException("the halfspaces do not bound a set");
    }
    Value equations = planes(surface, columns, call.options);
    double[] cells = equations.doubles();
    Value corners =
        Value.table(
            surface.facetCount(),
            columns,
            facet ->
                IntStream.range(0, columns)
                    .mapToDouble(
                        k -> {
                          double offset = cells[facet * (columns + 1) + columns];
                          return offset < 0
                              ? inner[k] - cells[facet * (columns + 1) + k] / offset
                              : Double.POSITIVE_INFINITY;
                        })
                    .toArray());
    int[] vertices =
        columns == 2 ? PolygonOrder.of(surface.vertices(), points::row) : surface.vertices();
    return Value.joined(
        Value.lists(surface.facetCount(), surface::facet),
        duals,
        equations,
        corners,
        Value.of(vertices),
        PointJobs.sizes(surface.volume()));
  }
}
