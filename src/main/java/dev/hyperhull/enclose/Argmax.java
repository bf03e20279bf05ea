package dev.hyperhull.enclose;

import static dev.hyperhull.tuning.EncloseTuning.ENOUGH_RIVALS;
import static dev.hyperhull.tuning.EncloseTuning.KNOWN_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.KNOWN_SHARE_OF_SHARED;
import static dev.hyperhull.tuning.EncloseTuning.LANDMARK_TILES;
import static dev.hyperhull.tuning.EncloseTuning.UNRANKED_RIVALS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;

import dev.hyperhull.index.SharedScan;
import dev.hyperhull.index.TileTree;
import dev.hyperhull.index.TopScores;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.kernel.Vectors;

/**
 * Finds a point's strongest rivals along a direction: among the known vertices while they are few,
 * or else the {@link LikelyRivals}, and among all live candidates when those offer none. A
 * maximiser of all candidates that is clear of the runner-up is a vertex by the paper's lemma, and
 * is published at once.
 */
final class Argmax extends SharedScan.Member {

  private final Candidates candidates;
  private final ProvenVertices found;
  private final LikelyRivals likely;
  private final Kernel kernel;

  private final TopScores top;
  private final float[] scores = new float[SharedScan.ROOM];
  private final double error;
  private int self;
  private double margin;
  private double ownScore;
  private double plane;
  private boolean few;
  private boolean hasty;
  private boolean preferKnown = true;

  /** The rivals still wanted before a scan may stop short of the true maximiser. */
  private int patience;

  Argmax(
      Candidates candidates, ProvenVertices found, LikelyRivals likely, int batch, Kernel kernel) {
    super(candidates.tree());
    this.candidates = candidates;
    this.found = found;
    this.likely = likely;
    this.kernel = kernel;

    top = new TopScores(batch);
    error = candidates.tree().scoreError();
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

  /** Prepares a scan along a vector that is not zero, for no point in particular. */
  void aimAlong(double[] vector) {
    double length = Vectors.norm(vector, direction.length);
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (float) (vector[j] / length);
    }
    prepare(Enclosure.NO_POSITION, Double.NEGATIVE_INFINITY, 0);
    patience = Integer.MAX_VALUE;
  }

  private void prepare(int position, double score, double slack) {
    self = position;
    ownScore = score + slack;
    margin = candidates.margin(direction);
    top.reset(score - slack - margin);
    setFloor(top.floor());
  }

  /** Publishes the point, or the maximiser, if the scan has proved it a vertex. */
  void scanned() {
    if (!few && direction.length > FEW_DIMENSIONS) {
      likely.remember(top);
    }
    if (patience <= 0) {
      return;
    }
    if (top.size() == 0) {
      found.addVertex(self, direction);
      return;
    }
    int best = top.position(0);
    double runnerUp = Math.max(ownScore, top.size() > 1 ? top.score(1) : top.floor());
    double least = top.score(0) - 2 * error * candidates.norm(best);
    if (least > runnerUp + margin) {
      found.addVertex(best, direction);
    }
  }

  /**
   * The rivals that the point does not beat by the margin; none after a scan proves it a vertex.
   */
  TopScores rivals() {
    return top;
  }

  @Override
  protected void report(int first, long lanes, float[] scored, float slack) {
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      offer(first + lane, scored[lane]);
    }
    setFloor(patience > 0 ? top.floor() : Double.POSITIVE_INFINITY);
  }

  @Override
  protected void report(int[] positions, int from, int to, boolean more) {
    if (more && hasty && to - from <= UNRANKED_RIVALS) {
      takeUnranked(positions, from, to);
    } else {
      rank(positions, from, to);
    }
    setFloor(patience > 0 ? top.floor() : Double.POSITIVE_INFINITY);
  }

  /** Ends the scan with these rivals. The reference set will score them anyway. */
  private void takeUnranked(int[] positions, int from, int to) {
    // Equal scores fill the list in order.

    for (int i = from; i < to; i++) {
      if (positions[i] != self) {
        top.offer(positions[i], Double.MAX_VALUE);
      }
    }
    patience = 0;
  }

  private void rank(int[] positions, int from, int to) {
    float[] points = candidates.points();
    // All scores first, so that the cache misses overlap.
    for (int i = from; i < to; i++) {
      scores[i - from] = Vectors.dot(direction, points, positions[i] * direction.length);
    }
    for (int i = from; i < to; i++) {
      offer(positions[i], scores[i - from]);
    }
  }

  private void offer(int position, float score) {
    if (position != self) {
      top.offer(position, score + error * candidates.norm(position));
      patience -= score > plane ? 1 : 0;
    }
  }
}
