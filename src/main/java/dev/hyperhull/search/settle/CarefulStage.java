package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.ParallelTuning.PROJECTIONS_PER_TASK;
import static dev.hyperhull.tuning.SettleTuning.FEW_RIVALS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.SupportGuesses;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Walls;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides the rows that the quick stage left unsure, by a rule that depends on the points alone.
 *
 * <ol>
 *   <li>A row further than the threshold from the hull of all other rows is <i>forced</i>: it
 *       stays.
 *   <li>A row within the threshold of the hull of the forced rows is covered: it goes.
 *   <li>Any other row is <i>grey</i>, and {@link NearTieRule} decides. With a threshold of 0 there
 *       are none.
 * </ol>
 */
public final class CarefulStage {

  private final Cloud cloud;
  private final double threshold;
  private final Workers workers;
  private final WorkCounters work;
  private final @Nullable Walls walls;
  private int[] forced;
  private CoverGaps gaps;
  private Map<Integer, int[]> supports = Map.of();

  /** The rows that stay, ascending, and how far the others lie from their hull. */
  public record Outcome(int[] vertices, CoverGaps gaps) {}

  private CarefulStage(
      Cloud cloud,
      @Nullable Walls walls,
      int[] forced,
      CoverGaps gaps,
      double threshold,
      Workers workers,
      WorkCounters work) {
    this.cloud = cloud;
    this.walls = walls;
    this.threshold = threshold;
    this.workers = workers;
    this.work = work;
    this.forced = forced;
    this.gaps = gaps;
  }

  /**
   * Decides what the quick stage left unsure.
   *
   * @param thickness how far rows lie from the flat in which the quick stage judged depth
   */
  public static Outcome of(
      Cloud cloud,
      Verdicts classified,
      double thickness,
      double threshold,
      Workers workers,
      WorkCounters work) {
    return of(cloud, null, classified, thickness, threshold, workers, work);
  }

  /** The same rows, found sooner if they crowd against the given walls. */
  public static Outcome of(
      Cloud cloud,
      @Nullable Walls walls,
      Verdicts classified,
      double thickness,
      double threshold,
      Workers workers,
      WorkCounters work) {
    CarefulStage stage =
        new CarefulStage(
            cloud, walls, classified.vertices(), classified.gaps(), threshold, workers, work);
    int[] vertices = stage.settle(classified, thickness);
    return new Outcome(RowLists.sorted(vertices), stage.gaps);
  }

  /** Those of some rows that are further than the threshold from the hull of all other rivals. */
  static int[] isolated(
      Cloud cloud, int[] rows, int[] rivals, double threshold, Workers workers, WorkCounters work) {
    return new CarefulStage(cloud, null, new int[0], CoverGaps.NONE, threshold, workers, work)
        .outsideOthers(rows, rivals);
  }

  /** Decides rows that are known not to be forced. */
  static Outcome unforced(
      Cloud cloud, int[] forced, int[] rows, double threshold, Workers workers, WorkCounters work) {
    CarefulStage stage =
        new CarefulStage(cloud, null, forced, CoverGaps.NONE, threshold, workers, work);
    int[] rivals = RowLists.concat(forced, rows);
    int[] vertices = stage.finish(stage.uncovered(rows, rivals, null), new int[0], rivals, null);
    return new Outcome(RowLists.sorted(vertices), stage.gaps);
  }

  private int[] outsideOthers(int[] rows, int[] rivals) {
    if (rows.length == 0) {
      return rows;
    }
    RowIndex pool = index(rivals);
    return outsideAmong(rows, pool, pool.all(), threshold);
  }

  private int[] settle(Verdicts classified, double thickness) {
    supports = classified.hints().supports();
    // The answer covers the exact vertices, and with them the shallow rows. Those are only rivals.
    int[] shallow = classified.shallow();
    int[] unsure = RowLists.without(classified.unsure(), shallow);
    int[] rivals =
        RowLists.concat(forced, classified.covered(), thickness > 0 ? unsure : classified.unsure());
    work.carefulRows.add(unsure.length);

    if (thickness > 0) {
      int[] open = uncovered(unsure, rivals, sharedPool(unsure, rivals));
      return settleInFlat(open, rivals, FrameBounds.flatGap(thickness));
    }
    RowIndex pool = sharedPool(unsure, rivals);
    int[] open = uncovered(unsure, rivals, pool);
    return settleOpen(
        open, rivals, pool == null && shallow.length > 0 && open.length > 0 ? index(rivals) : pool);
  }

  /** Where most rivals are vertices, one index serves both tests; else null. */
  private @Nullable RowIndex sharedPool(int[] unsure, int[] rivals) {
    return unsure.length > 0 && 2L * forced.length > rivals.length ? index(rivals) : null;
  }

  private int[] settleOpen(int[] open, int[] rivals, @Nullable RowIndex known) {
    if (open.length == 0) {
      return forced;
    }
    RowIndex pool =
        known == null && rivals.length < FEW_RIVALS * (forced.length + open.length)
            ? index(rivals)
            : known;
    int[] isolated =
        pool == null ? isolated(open, rivals) : outsideAmong(open, pool, pool.all(), threshold);
    return finish(open, isolated, rivals, pool);
  }

  /**
   * Rows that are deep or shallow within a flat may stick out of it by a gap, so they are rivals of
   * the open rows too. If the forced rows then cover all other rivals with that gap to spare, they
   * cover the deep rows as well. Only otherwise must each deep row be measured.
   */
  private int[] settleInFlat(int[] open, int[] rivals, double gap) {
    int[] distinct = open.length == 0 ? null : DistinctRows.of(cloud.points(), workers);
    int[] isolated = distinct == null ? open : outsideOthers(open, distinct);
    forced = RowLists.concat(forced, isolated);
    int[] grey = uncovered(RowLists.without(open, isolated), rivals, null);
    if (grey.length == 0 && gaps.worst() + gap <= threshold) {
      gaps = new CoverGaps(gaps.worst() + gap, gaps.nearTies());
      return forced;
    }
    distinct = distinct == null ? DistinctRows.of(cloud.points(), workers) : distinct;
    int[] deep = RowLists.without(distinct, rivals);
    work.carefulRows.add(deep.length);
    return settleOpen(RowLists.concat(grey, uncovered(deep, rivals, null)), distinct, null);
  }

  /** Adds the isolated ones of the open rows to the forced, and decides the others. */
  private int[] finish(int[] open, int[] isolated, int[] rivals, @Nullable RowIndex pool) {
    forced = RowLists.concat(forced, isolated);
    int[] grey = RowLists.without(open, isolated);
    if (threshold > 0 && isolated.length > 0) {
      grey = uncovered(grey, rivals, pool);
    }
    if (threshold == 0 || grey.length == 0) {
      return forced;
    }
    gaps = gaps.and(new CoverGaps(threshold, grey.length));
    return new NearTieRule(
            pool == null ? index(rivals) : pool, forced, grey, threshold, workers, work)
        .choose();
  }

  /**
   * The open rows that are further than the threshold from the hull of all other rivals. The
   * covered rivals add at most the threshold to the hull of the rest, so they matter only up to
   * twice that.
   */
  private int[] isolated(int[] open, int[] rivals) {
    RowIndex rest = index(RowLists.concat(forced, open));
    int[] outside = outsideAmong(open, rest, rest.all(), threshold);
    int[] clear = threshold == 0 ? outside : outsideAmong(outside, rest, rest.all(), 2 * threshold);
    if (clear.length == outside.length) {
      return clear;
    }
    return RowLists.concat(clear, outsideOthers(RowLists.without(outside, clear), rivals));
  }

  private RowIndex index(int[] rows) {
    return new RowIndex(cloud, rows, walls, workers);
  }

  /** The rows that the forced ones do not cover. */
  private int[] uncovered(int[] rows, int[] rivals, @Nullable RowIndex pool) {
    if (rows.length == 0 || forced.length == 0) {
      return rows;
    }
    if (pool != null && 2L * forced.length > rivals.length) {
      return outsideAmong(rows, pool, pool.select(forced), threshold);
    }
    RowIndex index = index(forced);
    return outside(rows, HullDistance::at, index, index.all(), threshold, true);
  }

  /**
   * For rows that the pool holds: neighbours follow each other, and start from each other's
   * supports. Gaps are tallied where the hull is that of a selection, since that is a cover.
   */
  private int[] outsideAmong(int[] rows, RowIndex pool, PositionSet hull, double limit) {
    BitSet wanted = RowLists.asSet(rows);
    int[] positions =
        RowLists.at(RowLists.upTo(pool.size()), position -> wanted.get(pool.row(position)));
    int[] outside =
        outside(positions, HullDistance::atPosition, pool, hull, limit, hull != pool.all());
    Arrays.setAll(outside, i -> pool.row(outside[i]));
    return outside;
  }

  private int[] outside(
      int[] points,
      ObjIntConsumer<HullDistance> aim,
      RowIndex index,
      PositionSet hull,
      double limit,
      boolean covering) {
    int grain = Math.clamp(points.length / LEAST_TASKS, 1, PROJECTIONS_PER_TASK);
    boolean[] outside = new boolean[points.length];
    SupportGuesses guesses = new SupportGuesses(supports, index);
    Collection<Worker> crew =
        workers.forItems(
            "settling",
            points.length,
            grain,
            () ->
                new Worker(
                    new HullDistance(index, workers.kernel(), workers::checkpoint),
                    new CoverGaps.Tally()),
            (worker, i) -> {
              aim.accept(worker.projector, points[i]);
              guesses.offerTo(worker.projector);
              outside[i] = !worker.projector.covers(hull, limit);
              if (covering && !outside[i]) {
                worker.tally.add(worker.projector.distance());
              }
            });
    for (Worker worker : crew) {
      worker.projector.count(work);
      gaps = gaps.and(worker.tally.total());
    }
    return RowLists.at(points, i -> outside[i]);
  }

  private record Worker(HullDistance projector, CoverGaps.Tally tally) {}
}
