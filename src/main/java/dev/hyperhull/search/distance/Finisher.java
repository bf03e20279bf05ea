package dev.hyperhull.search.distance;

import dev.hyperhull.runtime.trace.Trace;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Takes over from a {@link HullDistance} that float64 cannot decide: in twice the precision where
 * that will do, and else in integers.
 */
final class Finisher {
  private final HullDistance rough;

  /** The solver of the last call, if that took integers. */
  @Nullable ExactHullDistance exact;

  long exactRuns;

  Finisher(HullDistance rough) {
    this.rough = rough;
  }

  /**
   * Whether the point is in the hull, with no tolerance.
   *
   * @param witnessed whether the verdict needs an exact witness
   */
  boolean isInside(PositionSet selection, @Nullable KnownVertices known, boolean witnessed) {
    if (!witnessed && !rough.index().cloud().points().rounded()) {
      if (isStrictBlend()) {
        return true;
      } else if (new FineSeparator(rough).separates(selection, known)) {
        return false;
      } else if (isStrictBlend()) {
        return true;
      }
    }
    return solve(ExactHullDistance.withoutTolerance(rough), selection, 0);
  }

  private boolean isStrictBlend() {
    return rough.self() != Scan.NO_ROW
        && StrictBlend.holds(rough.index(), rough.support(), rough.self());
  }

  /** As {@link ExactHullDistance#solve}, which leaves its witness rounded in the projector. */
  boolean solve(ExactHullDistance solver, PositionSet selection, double threshold) {
    exactRuns++;
    exact = solver;
    try (Trace _ =
        rough.self() == Scan.NO_ROW
            ? Trace.exactQuery(rough.origin().length, rough.support().size())
            : Trace.NONE) {
      boolean inside = solver.solve(selection, threshold);
      solver.roundInto(rough.support(), rough.direction());
      return inside;
    }
  }

  /** That of the last solver, and 0 if none was needed. */
  double distance() {
    return exact == null ? 0 : exact.distance();
  }
}
