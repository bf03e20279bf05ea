package dev.hyperhull.tuning;

/** Facets and volumes. */
public final class SurfaceTuning {
  /** The most memory that the default limit on facets allows, where the heap is large. */
  public static final long DEFAULT_BYTES = 1L << 30;

  /**
   * In many dimensions the default limit is this over d³, the cost of solving for a plane. A
   * hopeless hull in 30 dimensions then stops within a few seconds.
   */
  public static final double DEFAULT_WORK = 0x1p33;

  /** The default limit allows this share of the heap; arrays that grow need as much again. */
  public static final double HEAP_SHARE = 0.25;

  /**
   * The simplices that may stand at once under a lower limit on facets, which take about a second.
   * A hull of few whole facets can have many simplices, and more on the way than at the end.
   */
  public static final int LEAST_WORKING_SIMPLICES = 1 << 20;

  /** The simplices or vertices of one task, about a millisecond in six dimensions. */
  public static final int ITEMS_PER_TASK = 4096;

  /** The vertices that are tried first for a base simplex in the plane or in space. */
  public static final int BASE_SAMPLE = 64;

  /**
   * A base simplex at least this thick, in ranges, costs two digits at most, and stays as it is.
   */
  public static final double ROUND_ENOUGH = 1.0 / 64;

  /**
   * Building by simplices is given up past this many exact tests, and one more for each so many
   * simplices.
   */
  public static final int FREE_EXACT_TESTS = 16;

  public static final int SIMPLICES_PER_EXACT_TEST = 64;

  /** Where merged facets do not fit together, this share of the tolerance is tried next. */
  public static final double MERGE_STEP = 1.0 / 16;

  /** Each shuffled batch of the insertion order adds this share to the vertices before it. */
  public static final double BATCH_SHARE = 0.125;

  private SurfaceTuning() {}
}
