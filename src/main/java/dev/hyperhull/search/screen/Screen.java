package dev.hyperhull.search.screen;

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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The outer loop of Algorithm 1 in Zhuang (arXiv 2508.14407): start from the extremes along the
 * axes, then take each point that is not known to be a vertex through an {@link Enclosure}. The
 * remaining points are shared out in runs, and all workers add to one {@link ExtremeSet}.
 */
public final class Screen {
  /** Further axes cost a scan each and add little to the start. */
  private static final int INITIAL_AXES = 16;

  /** A task is long enough to keep its lanes full, and short enough to leave some to steal. */
  private static final int GREATEST_GRAIN = 1024;

  private static final int LEAST_GRAIN = 32;

  private static final int LEAST_TASKS = 16;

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
    Frame fitted = Whitening.fit(cloud, extremeRows, workers);
    frame =
        tuning.without() != Tuning.Without.WHITENING || fitted.rank() < cloud.dimension()
            ? fitted
            : fitted.rangeScaled(cloud.scale());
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
    WhitenedRows survivors = sieve().survivors(extremeRows);
    Candidates candidates =
        Candidates.of(
            frame, cloud.scale(), survivors, Lanes.shareScans(rank(), survivors.size()), workers);
    Verdicts found = new Verdicts(candidates, keepDirections);
    int[] rows = candidates.rows();

    IntPredicate open =
        position -> !found.vertices.contains(position) && wanted.test(rows[position]);
    if (frame.rank() >= TileOrder.NORM_ORDER_FROM) {
      Tails tails = new Tails(candidates, workers);
      workers.forEach(
          "proving",
          Workers.tasks(rows.length, OwnDirections.POINTS),
          () -> new OwnDirections(candidates, tails, found, workers),
          (own, run) -> own.prove(run, open));
    }
    Verdict[] verdicts = new Verdict[rows.length];
    Collection<Lanes> crew =
        encloseAll(
            Rows.at(Rows.upTo(rows.length), open), // line 2
            found.vertices,
            () ->
                new Lanes(
                    candidates,
                    found,
                    verdicts,
                    new FaceCheck(cloud, threshold, workers.kernel()),
                    tuning,
                    workers));
    Misses misses = Misses.NONE;
    for (Lanes lanes : crew) {
      lanes.count(work);
      misses = misses.and(lanes.misses());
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

  /**
   * Takes runs of positions from the last to the first. In shells that is from the inside out, so
   * most scans find the interior gone, and the outer points are often proved along the way.
   */
  private Collection<Lanes> encloseAll(
      int[] remaining, ExtremeSet vertices, Supplier<Lanes> create) {
    int grain = Math.clamp(remaining.length / LEAST_TASKS, LEAST_GRAIN, GREATEST_GRAIN);
    AtomicInteger left = new AtomicInteger(remaining.length);
    return workers.forEach(
        "searching",
        Workers.tasks(remaining.length, grain),
        create,
        (lanes, task) -> {
          int end = left.getAndAdd(-grain);
          if (end == remaining.length) {
            claimAxisExtremes(lanes); // line 1
          }
          for (int i = end - 1; i >= Math.max(0, end - grain); i--) {
            if (!vertices.contains(remaining[i])) { // lines 3, 4 and 12
              lanes.decide(remaining[i]);
            }
          }
          lanes.finish();
        });
  }

  private void claimAxisExtremes(Lanes lanes) {
    for (int axis = 0; axis < Math.min(frame.rank(), INITIAL_AXES); axis++) {
      lanes.claimAlong(axis, 1);
      lanes.claimAlong(axis, -1);
    }
  }
}
