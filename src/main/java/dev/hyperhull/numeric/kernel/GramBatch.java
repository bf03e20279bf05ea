package dev.hyperhull.numeric.kernel;

import dev.hyperhull.tuning.Setting;

/** The arguments and results of {@link Kernel#gram}, for one thread. */
public final class GramBatch {
  /** The columns that are scored at a time where no profile has a say. */
  public static final int SPAN = Setting.GRAM_COLUMNS.usual();

  final float[][] directions;

  final boolean resumable;

  /** The scores of one pass over a span, a tile for each entry. */
  final float[] span = new float[Kernel.BATCH * Kernel.TILE];

  /** If resumable, a tile of scores so far for each direction, and then one of zeros. */
  final float[] sums;

  /** The directions that a call scores, each at most once. */
  public final int[] chosen;

  /** By direction, the score to exceed. */
  public final float[] floors;

  /** For each entry of {@link #chosen}, a bit for each lane that exceeds the floor. */
  public final long[] lanes;

  /** A batch that picks from these directions, and that takes all columns in one span. */
  public GramBatch(float[][] directions) {
    this(directions, false);
  }

  private GramBatch(float[][] directions, boolean resumable) {
    this.directions = directions;
    this.resumable = resumable;
    sums = new float[resumable ? (directions.length + 1) * Kernel.TILE : 0];
    chosen = new int[directions.length];
    floors = new float[directions.length];
    lanes = new long[directions.length + Kernel.BATCH];
  }

  /** A batch that keeps its scores from one span of columns to the next. */
  public static GramBatch resumable(float[][] directions) {
    return new GramBatch(directions, true);
  }

  /** Copies a direction's scores so far, which a resumable batch has. */
  public void copyScores(int direction, float[] out, int at) {
    System.arraycopy(sums, direction * Kernel.TILE, out, at, Kernel.TILE);
  }

  /** Where a direction's scores before a column are in {@link #sums}. */
  int before(int direction, int column) {
    return column == 0 ? sums.length - Kernel.TILE : direction * Kernel.TILE;
  }

  /** The direction of an entry. Entries past the last repeat it, to fill a pass. */
  int chosen(int entry, int last) {
    return chosen[Math.min(entry, last)];
  }
}
