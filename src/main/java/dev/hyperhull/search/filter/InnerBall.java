package dev.hyperhull.search.filter;

import static dev.hyperhull.tuning.FilterTuning.BALL_RETREAT;

import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.tuning.Tuning;

/**
 * Finds a larger ball about the origin in the hull than the variance alone proves. The larger it
 * is, the nearer to the surface float32 can still prove a point inside.
 */
public final class InnerBall {
  private InnerBall() {}

  /** The same candidates, with the ball of the cross-polytope that reaches as far as they do. */
  public static Candidates widen(
      Candidates hull, Tuning tuning, Workers workers, WorkCounters work) {
    double[] reaches = new double[hull.dimension()];
    workers
        .forEach(
            "filtering",
            reaches.length,
            () -> new RayShooter(hull, tuning, workers.kernel(), BALL_RETREAT),
            (shooter, axis) ->
                reaches[axis] =
                    Math.min(
                        reach(shooter, reaches.length, axis, 1),
                        reach(shooter, reaches.length, axis, -1)))
        .forEach(shooter -> shooter.count(work));
    return hull.withInradius(FrameBounds.crossPolytopeInradius(reaches));
  }

  private static double reach(RayShooter shooter, int dimension, int axis, int sign) {
    double[] ray = new double[dimension];
    ray[axis] = sign;
    shooter.forget();
    return shooter.depth(ray);
  }
}
