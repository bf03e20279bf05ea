package dev.hyperhull.search.route;

/**
 * A way to do part of a search that pays only for some shapes of data. With the one exception of
 * {@link #COARSE_COVER}, a route changes the time and never the rows.
 */
public enum Route {
  /** Picks rows greedily where the tolerance is wider than the gaps between vertices. */
  COARSE_COVER,
  /** Finds a small hull in two or three dimensions in plain float64, if no call is close. */
  SMALL_HULL,
  /** Builds the exact polygon or mesh in two or three dimensions, in place of the quick stage. */
  FACETS,
  /** Drops the rows deep inside a sample's polygon or mesh, before the whole one is built. */
  DEPTH_FILTER,
  /** Builds the polygon or mesh of a flat cloud's shadow on two or three of its axes. */
  FLAT_SHADOW,
  /** Proves a few rows in many columns the corners of a simplex, in some of those columns. */
  FEW_ROWS,
  /** Proves rows of many columns vertices in a few of those columns. */
  COLUMN_SHADOW,

  /** Proves rows of one length vertices, by finding that none has a near neighbour. */
  EQUAL_NORMS,
  /** Decides each row among those on its face of the bounding box. */
  BOX_FACES,
  /** Thins out the bulk of the rows before a few far ones join them. */
  FAR_OUTLIERS,
  /** Proves most verdicts in float32. Without it, the careful stage decides every row. */
  QUICK_STAGE,
  /** Makes the points round, where the alternative only scales each column to its range. */
  WHITENING,
  /** Drops rows deep inside the hull by table look-up. */
  INTERIOR_FILTER,
  /** Proves rows vertices along their direction from the centre, with one matrix product. */
  RADIAL_PROOFS,
  /** Takes gradient steps for 64 rows at once, where those proofs have left many. */
  GRADIENT_BATCHES,
  /** Turns each separating direction toward the row's direction from the centre. */
  RADIAL_BIAS,
  /** Lets up to 64 directions share one pass over the rows. */
  SHARED_SCANS,
  /** Searches a projective view, in which long one-sided tails are short. */
  PERSPECTIVE,
  /** Makes each cluster round, where whitening makes only the whole cloud round. */
  LOCAL_FRAME,
  /** Orders and bounds the rows of each cluster around its own centre. */
  NEIGHBOURHOODS,
  /** Measures a ball inside the hull, so that float32 can prove rows nearer to the surface. */
  INNER_BALL,
  /** Under a wide tolerance, proves that a row is no vertex where it cannot be proved deep. */
  SHALLOW_PROOFS,
  /** Covers a row that lies on a face of proven vertices, without a pass over the rows. */
  FACE_COVER,
  /** Measures unsure rows by their heights above the sides of the box that they crowd against. */
  NEAR_WALLS,
  /** Peels layers in the plane from rows that are sorted once. */
  POLYGON_LAYERS,
  /** Peels layers from the outer rows alone, while the inner ones are hidden behind their hull. */
  LAYER_GUARDS,

  /** Proves whole tiles of rows inside, by the simplex that has enclosed a neighbour. */
  SIMPLEX_SWEEPS,

  /** Keeps the axes of a perspective, so that boxes bound its tiles closely. */
  ALIGNED_AXES
}
