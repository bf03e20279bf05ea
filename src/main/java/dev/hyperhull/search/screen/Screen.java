package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.judge.FaceCheck;
import dev.hyperhull.search.judge.Findings;
import dev.hyperhull.search.judge.Misses;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.DistinctRows;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.TileOrder;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The outer loop of Algorithm 1 in Zhuang (arXiv 2508.14407): start from the extremes along the
 * axes, then take each point that is not known to be a vertex through an {@link Enclosure}. The
 * remaining points are shared out by tiles, and all workers add to one {@link ExtremeSet}.
 */
public final class Screen {
  /** Further axes cost a scan each and add little to the start. */
  private static final int INITIAL_AXES = 16;

  private static final int TILES_PER_TASK = 2;

  private final Cloud cloud;
  private final Tuning tuning;
  private final Workers workers;
  private final Work work;
  private final int[] extremeRows;
  private final Frame frame;

  /** Fits the frame to a cloud with at least one axis. */
  public Screen(Cloud cloud, int[] extremeRows, Tuning tuning, Workers workers, Work work) {
    this.cloud = cloud;
    this.tuning = tuning;
    this.workers = workers;
    this.work = work;
    this.extremeRows = extremeRows;
    frame = Whitening.fit(cloud, extremeRows, workers);
  }

  /** The affine dimension of the points, to within the tolerance. */
  public int rank() {
    return frame.rank();
  }

  /** The greatest distance of a point from the flat of that dimension, in tolerance units. */
  public double thickness() {
    return frame.thickness();
  }

  /** The least standard deviation in a direction that is not flat, as a share of the ranges. */
  public double thinness() {
    return frame.thinness();
  }

  /** The distinct rows that the bulk filter keeps; the same for any threads and kernel. */
  public int[] survivors() {
    return sieve().survivors(extremeRows).rows();
  }

  /** For each row, about how far out it lies, 1 being the surface; null where no table pays. */
  public double @Nullable [] depths() {
    GaugeTable table = sieve().sampleTable(extremeRows);
    return table == null ? null : table.gauges(sieve().whiten(null, null), workers);
  }

  private Sieve sieve() {
    return new Sieve(cloud, frame, tuning, workers, work);
  }

  /**
   * Sorts rows by what can be proved of them quickly. Rows in no list are repeats or lie deep
   * inside.
   *
   * @param threshold the distance from proven vertices within which a row is covered
   * @param wanted the rows to decide; all rows are their rivals
   */
  public Findings classify(double threshold, IntPredicate wanted, boolean keepDirections) {
    if (frame.rank() == 0) {
      int[] distinct = DistinctRows.firsts(DistinctRows.originals(cloud.points(), workers));
      return new Findings(
          new int[0],
          new int[0],
          Rows.at(distinct, i -> wanted.test(distinct[i])),
          Misses.NONE,
          row -> null);
    }
    Candidates candidates =
        Candidates.of(frame, cloud.scale(), sieve().survivors(extremeRows), workers);
    Verdicts found = new Verdicts(candidates, keepDirections);
    int[] rows = candidates.rows();
    int leaves = candidates.tree().leaves();
    IntPredicate open =
        position -> !found.vertices.contains(position) && wanted.test(rows[position]);
    if (frame.rank() >= TileOrder.NORM_ORDER_FROM && candidates.rays().length == 0) {
      workers.forEach(
          "proving",
          leaves,
          () -> new OwnDirections(candidates, found, workers),
          (own, leaf) -> own.prove(leaf, open));
    }
    Verdict[] verdicts = new Verdict[rows.length];
    int grain =
        frame.rank() < TileOrder.NORM_ORDER_FROM ? TILES_PER_TASK * Kernel.TILE : Kernel.TILE;
    AtomicBoolean started = new AtomicBoolean();
    Collection<Worker> crew =
        workers.forEach(
            "searching",
            Workers.tasks(rows.length, grain),
            () -> new Worker(candidates, found, threshold),
            (worker, task) -> {
              if (!started.getAndSet(true)) {
                worker.claimAxisExtremes(); // line 1
              }
              worker.enclosure.forget();
              for (int position = task * grain;
                  position < Math.min(rows.length, (task + 1) * grain);
                  position++) {
                if (open.test(position)) { // lines 2 to 4
                  verdicts[position] = worker.decide(position);
                }
              }
            });
    Misses misses = Misses.NONE;
    for (Worker worker : crew) {
      worker.enclosure.count(work);
      misses = misses.and(worker.face.misses());
    }
    return new Findings(
        Rows.at(rows, found.vertices::contains),
        Rows.at(rows, position -> verdicts[position] == Verdict.COVERED),
        Rows.at(
            rows,
            position -> verdicts[position] == Verdict.UNSURE && !found.vertices.contains(position)),
        misses,
        found.directionsByRow());
  }

  /** One worker's state. */
  private final class Worker {
    private final Candidates candidates;
    private final Verdicts found;
    private final Enclosure enclosure;
    private final FaceCheck face;
    private final int[] support = new int[frame.rank() + 1];

    Worker(Candidates candidates, Verdicts found, double threshold) {
      this.candidates = candidates;
      this.found = found;
      enclosure = new Enclosure(candidates, found, tuning, workers, true);
      face = new FaceCheck(cloud, threshold, support.length, workers.kernel());
    }

    void claimAxisExtremes() {
      for (int axis = 0; axis < Math.min(frame.rank(), INITIAL_AXES); axis++) {
        enclosure.claimAlong(axis, 1);
        enclosure.claimAlong(axis, -1);
      }
    }

    Verdict decide(int position) {
      Verdict verdict = enclosure.enclose(candidates.points(), position * frame.rank(), position);
      if (verdict == Verdict.ON_FACE) {
        verdict = checkFace(position);
      }
      if (verdict == Verdict.INSIDE || verdict == Verdict.COVERED) {
        candidates.live().remove(position);
      }
      if (frame.rank() >= TileOrder.NORM_ORDER_FROM) {
        workers.checkpoint();
        workers.kernel().tick();
      }
      return verdict;
    }

    /** Blends of a few vertices lie on the surface, where only float64 can show them covered. */
    private Verdict checkFace(int position) {
      int size = enclosure.projection().support(support);
      boolean proven = true;
      for (int i = 0; i < size; i++) {
        proven &= found.vertices.contains(support[i]);
        support[i] = candidates.rows()[support[i]];
      }
      if (proven && face.covers(candidates.rows()[position], support, size)) {
        return Verdict.COVERED;
      }
      // Far from a full simplex, the inflated target would draw in dozens of useless pivots.
      return 4 * size < frame.rank() ? Verdict.UNSURE : enclosure.resume();
    }
  }
}
