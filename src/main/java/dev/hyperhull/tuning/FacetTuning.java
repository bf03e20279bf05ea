package dev.hyperhull.tuning;

/** The engines for two to four dimensions. */
public final class FacetTuning {
  /**
   * Light work of some ten nanoseconds a point makes this a task of a few tenths of a millisecond.
   */
  public static final int POINTS_PER_TASK = 1 << 15;

  /** Finding a point's facet takes some fifty nanoseconds, so this task lasts as long. */
  public static final int WALKS_PER_TASK = 1 << 12;

  /** The most bits of one radix pass, whose counters then stay in the L1 cache. */
  public static final int RADIX_BITS = 11;

  /** Insertion sorts this many keys as fast as another pass would. */
  public static final int INSERTION_SORTED = 24;

  /**
   * Each round of insertions has 2 to this power times the points of the one before, as in CGAL.
   */
  public static final int ROUND_BITS = 2;

  /**
   * A round of this many points times r² is cut into r regions. The share that is put off for being
   * at a border is then about a tenth at first, and falls as rounds grow.
   */
  public static final int REGION_POINTS = 512;

  /** More regions than this would only add borders. */
  public static final int MOST_REGIONS = 64;

  /** The points among which a start simplex is sought first. */
  public static final int SIMPLEX_SAMPLE = 256;

  /** The rows, besides those at the bounds, that are to show that a cloud is not flat. */
  public static final int SOLID_SAMPLE = 16;

  /** Below this many rows, building the filter costs more than it saves. */
  public static final int FILTERED_ROWS = 2048;

  /**
   * A filter's sample has this power of the rows. For a round cloud, s of n rows leave about n / √s
   * outside their hull in space, and fewer in the plane. Measured: the time is flat from 0.7 to
   * 0.78.
   */
  public static final double SAMPLE_POWER = 0.74;

  /** A sample takes this many rows in a row: half of a cache line. */
  public static final int SAMPLE_RUN = 4;

  /** If more than this share of a sample are vertices, its hull would drop too few rows. */
  public static final double MOST_EXTREME = 0.9;

  /** From this many rows on, a sample is tried even if its own sample was nearly all vertices. */
  public static final int SAMPLED_ANYWAY = 1 << 21;

  /**
   * The bins for each vertex of the screen for rivals, which then passes about 1 in 50 by chance.
   */
  public static final int BINS_PER_VERTEX = 64;

  /** The rows that are read and filtered together: 24 KiB, which stay in the L1 cache. */
  public static final int FILTER_BLOCK = 1024;

  /** In four dimensions, a gauge table drops rows quicker than walks do from this many on. */
  public static final int TABLED_FACET_ROWS = 1 << 15;

  /** The steps of a walk over sectors, after which the caller's slower way takes over. */
  public static final int LONGEST_WALK = 256;

  /**
   * With up to this many cells for each facet, most points lie in the sector that their cell names.
   */
  public static final int CELLS_PER_FACET = 8;

  /** A larger table has only one cell for each facet, since it would not stay in the cache. */
  public static final int FINE_TABLE_CELLS = 1 << 15;

  /** Testing this many planes takes as long as finding a point's simplex. */
  public static final int PLANE_TESTED_FACETS = 96;

  /** A table of sectors has at most 2 to this power cells: 4 MiB. */
  public static final int MOST_CELL_BITS = 20;

  /** Up to this many rows, a hull with no close calls is found quicker in plain float64. */
  public static final int SMALL_ROWS = 4096;

  /**
   * From this many rows on, a small hull gains by dropping the rows between those at the bounds
   * first.
   */
  public static final int PREFILTERED_ROWS = 32;

  /**
   * More rows than this that pass the filter are reduced in blocks, if few of them are vertices.
   */
  public static final int REDUCED_ROWS = 1 << 17;

  /**
   * Setting a row's rivals apart carefully costs about as much as building a filter on this many
   * facets.
   */
  public static final int FACETS_PER_FILTERED_ROW = 16;

  /** The shells that layers are peeled from, the thickest of which lasts for some hundreds. */
  public static final int SHELLS = 3;

  /** The layers that the thinnest shell should last for. Measured: the time is flat from 3 to 6. */
  public static final int SHELL_LIFE = 4;

  /** Each shell should last this many times as long as the next thinner one. */
  public static final int SHELL_RATIO = 8;

  /** The most vertices that a core is inscribed in; more would widen it by under 1%. */
  public static final int CORE_VERTICES = 2048;

  /**
   * Points whose start simplex holds a ball of this share of their ranges are neither flat nor
   * nearly so: one such row in 2^31 still lifts their deviation past 1e-6 of the ranges.
   */
  public static final double SOLID_RADIUS = 0x1p-7;

  /**
   * With more vertices than this for each other row, their directions are found again on demand.
   * Storing them would take as much memory as the input.
   */
  public static final int VERTICES_PER_RIVAL = 64;

  /** In four dimensions, the first rounds are on one in this many points. */
  public static final int ROUND_SAMPLE_SHARE = 6;

  /** A smaller sample than this would cost more insertions than it saves walks. */
  public static final int ROUND_SAMPLE_LEAST = 32;

  /** The hull of a sample of this size holds nine tenths of a Gaussian cloud. */
  public static final int ROUND_SAMPLE_MOST = 1024;

  /**
   * The rounds on a sample end at this many vertices, since the other points start their walks from
   * afar.
   */
  public static final int SAMPLE_VERTICES = 64;

  /**
   * All points that are outside are inserted in one round if each facet that they see has at most
   * this many.
   */
  public static final int LAST_ROUND_SHARE = 6;

  /**
   * With fewer such facets, another round of walks costs less than the insertions that it saves.
   */
  public static final int LAST_ROUND_FACETS = 512;

  /**
   * The room that is made for a round. A Delaunay mesh of random points has 6.8 tetrahedra for
   * each.
   */
  public static final int FACETS_PER_VERTEX = 7;

  /** Past this many facets for each vertex, the engine that builds none is quicker. */
  public static final int MOST_FACETS_PER_VERTEX = 16;

  /** A mesh may always have this many, since its first vertices say little of the others. */
  public static final int FEW_FACETS = 2048;

  /**
   * A facet takes 52 bytes, and twice that while its array grows. A mesh is to leave the heap half
   * free.
   */
  public static final int HEAP_PER_FACET = 208;

  /** This many insertions take about a millisecond. */
  public static final int INSERTIONS_PER_REPORT = 512;

  /** A table of the facets' forms pays for one point to this many facets. */
  public static final int FACETS_PER_TABLED_POINT = 2;

  /**
   * A mesh with fewer facets stays in the cache, so the order of a round's points may go by their
   * heights.
   */
  public static final int ORDERED_FACETS = 2048;

  /**
   * Past this many tests in integers for each point of a sample, covering its faces in float64 is
   * quicker.
   */
  public static final double CLOSE_CALL_SHARE = 0.5;

  private FacetTuning() {}
}
