package dev.hyperhull.tuning;

/** The paper's algorithm in float32. None of these bears on what a verdict proves. */
public final class EncloseTuning {
  /**
   * The axes whose extremes start the search. Each further one costs two scans and adds at most two
   * vertices. Measured: all axes score 17% more tiles on mixtures.
   */
  public static final int INITIAL_AXES = 16;

  /**
   * The most points in a task: 16 fillings of a batch, so that its half-empty last scans count
   * little.
   */
  public static final int LONGEST_RUN = 1024;

  /** The fewest points in a task: half a batch. */
  public static final int SHORTEST_RUN = 32;

  /**
   * An enclosure may hold matrices of the dimension squared, so a batch is cut to keep each kind
   * under 80 MB.
   */
  public static final int BATCH_CELLS = 10_000_000;

  /**
   * All workers' matrices of one kind have about one cell for this many cells of the points, so
   * that together they take less memory than the input. Measured: half a batch is as quick as a
   * whole one on satellite, mixtures and varied-norms.
   */
  public static final int BATCH_SHARE = 4;

  /** That rule leaves each worker this many cells: a whole batch in up to 22 dimensions. */
  public static final int SMALL_BATCH_CELLS = 1 << 15;

  /** It also leaves this many enclosures, which still share most of the cost of fetching a tile. */
  public static final int SMALL_BATCH = 16;

  /**
   * Where this share of the points is covered by a face, known vertices go first: only they can
   * cover. Measured: without it, shuttle and wine-white score twice the tiles.
   */
  public static final double MANY_FACES = 0.05;

  /**
   * The known vertices are scanned first while they have fewer tiles than this share of a scan.
   * Measured: at 0, shuttle scores 11 times the tiles.
   */
  public static final double KNOWN_SHARE = 0.5;

  /** The same where scans are shared, since a tile of the tree then costs about a third as much. */
  public static final double KNOWN_SHARE_OF_SHARED = 0.15;

  /**
   * Among many vertices, a scan stops after this many rivals: the next one will do better.
   * Measured: whole scans score 31% more tiles on letter.
   */
  public static final int ENOUGH_RIVALS = 12;

  /**
   * Up to this many rivals are taken as they come; of more, it pays to pick the best. Measured:
   * ranking all scores 13% more tiles on letter.
   */
  public static final int UNRANKED_RIVALS = 16;

  /**
   * Known vertices past this many tiles are never scanned, since the tree of all points is quicker
   * by then.
   */
  public static final int SCANNED_TILES = 256;

  /** Nor are those past 8 MiB, the share of the L3 cache that a core can count on. */
  public static final int SCANNED_CELLS = 1 << 21;

  /** Very long rows still get a thousand known vertices. */
  public static final int LEAST_SCANNED_TILES = 16;

  /**
   * The slots of a reference set beyond a full support. Up to 23 dimensions the whole set is then
   * one tile.
   */
  public static final int SPARE_SLOTS = 40;

  /**
   * A direction is scanned once the point leads the reference set by this share of its distance.
   * Measured: at 1, letter takes 38% more pivots.
   */
  public static final double LEAD_SHARE = 0.2;

  /** The pseudo-inverse is built anew after this many points, before its errors add up. */
  public static final int RESTART_EVERY = 64;

  /**
   * The lifted coordinate in typical norms: the larger, the nearer the projection is to Euclidean.
   * Measured: at 1, gauss-6d scores 16% more tiles.
   */
  public static final double LIFT_NORMS = 6;

  /**
   * After a point that needed rivals, a support that would lose this share is not worth keeping.
   * Measured: keeping all takes 7% more pivots on shuttle.
   */
  public static final double MOST_LOST = 0.3;

  /**
   * A direction turns this share of the way to where a member would draw level. Measured: from 0.7
   * up it matters little.
   */
  public static final double BIAS_SHARE = 0.9;

  /**
   * The point must still lead by this many times what rounding blurs, or the scan could prove
   * nothing.
   */
  public static final double BIAS_CLEARANCE = 16;

  /**
   * Turning a direction from one ray may turn it toward another, so it is done this many times.
   * Measured: one turn takes 42% more pivots on a frontier of satellite.
   */
  public static final int RAY_SWEEPS = 3;

  /**
   * The most random directions that start a search. Measured: they save a walk 80% of its scans.
   */
  public static final int LANDMARKS = 600;

  /** With a direction for this many points, their scans stay a small part of all. */
  public static final int ROWS_PER_LANDMARK = 64;

  /**
   * The tiles of first vertices that are tried before each scan, once all known ones are too many.
   */
  public static final int LANDMARK_TILES = 8;

  /** With fewer rivals than this in one short list, the next is tried too. */
  public static final int FEW_KNOWN_RIVALS = 4;

  /** The most tiles of recent rivals. Measured: 16 halve the scans on clusters and on a walk. */
  public static final int RECENT_TILES = 64;

  /**
   * The most tiles of frequent rivals. Measured: with them, the short lists of a walk score 42%
   * fewer tiles. On clusters, 4 leave a third more passes over the recent rivals, and 16 score more
   * in all.
   */
  public static final int FREQUENT_TILES = 8;

  /**
   * A member of a list that has been of use is spared for up to this many rounds of replacement.
   * Measured: replacing the oldest takes a third more pivots on incomes, and 12% more scans on
   * clusters.
   */
  public static final int MOST_CREDITS = 3;

  /**
   * The recent rivals get one tile for this many of the tree, so that trying them costs far less
   * than a scan.
   */
  public static final int LEAVES_PER_RECENT_TILE = 64;

  /**
   * The references of the batched gradient steps, for each dimension. Measured: 4 take a fifth more
   * steps, and 12 take longer in all.
   */
  public static final int GRADIENT_REFERENCES = 7;

  /** A point that these many steps have not settled is scanned for more references. */
  public static final int ROUND_STEPS = 72;

  /** One that these many such rounds have not settled is left to the pivots. */
  public static final int GRADIENT_ROUNDS = 5;

  /** The most references that a point gains from one scan. */
  public static final int ROUND_RIVALS = 24;

  /** How far under 1 the σ of a first round is. The nearer, the more it settles, but the later. */
  public static final double FIRST_GAP = 0.1;

  /** Each further round keeps this share of that gap. */
  public static final double GAP_SHARE = 0.6;

  /** A cross-polytope is first tried at this share of the references' extent along each axis. */
  public static final double AXIS_SHARE = 0.2;

  /** About the radius of the ball that such a cross-polytope holds, in whitened units. */
  public static final double HOPED_INRADIUS = 0.2;

  /**
   * Where a row needs more room than this to be deep, many blends fall short of it in every round.
   */
  public static final double SHALLOW_DEPTH = 0.02;

  /**
   * The steps go on if they enclose this share of a first batch. Measured: 6% in 100 dimensions,
   * and none on mixtures.
   */
  public static final double PILOT_SHARE = 0.03;

  /**
   * Or if they prove this share of it vertices. Measured: from a quarter on they then take about
   * two thirds of the pivots' time, and a fifth in 200 dimensions; at a tenth, up to twice as long.
   */
  public static final double PILOT_VERTEX_SHARE = 0.2;

  /** That batch gets this many steps. It runs on one thread, and on mixtures it is wasted. */
  public static final int PILOT_STEPS = 30;

  /**
   * Fewer open points than this do not repay the first batch and the cross-polytope. Vertices alone
   * need twice as many.
   */
  public static final int GRADIENT_POINTS = 1024;

  /** The lanes are looked at after this many steps. In 24 dimensions a look costs about a step. */
  public static final int STEPS_PER_LOOK = 3;

  /**
   * A solver that gets stuck after this many pivots is rebuilt and goes on. Measured: else 3% of
   * varied-norms end unsure.
   */
  public static final int WORN_PIVOTS = 128;

  /**
   * The most tiles that one simplex is tried on. It is given up at the first in which it holds no
   * point. Measured: going on past that saves a few pivots and no time.
   */
  public static final int SWEPT_TILES = 16;

  private EncloseTuning() {}
}
