package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.UNRANKED_RIVALS;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.index.SharedScan;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;

/**
 * Finds a point's strongest rivals along a direction, in a scan of all live candidates. A maximiser
 * that is clear of the runner-up is a vertex by the paper's lemma, and is published at once.
 */
class RivalProbe extends SharedScan.Member {
  final Candidates candidates;
  final ProvenVertices found;
  final TopScores top;
  final float[] scores = new float[SharedScan.ROOM];
  final double error;

  /** A rival that scores above this counts against the patience. */
  double plane;

  /** The rivals still wanted before a scan may stop short of the true maximiser. */
  int patience;

  /** Whether the first few rivals will do, in any order. */
  boolean hasty;

  private int self;
  private double margin;
  private double ownScore;

  RivalProbe(Candidates candidates, ProvenVertices found, int rivals) {
    super(candidates.tree());
    this.candidates = candidates;
    this.found = found;
    top = new TopScores(rivals);
    error = candidates.tree().scoreError();
  }

  /** Prepares a whole scan for a candidate; false if the vector has no direction. */
  boolean aimFrom(int position, float[] vector) {
    double length = TileTree.norm(vector, 0, direction.length);
    if (!(length > 1e-15 && length < 1e15)) {
      return false;
    }
    double score = 0;
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (float) (vector[j] / length);
      score += (double) direction[j] * candidates.points()[position * direction.length + j];
    }
    prepare(position, score, error * candidates.norm(position));
    patience = Integer.MAX_VALUE;
    return true;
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

  final void prepare(int position, double score, double slack) {
    self = position;
    ownScore = score + slack;
    margin = candidates.margin(direction);
    top.reset(score - slack - margin);
    setFloor(top.floor());
  }

  /** Publishes the point, or the maximiser, if the scan has proved it a vertex. */
  void scanned() {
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
