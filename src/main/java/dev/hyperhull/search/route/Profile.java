package dev.hyperhull.search.route;

import static dev.hyperhull.tuning.FacetTuning.FILTERED_ROWS;
import static dev.hyperhull.tuning.FacetTuning.SMALL_ROWS;
import static dev.hyperhull.tuning.RouteTuning.CLUSTERED_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.CLUSTERED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.FACE_SHARE;
import static dev.hyperhull.tuning.RouteTuning.FAR_SPREADS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.FEW_OPEN;
import static dev.hyperhull.tuning.RouteTuning.FITTED_ROWS_PER_AXIS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.OUTLIER_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.PERSPECTIVE_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.ROWS_PER_THIN_AXIS;
import static dev.hyperhull.tuning.RouteTuning.SHADOW_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.SHAPED_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHARED_SCAN_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SPARE_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.TABLED_ROWS;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.cloud.Perspective;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.Walls;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.Ellipsoid;
import dev.hyperhull.search.whiten.Whitening;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a cloud, and the routes that pay on it. Each part is measured once, when it is first
 * needed. All are estimates, which can make a search slow but never wrong. For use by one thread.
 */
public final class Profile {
  /** Finer tolerances are always left to the fixed rule for near-ties. */
  private static final double FINEST_COARSE = 1e-9;

  /** A tolerance is coarse from this share of n^(-2/(m-1)), the lead of n vertices on a sphere. */
  private static final double SPACING_SHARE = 0.1;

  private final Cloud cloud;
  private final int[] extremeRows;
  private final Search search;
  private @Nullable ColumnSample columns;
  private @Nullable AffineFrame frame;
  private @Nullable Ellipsoid ellipsoid;
  private boolean ellipsoidSought;

  /** Takes, for each bound, the first row that reaches it. */
  public Profile(Cloud cloud, int[] extremeRows, Search search) {
    this.cloud = cloud;
    this.extremeRows = extremeRows;
    this.search = search;
  }

  Cloud cloud() {
    return cloud;
  }

  public int[] extremeRows() {
    return extremeRows;
  }

  /** About this many rows from all over the cloud, and those at its bounds. */
  public int[] sample(int size) {
    return RowLists.concat(RowLists.spread(cloud.rows(), size), extremeRows);
  }

  public ColumnSample columns() {
    columns = columns == null ? new ColumnSample(cloud) : columns;
    return columns;
  }

  /** The frame that makes the cloud round, and finds its affine dimension. */
  public AffineFrame frame() {
    if (frame == null) {
      Search step = search.enter("fitting a frame");
      frame = Whitening.fit(cloud, extremeRows, search.workers());
      step.leave(cloud.rows(), 0);
    }
    return frame;
  }

  /** A frame that is good for its rank and its thinness, which is quicker to fit. */
  public AffineFrame roughFrame() {
    return frame == null ? Whitening.fitRoughly(cloud, extremeRows, search.workers()) : frame;
  }

  private int rank() {
    return frame().rank();
  }

  /** Whether a route is likely to save time on this many of the rows. */
  boolean pays(Route route, int rows, Tuning tuning) {
    int dimension = cloud.dimension();
    return switch (route) {
      case COARSE_COVER ->
          cloud.scale().tolerance()
              > Math.max(FINEST_COARSE, SPACING_SHARE * Math.pow(rows, -2.0 / (dimension - 1)));
      case SMALL_HULL -> rows <= SMALL_ROWS;
      case FACETS, WHITENING, FACE_COVER -> true;
      case POLYGON_LAYERS -> rows <= PackedPoints.MOST_POINTS;
      case EQUAL_NORMS -> dimension > 3 && rows >= SHAPED_ROWS && ellipsoid() != null;
      case BOX_FACES ->
          dimension > FEW_DIMENSIONS
              && rows >= SHAPED_ROWS
              && cloud.scale().tolerance() <= Goal.DEFAULT_TOLERANCE
              && IntStream.range(0, dimension).anyMatch(this::hasRowsOnWall);
      case FAR_OUTLIERS ->
          dimension > 3
              && dimension < MANY_DIMENSIONS
              && rows >= CLUSTERED_ROWS
              && Arrays.stream(extremeRows).anyMatch(farRows());
      case COLUMN_SHADOW ->
          hasFewRows() || (dimension >= 3 * SHADOW_COLUMNS && rows >= SHAPED_ROWS);
      case FLAT_SHADOW -> rows == cloud.rows() && rank() <= 4 && rank() < dimension;
      case THIN_SOLID ->
          rows >= ROWS_PER_THIN_AXIS * (long) dimension
              && rank() < Math.min(dimension, MANY_DIMENSIONS);
      case DEPTH_FILTER -> rows >= FILTERED_ROWS;
      case QUICK_STAGE -> rows == cloud.rows() || rows >= FEW_OPEN;
      case PERSPECTIVE ->
          dimension > FEW_DIMENSIONS
              && dimension <= PERSPECTIVE_DIMENSIONS
              && rows >= SHAPED_ROWS
              && Perspective.hasLongTails(columns());
      case ALIGNED_AXES -> rank() < MANY_DIMENSIONS && frame().hasIndependentAxes();
      case LOCAL_FRAME ->
          rank() > FEW_DIMENSIONS && rank() < CLUSTERED_DIMENSIONS && rows >= CLUSTERED_ROWS;
      case INTERIOR_FILTER -> rows >= TABLED_ROWS && rank() <= tuning.get(Setting.FILTER_UP_TO);
      // In more dimensions a layer is so thick that the guards last for only a few.
      case LAYER_GUARDS -> rows >= TABLED_ROWS && dimension <= 3;
      case NEIGHBOURHOODS -> rank() < CLUSTERED_DIMENSIONS && rows >= CLUSTERED_ROWS;
      case INNER_BALL -> rank() < MANY_DIMENSIONS && rows >= CLUSTERED_ROWS;
      case RADIAL_PROOFS -> rank() >= tuning.get(Setting.RADIAL_FROM);
      case GRADIENT_BATCHES -> rank() >= tuning.get(Setting.GRADIENT_FROM);
      case RADIAL_BIAS -> !cloud.scale().hasRays();
      case SHARED_SCANS ->
          rank() >= tuning.get(Setting.SHARE_FROM)
              && rows > SHARED_SCAN_ROWS
              && (rank() > OUTLIER_DIMENSIONS || !frame().hasHeavyTails());
      case SIMPLEX_SWEEPS -> rank() < MANY_DIMENSIONS && rows > SHARED_SCAN_ROWS;
      case SHALLOW_PROOFS -> frame().reach() >= WIDE_REACH;
      case NEAR_WALLS ->
          dimension > FEW_DIMENSIONS
              && rows >= FEW_OPEN
              && frame != null
              && rank() > FEW_DIMENSIONS
              && Walls.areCrowded(columns());
    };
  }

  /** Whether the rows are so few that they are mostly the corners of a simplex. */
  public boolean hasFewRows() {
    return cloud.dimension() > 4 * (cloud.rows() + (long) SPARE_COLUMNS);
  }

  /** Whether many rows lie on the wall of an axis. */
  public boolean hasRowsOnWall(int axis) {
    return columns().shareOnWall(axis, columns().side(axis)) >= FACE_SHARE;
  }

  /** The test for a row with a cell far from most of its column. Safe for many threads. */
  public IntPredicate farRows() {
    double[] middles = new double[cloud.dimension()];
    double[] reaches = new double[middles.length];
    for (int axis = 0; axis < middles.length; axis++) {
      double spread = columns().spread(axis, 1.0 / 16);
      middles[axis] = columns().median(axis);
      reaches[axis] = spread > 0 ? FAR_SPREADS * spread : Double.POSITIVE_INFINITY;
    }
    return row -> {
      boolean far = false;
      for (int axis = 0; axis < middles.length; axis++) {
        far |= Math.abs(cloud.get(row, axis) - middles[axis]) > reaches[axis];
      }
      return far;
    };
  }

  /**
   * The shape on which all rows seem to lie; null if there is none. Among few rows it is only
   * sought in the columns' own units.
   */
  public @Nullable Ellipsoid ellipsoid() {
    if (!ellipsoidSought) {
      ellipsoidSought = true;
      ellipsoid = Ellipsoid.plain(cloud.scale());
      if (!ellipsoid.holds(cloud, columns().rows())) {
        boolean repaid =
            cloud.rows() >= (long) FITTED_ROWS_PER_AXIS * cloud.dimension()
                || search.forces(Route.EQUAL_NORMS);
        Ellipsoid fitted = repaid ? Ellipsoid.fit(cloud, search.workers()) : null;
        ellipsoid = fitted != null && fitted.holds(cloud, columns().rows()) ? fitted : null;
      }
    }
    return ellipsoid;
  }
}
