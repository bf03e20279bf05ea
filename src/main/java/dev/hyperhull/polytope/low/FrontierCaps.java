package dev.hyperhull.polytope.low;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands a bounded hull in for one that extends without end along some axes. Each such axis gets a
 * <i>cap</i> one range past its worst value, and the hull is swept to the caps. What lies before
 * the caps is then the unbounded hull, and the points on them belong to no row.
 */
public final class FrontierCaps {
  /** The row of a point on a cap. */
  public static final int NO_ROW = -1;

  private FrontierCaps() {}

  /** The hull, swept along the rays of a scale that has its axes; null as for any flat points. */
  public static @Nullable Boundary sweep(Boundary hull, Scale scale, Workers workers) {
    List<PackedPoints> parts = new ArrayList<>(List.of(hull.vertices()));
    for (int axis : scale.rayAxes()) {
      double cap = scale.middle(axis) + 1.5 * scale.worse(axis) * scale.range(axis);
      // A range of a few last places could round the cap back onto the worst value.
      cap += scale.worse(axis) * 2 * Math.ulp(2.0);
      for (PackedPoints part : List.copyOf(parts)) {
        parts.add(shadow(part, axis, cap, workers));
      }
    }
    if (hull instanceof Polychoron solid) {
      parts.add(solid.shallow);
      PackedPoints all = PackedPoints.concat(parts);
      return RoundsHull.of(all, all.size() - solid.shallow.size(), scale.weights(), true, workers);
    }
    return Boundary.of(PackedPoints.concat(parts), workers);
  }

  /** The vertices of the points' shadow on a cap, or all of it where that is flat in space. */
  private static PackedPoints shadow(PackedPoints points, int axis, double cap, Workers workers) {
    int dimension = points.dimension();
    int kept = Math.max(2, dimension - 1);
    double[] flat = new double[kept * points.size()];
    for (int point = 0; point < points.size(); point++) {
      for (int k = 1; k < dimension; k++) {
        flat[kept * point + kept - k] = points.get(point, (axis + k) % dimension);
      }
    }
    PackedPoints outline = new PackedPoints(kept, flat, RowLists.upTo(points.size()));
    Boundary rim = kept == 2 ? MonotoneChain.of(outline, workers) : Boundary.of(outline, workers);
    PackedPoints shadow = points.select((rim == null ? outline : rim.vertices()).rows());
    for (int point = 0; point < shadow.size(); point++) {
      shadow.coordinates()[dimension * point + axis] = cap;
      shadow.rows()[point] = NO_ROW;
    }
    return shadow;
  }
}
