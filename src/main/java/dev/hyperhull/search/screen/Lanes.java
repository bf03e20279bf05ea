package dev.hyperhull.search.screen;

import dev.hyperhull.search.judge.FaceCheck;
import dev.hyperhull.search.judge.Misses;
import dev.hyperhull.search.space.SharedScan;
import dev.hyperhull.search.space.TreeScan;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One worker's enclosures, which run side by side so that one scan of the tree serves them all. */
final class Lanes {
  /** Below this dimension a scan meets so few tiles that probes would have none in common. */
  private static final int SHARED_FROM = 5;

  /** Fewer points than this are scanned quickly enough one probe at a time. */
  private static final int LEAST_SHARED = 1024;

  /**
   * A lane may come to hold matrices of the dimension squared; all lanes get about this many cells.
   */
  private static final int CELLS = 10_000_000;

  /** Where this share of the points is on a face, known vertices go first: only they can cover. */
  private static final double MANY_FACES = 0.05;

  private final Candidates candidates;
  private final Verdicts found;
  private final Verdict[] verdicts;
  private final Tuning tuning;
  private final Workers workers;
  private final FaceCheck face;
  private final TreeScan scan;
  private final SharedScan sharedScan;
  private final int[] support;

  /** The first {@code waiting} lanes wait for a scan; the others are idle, or not made yet. */
  private final List<Enclosure> lanes = new ArrayList<>();

  private final Argmax[] probes;
  private int waiting;
  private int started;
  private int facesMet;

  /** Lanes that write each position's verdict to {@code verdicts}. */
  Lanes(
      Candidates candidates,
      Verdicts found,
      Verdict[] verdicts,
      FaceCheck face,
      Tuning tuning,
      Workers workers) {
    this.candidates = candidates;
    this.found = found;
    this.verdicts = verdicts;
    this.face = face;
    this.tuning = tuning;
    this.workers = workers;
    int dimension = candidates.dimension();
    scan = new TreeScan(candidates.tree(), workers.kernel());
    sharedScan = new SharedScan(candidates.tree(), workers.kernel());
    support = new int[dimension + 1];
    boolean shared = shareScans(dimension, candidates.rows().length);
    probes =
        new Argmax
            [shared ? Math.clamp(CELLS / dimension / dimension, 1, SharedScan.MOST_PROBES) : 1];
  }

  static boolean shareScans(int dimension, int points) {
    return dimension >= SHARED_FROM && points > LEAST_SHARED;
  }

  private Enclosure idleLane() {
    if (waiting == lanes.size()) {
      lanes.add(new Enclosure(candidates, found, tuning, workers.kernel()));
    }
    return lanes.get(waiting);
  }

  /** Publishes the maximiser along an axis if it is unique. */
  void claimAlong(int axis, int sign) {
    Argmax argmax = idleLane().argmax;
    argmax.aimAlong(axis, sign);
    scan.run(argmax, candidates.live());
    argmax.scanned();
  }

  /** Starts on a point; its verdict may be written by a later call. */
  void decide(int position) {
    while (waiting == probes.length) {
      scanForAll();
    }
    Enclosure lane = idleLane();
    lane.argmax.preferKnown(probes.length == 1 || facesMet > MANY_FACES * started++);
    if (waits(lane, lane.start(candidates.points(), position * candidates.dimension(), position))) {
      waiting++;
    }
  }

  /** Takes all points that were started to their verdicts. */
  void finish() {
    while (waiting > 0) {
      scanForAll();
    }
  }

  private void scanForAll() {
    for (int i = 0; i < waiting; i++) {
      probes[i] = lanes.get(i).argmax;
    }
    if (waiting == 1) {
      scan.run(probes[0], candidates.live());
    } else {
      sharedScan.run(probes, waiting, candidates.live());
    }
    for (int i = waiting - 1; i >= 0; i--) {
      if (!waits(lanes.get(i), lanes.get(i).scanned())) {
        Collections.swap(lanes, i, --waiting);
      }
    }
    if (candidates.dimension() >= SHARED_FROM) {
      workers.checkpoint();
      workers.kernel().tick();
    }
  }

  /** Records a verdict, unless the lane waits for a scan. */
  private boolean waits(Enclosure lane, Verdict reached) {
    int position = lane.projection.heading().position;
    Verdict verdict = reached == Verdict.ON_FACE ? checkFace(lane, position) : reached;
    if (verdict == Verdict.WAITING && lane.projection.isOnFace() && lane.argmax.triedKnown()) {
      // No known vertex lies past this face, and a scan would most likely just find its ties.
      verdict = isCovered(lane, position) ? Verdict.COVERED : Verdict.UNSURE;
    }
    if (verdict == Verdict.WAITING) {
      return true;
    }
    if (verdict == Verdict.INSIDE || verdict == Verdict.COVERED) {
      candidates.live().remove(position);
    }
    lane.projection.ended(verdict);
    verdicts[position] = verdict;
    return false;
  }

  /** Blends of a few vertices lie on the surface, where only float64 can show them covered. */
  private Verdict checkFace(Enclosure lane, int position) {
    facesMet++;
    if (isCovered(lane, position)) {
      return Verdict.COVERED;
    }
    // Far from a full simplex, the inflated target would draw in dozens of useless pivots.
    return 4 * lane.projection.support(support) < candidates.dimension()
        ? Verdict.UNSURE
        : lane.resume();
  }

  private boolean isCovered(Enclosure lane, int position) {
    int size = lane.projection.support(support);
    for (int i = 0; i < size; i++) {
      if (support[i] >= 0) {
        if (!found.vertices.contains(support[i])) {
          return false;
        }
        support[i] = candidates.rows()[support[i]];
      }
    }
    return face.covers(candidates.rows()[position], support, size);
  }

  Misses misses() {
    return face.misses();
  }

  void count(Work work) {
    lanes.forEach(lane -> lane.count(work));
  }
}
