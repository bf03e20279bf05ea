package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.BATCH_CELLS;
import static dev.hyperhull.tuning.EncloseTuning.BATCH_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.MANY_FACES;
import static dev.hyperhull.tuning.EncloseTuning.SMALL_BATCH;
import static dev.hyperhull.tuning.EncloseTuning.SMALL_BATCH_CELLS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.index.SharedScan;
import dev.hyperhull.search.index.TreeScan;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One worker's enclosures, which run side by side so that one scan of the tree serves them all. */
final class EnclosureBatch {

  private final Candidates candidates;
  private final ProvenVertices found;
  private final Verdict[] verdicts;
  private final Tuning tuning;
  private final Set<Route> options;
  private final Workers workers;
  private final KnownFaces faces;
  private final LikelyRivals likely;
  private final TreeScan scan;
  private final @Nullable SimplexSweep sweep;
  private @Nullable SharedScan sharedScan;

  private final Map<Integer, int[]> supports = new Int2ObjectHashMap<>();

  /** The first {@code waiting} enclosures wait for a scan; the others are idle, or not made yet. */
  private final List<Enclosure> enclosures = new ArrayList<>();

  private final Argmax[] probes;
  private int waiting;
  private int started;

  /** A batch that writes each position's verdict to {@code verdicts}. */
  EnclosureBatch(
      Problem problem,
      Candidates candidates,
      ProvenVertices found,
      Verdict[] verdicts,
      Set<Route> options,
      Search search) {
    this.candidates = candidates;
    this.found = found;
    this.verdicts = verdicts;
    faces =
        new KnownFaces(
            problem.cloud(),
            options.contains(Route.FACE_COVER) ? problem.threshold() : 0,
            candidates,
            found.vertices);
    this.options = options;
    tuning = search.tuning();
    workers = search.workers();
    likely = new LikelyRivals(candidates, found.vertices, workers.kernel());
    scan = new TreeScan(candidates.tree(), workers.kernel());

    sweep =
        options.contains(Route.SIMPLEX_SWEEPS)
            ? new SimplexSweep(candidates, verdicts, workers.kernel())
            : null;

    probes =
        new Argmax[options.contains(Route.SHARED_SCANS) ? size(candidates, workers.threads()) : 1];
  }

  /** The enclosures of one worker: as many as keep their matrices small beside the points. */
  private int size(Candidates candidates, int threads) {
    long square = (long) candidates.dimension() * candidates.dimension();
    long share = Math.max(SMALL_BATCH_CELLS, candidates.points().length / BATCH_SHARE / threads);
    long size = Math.min(Math.max(SMALL_BATCH, share / square), BATCH_CELLS / square);
    return Math.clamp(size, 1, Math.min(SharedScan.MOST_PROBES, tuning.get(Setting.SCAN_POINTS)));
  }

  private Enclosure idleEnclosure() {
    if (waiting == enclosures.size()) {
      Argmax argmax =
          new Argmax(candidates, found, likely, tuning.get(Setting.BATCH), workers.kernel());
      enclosures.add(
          new Enclosure(candidates, argmax, faces, nextTuning(), options, workers.kernel()));
    }
    return enclosures.get(waiting);
  }

  /**
   * Below many dimensions an enclosure starts cold just once, and a Gram matrix for that one point
   * would be half of its memory. So most of a large batch go without.
   */
  private Tuning nextTuning() {
    boolean seldomCold = candidates.dimension() < MANY_DIMENSIONS && !tuning.firstOrderAlways();
    return seldomCold && enclosures.size() >= SMALL_BATCH
        ? tuning.with(Setting.HAND_OVER, 0)
        : tuning;
  }

  /** Publishes the maximiser along a vector if it is unique. */
  void claimAlong(double[] vector) {
    Argmax argmax = idleEnclosure().argmax;
    argmax.aimAlong(vector);
    scan.run(argmax, candidates.live());
    argmax.scanned();
  }

  /**
   * Starts on a point, with any guess at its reference set; its verdict may be written by a later
   * call.
   */
  void decide(int position, int @Nullable [] guess) {
    while (waiting == probes.length) {
      scanForAll();
    }
    Enclosure enclosure = idleEnclosure();
    enclosure.argmax.preferKnown(probes.length == 1 || faces.met > MANY_FACES * started++);
    enclosure.start(candidates.points(), position, guess);
    if (enclosure.isWaiting()) {
      waiting++;
    } else {
      record(enclosure);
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
      probes[i] = enclosures.get(i).argmax;
    }
    if (waiting == 1) {
      scan.run(probes[0], candidates.live());
    } else {
      sharedScan =
          sharedScan == null ? new SharedScan(candidates.tree(), workers.kernel()) : sharedScan;
      sharedScan.run(probes, waiting, candidates.live());
    }
    for (int i = waiting - 1; i >= 0; i--) {
      enclosures.get(i).scanned();
      if (!enclosures.get(i).isWaiting()) {
        record(enclosures.get(i));
        Collections.swap(enclosures, i, --waiting);
      }
    }
    if (candidates.dimension() > FEW_DIMENSIONS) {
      workers.checkpoint();
      workers.kernel().tick();
    }
  }

  private void record(Enclosure enclosure) {
    int position = enclosure.projection.heading().position;
    Verdict verdict = enclosure.verdict();
    if (verdict == Verdict.INSIDE || verdict == Verdict.COVERED) {
      candidates.live().remove(position);
    }
    if (verdict == Verdict.INSIDE && sweep != null) {
      sweep.follow(enclosure.projection);
    }
    if (verdict == Verdict.UNSURE) {
      supports.put(candidates.rows()[position], faces.rows(enclosure.projection));
    }
    verdicts[position] = verdict;
  }

  /** By row that ended unsure, the rows of its last support. */
  Map<Integer, int[]> supports() {
    return supports;
  }

  /** The points that its sweeps proved inside. */
  int swept() {
    return sweep == null ? 0 : sweep.swept;
  }

  CoverGaps gaps() {
    return faces.gaps();
  }

  void count(WorkCounters work) {
    enclosures.forEach(enclosure -> enclosure.count(work));
  }
}
