package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.ENOUGH_RIVALS;
import static dev.hyperhull.tuning.EncloseTuning.KNOWN_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.KNOWN_SHARE_OF_SHARED;
import static dev.hyperhull.tuning.EncloseTuning.LANDMARK_TILES;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.search.index.TileTree;

/**
 * Finds a point's strongest rivals along a direction: among the known vertices while they are few,
 * or else the {@link LikelyRivals}, and among all live candidates when those offer none.
 */
final class Argmax extends RivalProbe {
  private final LikelyRivals likely;
  private final Kernel kernel;
  private boolean few;
  private boolean preferKnown = true;

  Argmax(
      Candidates candidates, ProvenVertices found, LikelyRivals likely, int batch, Kernel kernel) {
    super(candidates, found, batch);
    this.likely = likely;
    this.kernel = kernel;
  }

  /**
   * Looks among the known vertices; false if it takes a scan of the tree, and then {@link
   * #scanned}.
   */
  boolean aim(SearchDirection heading) {
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (float) heading.direction[j];
    }
    double slack = error * heading.norm;
    plane = Math.max(heading.score - heading.wideLead, heading.plane) + 2 * slack;
    int known = found.vertices.tileCount();
    few =
        known * (double) scans()
                <= (preferKnown ? KNOWN_SHARE : KNOWN_SHARE_OF_SHARED) * tilesScored()
            && (preferKnown || known <= LANDMARK_TILES);
    if (few || direction.length > FEW_DIMENSIONS) {
      top.reset(plane);
      if (few) {
        found.vertices.offerFirst(known, direction, heading.position, kernel, scores, top);
      } else {
        likely.offer(direction, heading.position, top);
      }
      if (top.size() > 0) {
        return true;
      }
    }
    if (!few && direction.length <= FEW_DIMENSIONS && beatenAtHome(heading.position)) {
      return true;
    }
    prepare(heading.position, heading.score, slack);
    // While known vertices are scanned first, finding a new one is worth a scan to the end.
    patience = few ? Integer.MAX_VALUE : ENOUGH_RIVALS;
    // Among faces, the first rivals may all be ties.
    hasty = !few && !preferKnown;
    return false;
  }

  /** Looks among the other points of the point's own tile. */
  private boolean beatenAtHome(int position) {
    top.reset(plane);
    int first = position & ~TileTree.LANE;
    float[] tile = candidates.tree().leaf(position >>> TileTree.SHIFT);
    long lanes = kernel.above(tile, direction.length, direction, (float) plane, scores);
    for (lanes &= ~(1L << position); lanes != 0; lanes &= lanes - 1) {
      int lane = Long.numberOfTrailingZeros(lanes);
      if (candidates.live().contains(first + lane)) {
        top.offer(first + lane, scores[lane]);
      }
    }
    return top.size() > 0;
  }

  /** Sets whether the known vertices go first even where a shared scan would be quicker. */
  void preferKnown(boolean prefer) {
    preferKnown = prefer;
  }

  /** Whether the last {@link #aim} looked among the known vertices. */
  boolean triedKnown() {
    return few;
  }

  @Override
  void scanned() {
    if (!few && direction.length > FEW_DIMENSIONS) {
      likely.remember(top);
    }
    super.scanned();
  }
}
