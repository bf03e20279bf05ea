package dev.hyperhull.search.filter;

import static dev.hyperhull.tuning.FilterTuning.HEAD_START;
import static dev.hyperhull.tuning.FilterTuning.SHOOTING_ROUNDS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.enclose.Enclosure;
import dev.hyperhull.search.enclose.ReferenceProjection;
import dev.hyperhull.search.enclose.ReferenceProjection.Stop;
import dev.hyperhull.search.enclose.SearchDirection;
import dev.hyperhull.search.index.DirectionProbe;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.index.TreeScan;
import dev.hyperhull.tuning.Tuning;

/**
 * Finds how far a hull reaches along a ray, by walking in from plane to supporting plane until a
 * point is enclosed. It shares nothing with other workers, so its results are the same on any
 * schedule.
 */
final class RayShooter extends DirectionProbe {

  private final Candidates hull;
  private final ReferenceProjection projection;
  private final TreeScan scan;

  private final TopScores top;
  private final double retreat;
  private final float[] point;
  private double last;

  /** A shot that stops within about the share {@code retreat} of the surface. */
  RayShooter(Candidates hull, Tuning tuning, Kernel kernel, double retreat) {
    super(hull.tree());
    this.hull = hull;
    this.retreat = retreat;
    projection = new ReferenceProjection(hull, tuning, kernel);
    scan = new TreeScan(hull.tree(), kernel);
    top = new TopScores(2 * hull.dimension());
    point = new float[hull.dimension()];
  }

  void forget() {
    projection.forget();
    last = 0;
  }

  /**
   * The distance from the origin of a point on the ray that is proved inside; 0 if none was found.
   */
  double depth(double[] ray) {
    double radius =
        Math.min(hull.tree().greatestNorm(), last > 0 ? last * HEAD_START : Double.MAX_VALUE);
    double step = retreat;
    aim(ray, radius);
    last = 0;
    for (int round = 0; round < SHOOTING_ROUNDS; round++) {
      Stop stop = projection.solve();
      if (stop == Stop.ENCLOSED) {
        last = radius;
        break;
      }
      double share =
          stop == Stop.SEPARATED ? planeShare() : stop == Stop.STUCK ? 1 : Double.POSITIVE_INFINITY;
      if (share <= 1) {
        step = share < 1 && 2 * round < SHOOTING_ROUNDS ? step : Math.min(0.5, 4 * step);
        radius *= share * (1 - step);
        aim(ray, radius);
      }
    }
    return last;
  }

  private void aim(double[] ray, double radius) {
    double factor = radius / Vectors.norm(ray, point.length);
    for (int j = 0; j < point.length; j++) {
      point[j] = (float) (ray[j] * factor);
    }
    projection.aim(point, 0, Enclosure.NO_POSITION);
  }

  /** The share of the way to the point at which the supporting plane along the residual crosses. */
  private double planeShare() {
    SearchDirection heading = projection.heading();
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (float) heading.direction[j];
    }
    top.reset(heading.plane);
    setFloor(heading.plane);
    scan.run(this, hull.live());
    projection.grow(top);
    double support = top.size() > 0 ? top.score(0) : heading.plane;
    return support > 0 && heading.score > 0 ? support / heading.score : Double.POSITIVE_INFINITY;
  }

  @Override
  protected void report(int first, long lanes, float[] scored, float slack) {
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      top.offer(first + lane, scored[lane]);
    }
    setFloor(top.floor());
  }

  void count(WorkCounters work) {
    projection.count(work);
    work.scans.add(scans());
    work.tiles.add(tilesScored());
  }
}
