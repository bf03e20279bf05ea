package dev.hyperhull.search.route;

import dev.hyperhull.cloud.Cloud;
import java.util.Locale;

/**
 * A way to do part of a search that pays only for some data. It is a reduction, which the planner
 * applies to a problem, or else an option of an engine. A route changes the time and never the
 * rows, unless the tolerance is coarse.
 *
 * <p>Where a route is {@linkplain #isSound sound} is mathematics, and no tuning constant enters it.
 * Where it pays is for the {@link Profile} to say.
 */
public enum Route {
  /** Picks rows greedily where the tolerance is wider than the gaps between vertices. */
  COARSE_COVER,
  /** Finds a small hull in two or three dimensions in plain float64, if no call is close. */
  SMALL_HULL,
  /** Builds the exact polygon or mesh in two to four dimensions. */
  FACETS,
  /** Proves rows of one length vertices, by finding that none has a near neighbour. */
  EQUAL_NORMS,
  /** Decides each row among those on its face of the bounding box. */
  BOX_FACES,
  /** Thins out the bulk of the rows before a few far ones join them. */
  FAR_OUTLIERS,
  /** Proves rows of many columns vertices in a few of those columns. */
  COLUMN_SHADOW,
  /** Builds the polygon or mesh of a flat cloud's shadow on two to four of its axes. */
  FLAT_SHADOW,
  /** With no tolerance, stretches a flat cloud until its rounding is as thick as it is wide. */
  THIN_SOLID,

  /** Drops the rows deep inside a sample's polygon or mesh, before the whole one is built. */
  DEPTH_FILTER,
  /** Proves most verdicts in float32. Without it, the careful stage decides every row. */
  QUICK_STAGE,
  /** Makes the points round, where the alternative only scales each column to its range. */
  WHITENING,
  /** Searches a projective view, in which long one-sided tails are short. */
  PERSPECTIVE,
  /** Keeps the axes of a perspective, so that boxes bound its tiles closely. */
  ALIGNED_AXES,
  /** Makes each cluster round, where whitening makes only the whole cloud round. */
  LOCAL_FRAME,
  /** Drops rows deep inside the hull by table look-up. */
  INTERIOR_FILTER,
  /** Orders and bounds the rows of each cluster around its own centre. */
  NEIGHBOURHOODS,
  /** Measures a ball inside the hull, so that float32 can prove rows nearer to the surface. */
  INNER_BALL,
  /** Proves rows vertices along their direction from the centre, with one matrix product. */
  RADIAL_PROOFS,
  /** Takes gradient steps for 64 rows at once. */
  GRADIENT_BATCHES,
  /** Turns each separating direction toward the row's direction from the centre. */
  RADIAL_BIAS,
  /** Lets up to 64 directions share one pass over the rows. */
  SHARED_SCANS,
  /** Proves whole tiles of rows inside, by the simplex that has enclosed a neighbour. */
  SIMPLEX_SWEEPS,
  /** Under a wide tolerance, proves that a row is no vertex where it cannot be proved deep. */
  SHALLOW_PROOFS,
  /** Covers a row that lies on a face of proven vertices, without a pass over the rows. */
  FACE_COVER,
  /** Measures unsure rows by their heights above the walls that they crowd against. */
  NEAR_WALLS,

  /** Peels layers in the plane from rows that are sorted once. */
  POLYGON_LAYERS,
  /** Peels layers from the outer rows alone, while the inner ones are hidden behind their hull. */
  LAYER_GUARDS;

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', ' ');

  /** Whether what the route proves holds for a problem. It may still find nothing to prove. */
  public boolean isSound(Problem problem) {
    Cloud cloud = problem.cloud();
    boolean low = cloud.dimension() == 2 || cloud.dimension() == 3;
    // These take a cell's float64 value for the number itself, with no tolerance to spare.
    boolean exactCells = !cloud.points().rounded();
    return switch (this) {
      case COARSE_COVER -> cloud.dimension() > 1 && problem.threshold() > 0;
      case SMALL_HULL -> low && exactCells && !cloud.scale().hasRays();
      case FACETS -> low || cloud.dimension() == 4;
      case BOX_FACES, SHALLOW_PROOFS -> exactCells;
      // The rows may leave the flat by a little, and so may a ray.
      case FLAT_SHADOW -> problem.threshold() > 0 && !cloud.scale().hasRays();
      case THIN_SOLID -> problem.threshold() == 0 && !cloud.scale().hasRays();
      case FACE_COVER -> problem.threshold() > 0;
      case POLYGON_LAYERS -> cloud.dimension() == 2 && exactCells && !cloud.scale().hasRays();
      default -> true;
    };
  }

  /** Its name in a {@link Plan}. */
  public String label() {
    return label;
  }
}
