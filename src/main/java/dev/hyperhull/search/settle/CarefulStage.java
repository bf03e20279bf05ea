package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.SettleTuning.COVER_PILOT;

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

  /** The rows that bear on whether another is forced, and their index once it is needed. */
  private int[] rivals = {};

  private @Nullable RowIndex pool;
  private @Nullable RowIndex forcedIndex;

  /** About how many rows are to be projected. */
  private int projections = Integer.MAX_VALUE;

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
    if (rows.length == 0) {
      return rows;
    }
    CarefulStage stage =
        new CarefulStage(cloud, null, new int[0], CoverGaps.NONE, threshold, workers, work);
    stage.rivals = rivals;
    return stage.outsideAmong(rows, stage.pool().all());
  }

  /** Decides rows that are known not to be forced. */
  static Outcome unforced(
      Cloud cloud, int[] forced, int[] rows, double threshold, Workers workers, WorkCounters work) {
    CarefulStage stage =
        new CarefulStage(cloud, null, forced, CoverGaps.NONE, threshold, workers, work);
    stage.rivals = RowLists.concat(forced, rows);
    int[] vertices = stage.choose(stage.uncovered(rows));
    return new Outcome(RowLists.sorted(vertices), stage.gaps);
  }

  private int[] settle(Verdicts classified, double thickness) {
    supports = classified.hints().supports();
    // The answer covers the exact vertices, and with them the shallow rows. Those are only rivals.
    int[] unsure = RowLists.without(classified.unsure(), classified.shallow());
    rivals =
        RowLists.concat(forced, classified.covered(), thickness > 0 ? unsure : classified.unsure());
    work.carefulRows.add(unsure.length);
    projections = unsure.length;
    return choose(
        thickness > 0
            ? greyInFlat(unsure, FrameBounds.flatGap(thickness))
            : grey(likelyOpen(unsure)));
  }

  /**
   * Rows that are deep or shallow within a flat may stick out of it by a gap, so they are rivals of
   * the open rows too. If the forced rows then cover all other rivals with that gap to spare, they
   * cover the deep rows as well. Only otherwise must each deep row be measured.
   */
  private int[] greyInFlat(int[] unsure, double gap) {
    int[] measured = rivals;
    int[] open = likelyOpen(unsure);
    if (open.length == 0 && gaps.worst() + gap <= threshold) {
      return widened(gap);
    }
    rivals = DistinctRows.of(cloud.points(), workers);
    pool = null;
    forcedIndex = null;
    projections = rivals.length;
    int[] grey = grey(open);
    if (grey.length == 0 && gaps.worst() + gap <= threshold) {
      return widened(gap);
    }
    int[] deep = RowLists.without(rivals, measured);
    work.carefulRows.add(deep.length);
    return RowLists.concat(grey, grey(likelyOpen(deep)));
  }

  private int[] widened(double gap) {
    gaps = new CoverGaps(gaps.worst() + gap, gaps.nearTies());
    return new int[0];
  }

  /**
   * Leaves out the rows that the forced ones cover, unless a sample shows that few would go. That
   * may spare the index of all rivals.
   */
  private int[] likelyOpen(int[] rows) {
    int[] sample = RowLists.spread(rows, COVER_PILOT);
    int[] open = uncovered(sample);
    int[] rest = RowLists.without(rows, sample);
    return RowLists.concat(open, 4 * open.length > sample.length ? rest : uncovered(rest));
  }

  /**
   * Adds the forced ones of some rows to the others, and returns those that are not covered then.
   */
  private int[] grey(int[] rows) {
    if (rows.length == 0) {
      return rows;
    }
    // Where most rows are open, a neighbour's support is a better guess than one that float32 gave
    // up on.
    ClarksonPass pass =
        new ClarksonPass(
            pool(), forced, 2L * rows.length > rivals.length ? Map.of() : supports, threshold);
    pass.run(rows, workers, work);
    gaps = gaps.and(pass.gaps);
    forced = pass.forced();
    return uncovered(pass.doubtful());
  }

  private int[] choose(int[] grey) {
    if (grey.length == 0) {
      return forced;
    }
    gaps = gaps.and(new CoverGaps(threshold, grey.length));
    return new NearTieRule(pool(), forced, grey, threshold, workers, work).choose();
  }

  private RowIndex pool() {
    pool = pool == null ? new RowIndex(cloud, rivals, walls, projections, workers) : pool;
    return pool;
  }

  /**
   * The rows that the forced ones do not cover. Where most rivals are forced, one index serves for
   * both.
   */
  private int[] uncovered(int[] rows) {
    if (rows.length == 0 || forced.length == 0) {
      return rows;
    }
    if (2L * forced.length > rivals.length || (pool != null && rows.length < forced.length)) {
      return outsideAmong(rows, pool().select(forced));
    }
    if (forcedIndex == null || forcedIndex.size() < forced.length) {
      forcedIndex = new RowIndex(cloud, forced, walls, projections, workers);
    }
    return outside(rows, HullDistance::at, forcedIndex, forcedIndex.all(), true);
  }

  /**
   * For rows that the pool holds: neighbours follow each other, and start from each other's
   * supports. Gaps are tallied where the hull is that of a selection, since that is a cover.
   */
  private int[] outsideAmong(int[] rows, PositionSet hull) {
    RowIndex index = pool();
    int[] outside =
        outside(
            index.positionsOf(rows), HullDistance::atPosition, index, hull, hull != index.all());
    Arrays.setAll(outside, i -> index.row(outside[i]));
    return outside;
  }

  private int[] outside(
      int[] points,
      ObjIntConsumer<HullDistance> aim,
      RowIndex index,
      PositionSet hull,
      boolean covering) {
    boolean[] outside = new boolean[points.length];
    SupportGuesses guesses = new SupportGuesses(supports, index);
    Collection<Projector> crew =
        workers.forItems(
            "settling",
            points.length,
            Projector.grain(points.length),
            () -> new Projector(index, workers),
            (worker, i) -> {
              aim.accept(worker.distance(), points[i]);
              guesses.offerTo(worker.distance());
              outside[i] = !worker.distance().covers(hull, threshold);
              if (covering && !outside[i]) {
                worker.tally().add(worker.distance().distance());
              }
            });
    for (Projector worker : crew) {
      gaps = gaps.and(worker.close(work));
    }
    return RowLists.at(points, i -> outside[i]);
  }
}
