package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.FEW_KNOWN_RIVALS;
import static dev.hyperhull.tuning.EncloseTuning.FREQUENT_TILES;
import static dev.hyperhull.tuning.EncloseTuning.LANDMARK_TILES;
import static dev.hyperhull.tuning.EncloseTuning.LEAVES_PER_RECENT_TILE;
import static dev.hyperhull.tuning.EncloseTuning.RECENT_TILES;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.search.index.TopScores;

/**
 * The short lists in which one worker looks for rivals before it scans all candidates. Points are
 * taken in the order of the tree, so the rivals of one are likely to be those of the next.
 *
 * <p>The <i>recent</i> rivals are those that the worker's scans found. The <i>frequent</i> ones are
 * those that it then found again, in that list or among the first vertices, the landmarks. They are
 * far fewer, and are tried first.
 */
final class LikelyRivals {
  private final ExtremeSet vertices;
  private final Kernel kernel;
  private final RivalList frequent;
  private final RivalList recent;
  private final float[] scores = new float[Kernel.TILE];

  LikelyRivals(Candidates candidates, ExtremeSet vertices, Kernel kernel) {
    this.vertices = vertices;
    this.kernel = kernel;
    int tiles = Math.clamp(candidates.tree().leaves() / LEAVES_PER_RECENT_TILE, 2, RECENT_TILES);
    recent = new RivalList(candidates, tiles, kernel);
    frequent = new RivalList(candidates, Math.min(FREQUENT_TILES, tiles / 2), kernel);
  }

  /** Takes note of what a scan has found. */
  void remember(TopScores rivals) {
    recent.addAll(rivals);
  }

  /**
   * Offers list after list to an empty {@code top}, leaving out one position, until it has a few.
   */
  void offer(float[] direction, int self, TopScores top) {
    frequent.offerAll(direction, self, scores, top);
    if (top.size() >= FEW_KNOWN_RIVALS) {
      return;
    }

    vertices.offerFirst(LANDMARK_TILES, direction, self, kernel, scores, top);
    if (top.size() < FEW_KNOWN_RIVALS) {
      recent.offerAll(direction, self, scores, top);
    }
    frequent.addAll(top);
  }
}
