package dev.hyperhull.search.screen;

import dev.hyperhull.search.space.TopScores;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Lines 5 to 13 of Algorithm 1 in Zhuang (arXiv 2508.14407), for one worker: grow a reference set
 * around a point until it is enclosed, or until nothing beats it along the residual.
 *
 * <p>{@link Projection} holds the reference set and solves the paper's Model 2; {@link Argmax} is
 * line 9. Where the paper adds one maximiser and tests {@code d > 0}, this adds a batch, and gives
 * a verdict only with a margin that covers all rounding. A tie is never a proof: it ends as unsure.
 */
final class Enclosure {
  /** The position of a point that is not among the candidates. */
  static final int NO_POSITION = -1;

  private final Projection projection;
  private final Argmax argmax;
  private final Workers workers;
  private final int maxRounds;

  /**
   * One worker's enclosure.
   *
   * @param share whether to publish the vertices met on the way, and to scan the known ones first
   */
  Enclosure(Candidates candidates, Verdicts found, Tuning tuning, Workers workers, boolean share) {
    this.workers = workers;
    projection = new Projection(candidates, tuning, workers.kernel());
    argmax = new Argmax(candidates, found, tuning.batch(), workers.kernel(), share);
    maxRounds = 64 + 8 * candidates.dimension();
  }

  /**
   * Decides the point at {@code points[at]}, which is the candidate at {@code position}, if any.
   */
  Verdict enclose(float[] points, int at, int position) {
    projection.aim(points, at, position); // line 5
    return resume();
  }

  /** Goes on with the last point, after {@link Verdict#ON_FACE}. */
  Verdict resume() {
    for (int round = 0; round < maxRounds; round++) {
      Verdict verdict = step();
      if (verdict != null) {
        return verdict;
      }
      if ((round & 3) == 3) {
        workers.checkpoint();
      }
    }
    return Verdict.UNSURE;
  }

  /** One turn of the loop; null if the point is still undecided. */
  @Nullable Verdict step() {
    Verdict verdict = projection.solve(); // lines 6, 7 and 11
    if (verdict != null) {
      return verdict;
    }
    TopScores rivals = argmax.along(projection.heading()); // lines 8, 9 and 12
    if (rivals.size() == 0) {
      return Verdict.VERTEX;
    }
    projection.grow(rivals); // line 10
    return null;
  }

  /** Empties the reference set, which otherwise carries over from one point to the next. */
  void forget() {
    projection.forget();
  }

  /**
   * Publishes the maximiser along a direction if it is unique: the paper's line 1, and its lemma.
   */
  void claimAlong(int axis, int sign) {
    argmax.claimAlong(axis, sign);
  }

  /** The share of the way from the origin to the last point at which the last plane crosses. */
  double planeShare() {
    Heading heading = projection.heading();
    return heading.score > 0 ? heading.plane / heading.score : 1;
  }

  Projection projection() {
    return projection;
  }

  void count(Work work) {
    projection.count(work);
    work.scans.add(argmax.scans());
    work.tiles.add(argmax.tilesScored());
  }
}
