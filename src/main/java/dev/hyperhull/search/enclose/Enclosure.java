package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Lines 5 to 13 of Algorithm 1 in Zhuang (arXiv 2508.14407): grow a reference set around a point
 * until it is enclosed, or until nothing beats it along the residual.
 *
 * <p>{@link ReferenceProjection} holds the reference set and solves the paper's Model 2; {@link
 * Argmax} is line 9. Where the paper adds one maximiser and tests {@code d > 0}, this adds a batch,
 * and gives a verdict only with a margin that covers all rounding. A tie is never a proof: it ends
 * as unsure.
 *
 * <p>The loop pauses where it needs a scan of all points, so that many enclosures can share one.
 */
public final class Enclosure {
  /** The position of a point that is not among the candidates. */
  public static final int NO_POSITION = -1;

  final ReferenceProjection projection;
  final Argmax argmax;
  private final boolean radialBias;
  private final boolean shallowProofs;
  private final int maxRounds;
  private int rounds;

  Enclosure(
      Candidates candidates,
      ProvenVertices found,
      LikelyRivals likely,
      Tuning tuning,
      Shortcuts shortcuts,
      Kernel kernel) {
    radialBias = shortcuts.radialBias();
    shallowProofs = shortcuts.shallowProofs();
    projection = new ReferenceProjection(candidates, tuning, kernel);
    argmax = new Argmax(candidates, found, likely, tuning.batch(), kernel);
    maxRounds = 64 + 8 * candidates.dimension();
  }

  /**
   * Takes up the point at {@code points[at]}, which is the candidate at {@code position}, if any.
   */
  Verdict start(float[] points, int at, int position, int @Nullable [] guess) {
    projection.aim(points, at, position); // line 5
    if (guess != null) {
      projection.startFrom(guess);
    }
    rounds = 0;
    if (shallowProofs && !projection.mayBeDeep()) {
      projection.aimShallow();
    }
    return resume();
  }

  /** Goes on with a point that was not proved deep, if it may yet be proved shallow. */
  boolean retriesShallow() {
    rounds = 0;
    return shallowProofs && projection.aimShallow();
  }

  /** Runs the loop to a verdict, or to {@link Verdict#WAITING}. */
  Verdict resume() {
    while (rounds++ < maxRounds) {
      Verdict verdict = projection.solve(); // lines 6, 7 and 11
      if (verdict != null) {
        return verdict;
      }
      if (radialBias) {
        projection.biasRadially();
      }
      if (!argmax.aim(projection.heading())) { // lines 8 and 9, among the known vertices
        return Verdict.WAITING;
      }
      projection.grow(argmax.rivals()); // line 10
    }
    return Verdict.UNSURE;
  }

  /** Goes on after {@link #argmax} has been through a scan of all points: line 9. */
  Verdict scanned() {
    argmax.scanned(); // lines 12 and 15
    if (argmax.rivals().size() == 0) {
      return Verdict.VERTEX;
    }
    projection.grow(argmax.rivals()); // line 10
    return resume();
  }

  void count(WorkCounters work) {
    projection.count(work);
    work.scans.add(argmax.scans());
    work.tiles.add(argmax.tilesScored());
  }
}
