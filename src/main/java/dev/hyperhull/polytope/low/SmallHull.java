package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.SMALL_ROWS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.runtime.memory.RowLists;
import org.jspecify.annotations.Nullable;

/**
 * The hull of a few points in the plane or in space, if it is <i>clear-cut</i>: Quickhull in plain
 * float64 that gives up at the first close call. Every vertex of such a hull is forced, and every
 * other row is deep or repeats a vertex. So it is the answer at the tolerance, and exactly too.
 */
public final class SmallHull {
  /** Tells whether two points are the same row. */
  @FunctionalInterface
  interface Repeats {
    boolean test(int first, int second);
  }

  private SmallHull() {}

  /**
   * The vertices at a tolerance, ascending; null unless there are few rows, of two or three finite
   * columns, with a clear-cut hull.
   */
  public static int @Nullable [] of(double[][] rows, double tolerance) {
    if (rows.length == 0 || rows.length > SMALL_ROWS || rows[0].length < 2 || rows[0].length > 3) {
      return null;
    }
    UnitRows unit = UnitRows.of(rows);
    if (unit == null) {
      return null;
    }
    double share = 0;
    for (int axis = 0; axis < unit.dimension; axis++) {
      double magnitude = Math.max(-unit.low[axis], unit.high[axis]);
      share =
          Math.max(
              share,
              Scale.share(magnitude, unit.high[axis] - unit.low[axis], tolerance, unit.dimension));
    }
    return vertices(unit, FacetBounds.clearMargin(share));
  }

  /** The same for a cloud with two or three axes and no rays, whose cells are not rounded. */
  public static int @Nullable [] of(Cloud cloud) {
    Scale scale = cloud.scale();
    double[][] rows = new double[cloud.rows()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new double[scale.dimension()];
      for (int axis = 0; axis < scale.dimension(); axis++) {
        rows[row][axis] = cloud.points().get(row, scale.column(axis));
      }
    }
    UnitRows unit = UnitRows.of(rows);
    if (unit == null) {
      return null;
    }
    double share = 0;
    for (int axis = 0; axis < unit.dimension; axis++) {
      share = Math.max(share, unit.scale[axis] / scale.factor(axis) / scale.weights()[axis]);
    }
    return vertices(unit, FacetBounds.clearMargin(share));
  }

  private static int @Nullable [] vertices(UnitRows unit, double margin) {
    AklToussaintFilter filter = new AklToussaintFilter(unit, margin);
    int[] kept = filter.kept;
    double[] x = unit.pack(kept, filter.count);
    Repeats repeats = (a, b) -> unit.isSame(kept[a], kept[b]);
    int[] vertices =
        unit.dimension == 2
            ? new SmallPolygon(x, margin, repeats).vertices()
            : new SmallPolytope(x, margin, repeats).vertices();
    if (vertices == null) {
      return null;
    }
    int[] rows = RowLists.sorted(vertices);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = kept[rows[i]];
    }
    return rows;
  }
}
