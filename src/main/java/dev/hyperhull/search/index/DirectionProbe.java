package dev.hyperhull.search.index;

import dev.hyperhull.numeric.bounds.ScanBounds;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a {@link TreeScan} or a {@link SharedScan}. It is told of every selected point
 * whose true score may exceed its floor, which may rise as the scan goes.
 */
public abstract class DirectionProbe {
  /** A unit vector, set before each scan. */
  protected final float[] direction;

  /** The direction's positive and negative parts, which score a box. */
  final float[] split;

  /** Rounded down with room for one more rounding. */
  float floor;

  /** For the next scan, the scores of all points, if a {@link ScoreSheet} has them. */
  float @Nullable [] scored;

  long scans;
  long tilesScored;

  protected DirectionProbe(TileTree tree) {
    direction = new float[tree.dimension];
    split = new float[2 * tree.dimension];
  }

  /**
   * Takes the points of a tile that may exceed the floor.
   *
   * @param first the position of the tile's lane 0
   * @param slack the most by which a score errs
   */
  protected abstract void report(int first, long lanes, float[] scores, float slack);

  /** Counts a scan, and splits the direction for it. */
  final void begin() {
    scans++;
    for (int j = 0; j < direction.length; j++) {
      float size = Math.abs(direction[j]);
      split[2 * j] = 0.5f * (size + direction[j]);
      split[2 * j + 1] = 0.5f * (size - direction[j]);
    }
  }

  /** Sets the score that matters, before or during a scan; infinity ends the scan. */
  protected final void setFloor(double score) {
    floor = (float) (score * (1 - Math.signum(score) * ScanBounds.floorError()));
  }

  public final long scans() {
    return scans;
  }

  public final long tilesScored() {
    return tilesScored;
  }
}
