package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.FacetTuning.FILTERED_ROWS;
import static dev.hyperhull.tuning.FacetTuning.SMALL_ROWS;
import static dev.hyperhull.tuning.RouteTuning.CLUSTERED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.FILTER_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.GUARDED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.PERSPECTIVE_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.ROWS_PER_SAMPLED;
import static dev.hyperhull.tuning.RouteTuning.SHADOWED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHADOW_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.SHAPED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHARED_SCAN_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SPARE_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.WALLED_ROWS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Route;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Chooses the routes of one job from the shape of its data. For use by one thread. */
public final class Router {
  private final Set<Route> off = EnumSet.noneOf(Route.class);
  private final Set<Route> taken = EnumSet.noneOf(Route.class);

  /** A router that never takes the given routes. Only tests and measurements name any. */
  public Router(Route... switchedOff) {
    Collections.addAll(off, switchedOff);
  }

  /**
   * Whether a route serves {@code rows} of a cloud's rows.
   *
   * @param rank their affine dimension if that is known, and else the cloud's dimension
   */
  boolean takes(Route route, Cloud cloud, int rows, int rank) {
    boolean pays =
        switch (route) {
          case COARSE_COVER -> CoarseCover.serves(cloud.scale().tolerance(), rows, rank);
          case FACETS -> rank == 2 || rank == 3;
          case SMALL_HULL ->
              rows <= SMALL_ROWS && !cloud.points().rounded() && !cloud.scale().hasRays();
          case DEPTH_FILTER -> rows >= FILTERED_ROWS && !off.contains(Route.FACETS);
          case FLAT_SHADOW -> !cloud.scale().hasRays();
          case FEW_ROWS ->
              rank > 4 * (rows + (long) SPARE_COLUMNS)
                  && isPlain(cloud)
                  && !cloud.scale().hasRays();
          case COLUMN_SHADOW ->
              rank >= 3 * SHADOW_COLUMNS
                  && rows >= SHADOWED_ROWS
                  && isPlain(cloud)
                  && !cloud.scale().hasRays();
          case EQUAL_NORMS ->
              rank > 3
                  && rows >= SHAPED_ROWS
                  && !cloud.points().rounded()
                  && !cloud.scale().hasRays();
          case BOX_FACES ->
              rank > 4
                  && rows >= SHAPED_ROWS
                  && isPlain(cloud)
                  && cloud.scale().tolerance() <= Goal.DEFAULT_TOLERANCE;
          case FAR_OUTLIERS ->
              rank > 3
                  && rank < MANY_DIMENSIONS
                  && rows >= CLUSTERED_ROWS
                  && !cloud.scale().hasRays()
                  && !(cloud.points() instanceof RowSubset);
          case QUICK_STAGE -> rank > 0;
          case WHITENING, FACE_COVER -> true;
          case INTERIOR_FILTER ->
              rank <= FILTER_DIMENSIONS
                  && InteriorFilter.sampleSize(rows) <= rows / ROWS_PER_SAMPLED;
          case RADIAL_PROOFS -> rank >= MANY_DIMENSIONS;
          case GRADIENT_BATCHES -> rank >= MANY_DIMENSIONS && !cloud.scale().hasRays();
          case RADIAL_BIAS -> !cloud.scale().hasRays();
          case SHARED_SCANS -> rank > FEW_DIMENSIONS && rows > SHARED_SCAN_ROWS;
          case SIMPLEX_SWEEPS -> rank < MANY_DIMENSIONS && rows > SHARED_SCAN_ROWS;
          case PERSPECTIVE ->
              rank > FEW_DIMENSIONS
                  && rank <= PERSPECTIVE_DIMENSIONS
                  && rows >= SHAPED_ROWS
                  && !cloud.points().rounded()
                  && !cloud.scale().hasRays();
          case ALIGNED_AXES -> rank < MANY_DIMENSIONS;
          case LOCAL_FRAME ->
              rank > FEW_DIMENSIONS && rank < MANY_DIMENSIONS && rows >= CLUSTERED_ROWS;
          case NEIGHBOURHOODS, INNER_BALL -> rank < MANY_DIMENSIONS && rows >= CLUSTERED_ROWS;
          case SHALLOW_PROOFS -> !cloud.points().rounded();
          case NEAR_WALLS -> rank > FEW_DIMENSIONS && rows >= WALLED_ROWS;
          case POLYGON_LAYERS ->
              rank == 2
                  && !cloud.points().rounded()
                  && !cloud.scale().hasRays()
                  && rows <= PackedPoints.MOST_POINTS;
          case LAYER_GUARDS -> rows >= GUARDED_ROWS;
        };
    if (!pays || off.contains(route)) {
      return false;
    }
    taken.add(route);
    return true;
  }

  /** Whether the cells are exact, and every column's tolerance is the same share of its range. */
  private static boolean isPlain(Cloud cloud) {
    return !cloud.points().rounded() && !cloud.scale().widened();
  }

  /** A new router with the same routes switched off, and one more. */
  Router without(Route route) {
    Router router = new Router(route);
    router.off.addAll(off);
    return router;
  }

  /** The routes that were chosen so far. */
  public Set<Route> taken() {
    return Collections.unmodifiableSet(taken);
  }
}
