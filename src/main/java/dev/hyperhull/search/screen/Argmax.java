package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.TileTree;
import dev.hyperhull.search.space.TopScores;
import dev.hyperhull.search.space.TreeScan;
import java.util.Arrays;

/**
 * Finds a point's strongest rivals along a direction: among the known vertices while they are few,
 * and among all live candidates when those offer none. A maximiser of all candidates that is clear
 * of the runner-up is a vertex by the paper's lemma, and is published at once.
 */
final class Argmax extends TreeScan {
  /** The known vertices are scanned first while they cost less than this share of a full scan. */
  private static final double KNOWN_SHARE = Integer.getInteger("x.known", 50) / 100.0;

  private final Candidates candidates;
  private final Verdicts found;
  private final Kernel kernel;
  private final boolean share;
  private final TopScores top;
  private final float[] scores = new float[Kernel.TILE];
  private final double error;
  private int self;
  private long scans;

  Argmax(Candidates candidates, Verdicts found, int batch, Kernel kernel, boolean share) {
    super(candidates.tree(), kernel);
    this.candidates = candidates;
    this.found = found;
    this.kernel = kernel;
    this.share = share;
    top = new TopScores(batch);
    error = candidates.tree().scoreError();
  }

  /** The rivals that the point does not beat by the margin; none proves it a vertex. */
  TopScores along(Heading heading) {
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (float) heading.direction[j];
    }
    self = heading.position;
    double slack = error * heading.norm;
    if (share && found.vertices.tileCount() * (double) scans < KNOWN_SHARE * tilesScored()) {
      top.reset(Math.max(heading.score, heading.plane) + 2 * slack);
      found.vertices.offerAll(direction, kernel, scores, top);
      if (top.size() > 0) {
        return top;
      }
    }
    double margin = margin();
    search(heading.score - slack - margin);
    if (share && top.size() > 0) {
      claimIfClear(heading.score + slack, margin);
    } else if (share && self != Enclosure.NO_POSITION) {
      found.addVertex(self, direction);
    }
    return top;
  }

  void claimAlong(int axis, int sign) {
    Arrays.fill(direction, 0);
    direction[axis] = sign;
    self = Enclosure.NO_POSITION;
    search(Double.NEGATIVE_INFINITY);
    claimIfClear(Double.NEGATIVE_INFINITY, margin());
  }

  private void search(double floor) {
    scans++;
    top.reset(floor);
    scan(candidates.live());
  }

  /** The lead that proves a vertex: the blur, and what the rays can add to a rival's score. */
  private double margin() {
    double margin = candidates.frame().blur();
    for (double[] ray : candidates.rays()) {
      double score = 0;
      for (int j = 0; j < direction.length; j++) {
        score += ray[j] * direction[j];
      }
      margin += Math.max(0, score) + candidates.frame().error();
    }
    return margin;
  }

  private void claimIfClear(double ownScore, double margin) {
    int best = top.position(0);
    double runnerUp = Math.max(ownScore, top.size() > 1 ? top.score(1) : top.floor());
    double least = top.score(0) - 2 * error * candidates.tree().leafNorm(best >>> TileTree.SHIFT);
    if (least > runnerUp + margin) {
      found.addVertex(best, direction);
    }
  }

  @Override
  protected double floor() {
    return top.floor();
  }

  @Override
  protected void report(int position, float score, float slack) {
    if (position != self) {
      top.offer(position, (double) score + slack);
    }
  }

  long scans() {
    return scans;
  }
}
