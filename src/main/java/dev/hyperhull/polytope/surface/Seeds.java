package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.bounds.SurfaceBounds;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;

/** Finds the simplices from which a facet can grow: those whose plane holds a neighbour. */
final class Seeds {

  private final VertexShadow shadow;
  private final Triangulation simplices;
  private final SupportPlane plane;
  private final double[] tolerances;

  /** A simplex in the low half of each, under a number that falls as its area grows. */
  private final LongArrayList found = new LongArrayList();

  private Seeds(VertexShadow shadow, Triangulation simplices) {
    this.shadow = shadow;
    this.simplices = simplices;
    plane = new SupportPlane(shadow);
    tolerances = shadow.tolerances();
  }

  /** The seeds, the largest first. */
  static int[] of(VertexShadow shadow, Triangulation simplices, Workers workers) {
    return workers
        .forItems(
            "comparing planes",
            simplices.size(),
            ITEMS_PER_TASK,
            () -> new Seeds(shadow, simplices),
            Seeds::examine)
        .stream()
        .flatMapToLong(part -> Arrays.stream(part.found.toLongArray()))
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  private void examine(int simplex) {
    if (shadow.dimension() == 3 && isClearlyAlone(simplex)) {
      return;
    }
    plane.fit(simplices, simplex);
    double slack = plane.slack();
    for (int k = 0; k < shadow.dimension(); k++) {
      if (plane.holds(simplices.apex(simplices.across(simplex, k), simplex), slack)) {
        long size = Float.floatToRawIntBits((float) plane.logSize());
        found.addLong(-size << Integer.SIZE | simplex);
        return;
      }
    }
  }

  /** Whether plain float64 puts all three neighbours of a triangle well under its plane. */
  private boolean isClearlyAlone(int triangle) {
    int a = simplices.corner(triangle, 0);
    int b = simplices.corner(triangle, 1);
    int c = simplices.corner(triangle, 2);
    double bx = shadow.offset(b, a, 0);
    double by = shadow.offset(b, a, 1);
    double bz = shadow.offset(b, a, 2);
    double cx = shadow.offset(c, a, 0);
    double cy = shadow.offset(c, a, 1);
    double cz = shadow.offset(c, a, 2);
    double x = by * cz - bz * cy;
    double y = bz * cx - bx * cz;
    double z = bx * cy - by * cx;
    // No offset is over 1, so this exceeds the permanent of any determinant below.
    double permanent =
        (Math.abs(bx) + Math.abs(by) + Math.abs(bz)) * (Math.abs(cx) + Math.abs(cy) + Math.abs(cz));
    double clear =
        Math.abs(x) * tolerances[0]
            + Math.abs(y) * tolerances[1]
            + Math.abs(z) * tolerances[2]
            + 4 * PredicateBounds.spaceError(permanent)
            + SurfaceBounds.tripleProductNoise();
    boolean alone = true;
    for (int k = 0; k < 3; k++) {
      int other = simplices.across(triangle, k);
      int apex =
          simplices.corner(other, 0)
              + simplices.corner(other, 1)
              + simplices.corner(other, 2)
              - (a + b + c - simplices.corner(triangle, k));
      double rise =
          x * shadow.offset(apex, a, 0)
              + y * shadow.offset(apex, a, 1)
              + z * shadow.offset(apex, a, 2);
      alone &= rise < -clear;
    }
    return alone;
  }
}
