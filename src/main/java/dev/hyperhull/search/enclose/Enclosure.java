package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.enclose.ReferenceProjection.Stop;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.tuning.Tuning;
import java.util.Set;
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

  private enum State {
    RUNNING,
    WAITING,
    ENDED
  }

  final ReferenceProjection projection;
  final Argmax argmax;
  private final KnownFaces faces;
  private final boolean radialBias;
  private final boolean shallowProofs;
  private final int dimension;
  private State state = State.ENDED;
  private Verdict verdict = Verdict.UNSURE;
  private int rounds;

  Enclosure(
      Candidates candidates,
      Argmax argmax,
      KnownFaces faces,
      Tuning tuning,
      Set<Route> options,
      Kernel kernel) {
    this.argmax = argmax;
    this.faces = faces;
    radialBias = options.contains(Route.RADIAL_BIAS);
    shallowProofs = options.contains(Route.SHALLOW_PROOFS);
    projection = new ReferenceProjection(candidates, tuning, kernel);
    dimension = candidates.dimension();
  }

  /** Takes up the candidate at a position, and runs to its verdict or to the first scan. */
  void start(float[] points, int position, int @Nullable [] guess) {
    projection.aim(points, position * dimension, position); // line 5
    if (guess != null) {
      projection.startFrom(guess);
    }
    rounds = 0;
    if (shallowProofs && !projection.mayBeDeep()) {
      projection.aimShallow();
    }
    run();
  }

  private void run() {
    state = State.RUNNING;
    while (state == State.RUNNING) {
      Stop stop = rounds++ < 64 + 8 * dimension ? projection.solve() : Stop.STUCK; // lines 6, 7, 11
      switch (stop) {
        case ENCLOSED -> end(projection.isShallow() ? Verdict.SHALLOW : Verdict.INSIDE);
        case SEPARATED -> seekRivals();
        case ON_FACE -> tryFace();
        case STUCK -> giveUp();
      }
    }
  }

  /** Lines 8 to 10, among the known vertices; if they have no rival, the loop waits for a scan. */
  private void seekRivals() {
    if (radialBias) {
      projection.biasRadially();
    }
    if (argmax.aim(projection.heading())) {
      projection.grow(argmax.rivals());
    } else if (!projection.isOnFace() || !argmax.triedKnown()) {
      state = State.WAITING;
    } else if (faces.covers(projection)) {
      end(Verdict.COVERED);
    } else {
      // No known vertex lies past this face, and a scan would most likely just find its ties.
      giveUp();
    }
  }

  /** Goes on after {@link #argmax} has been through a scan of all points, which is line 9. */
  void scanned() {
    argmax.scanned(); // lines 12 and 15
    if (argmax.rivals().size() == 0) {
      end(Verdict.VERTEX);
    } else {
      projection.grow(argmax.rivals()); // line 10
      run();
    }
  }

  private void tryFace() {
    if (faces.covers(projection)) {
      faces.met++;
      end(Verdict.COVERED);
    } else if (4 * projection.active.size() < dimension) {
      // Far from a full simplex, the inflated target would draw in dozens of useless pivots.
      giveUp();
    }
  }

  /** Ends as unsure, unless a point that was not proved deep may yet be proved shallow. */
  private void giveUp() {
    rounds = 0;
    if (!(shallowProofs && projection.aimShallow())) {
      end(Verdict.UNSURE);
    }
  }

  private void end(Verdict reached) {
    verdict = reached;
    state = State.ENDED;
    projection.ended(reached);
  }

  /** Whether the loop stands before a scan, which {@link #argmax} has been aimed for. */
  boolean isWaiting() {
    return state == State.WAITING;
  }

  /** What was proved of the last point that ended. */
  Verdict verdict() {
    return verdict;
  }

  void count(WorkCounters work) {
    projection.count(work);
    work.scans.add(argmax.scans());
    work.tiles.add(argmax.tilesScored());
  }
}
