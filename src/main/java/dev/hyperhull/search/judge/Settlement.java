package dev.hyperhull.search.judge;

import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.DistinctRows;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Selection;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides the rows that the quick stage left unsure, by a rule that depends on the points alone.
 *
 * <ol>
 *   <li>A row further than the threshold from the hull of all other rows is <i>forced</i>: it
 *       stays.
 *   <li>A row within the threshold of the hull of the forced rows is covered: it goes.
 *   <li>Any other row is <i>grey</i>, and {@link GreyRule} decides. With a threshold of 0 there are
 *       none.
 * </ol>
 */
public final class Settlement {
  private static final int ROWS_PER_TASK = 64;
  private static final int LEAST_TASKS = 8;

  /** The covered rivals are set aside where the others are fewer by this factor. */
  private static final double FEW_OF = 1.5;

  /** From this many rows in doubt, a sample of them shows which test to run first. */
  private static final int MANY = 1024;

  private static final int SAMPLE = 32;

  private final Cloud cloud;
  private final double threshold;
  private final Workers workers;
  private final Work work;
  private int[] forced;
  private Misses misses;

  /** The rows that stay, ascending, and how far the others lie from their hull. */
  public record Outcome(int[] vertices, Misses misses) {}

  private Settlement(Cloud cloud, Findings findings, double threshold, Workers workers, Work work) {
    this.cloud = cloud;
    this.threshold = threshold;
    this.workers = workers;
    this.work = work;
    forced = findings.vertices();
    misses = findings.misses();
  }

  /**
   * Completes the findings.
   *
   * @param thickness how far rows lie from the flat in which the quick stage judged depth
   */
  public static Outcome of(
      Cloud cloud,
      Findings findings,
      double thickness,
      double threshold,
      Workers workers,
      Work work) {
    Settlement settlement = new Settlement(cloud, findings, threshold, workers, work);
    int[] vertices = settlement.settle(findings, thickness);
    return new Outcome(Rows.sorted(vertices), settlement.misses);
  }

  private int[] settle(Findings findings, double thickness) {
    int[] rivals = Rows.concat(forced, Rows.concat(findings.covered(), findings.unsure()));
    int[] unsure = findings.unsure();
    work.carefulRows.add(unsure.length);
    boolean manyInDoubt =
        thickness == 0 && unsure.length > Math.max(MANY, findings.covered().length);
    // Where most rivals are vertices, one index serves both tests.
    RowIndex pool =
        manyInDoubt || (unsure.length > 0 && 2L * forced.length > rivals.length)
            ? index(rivals)
            : null;
    if (manyInDoubt && pool != null && mostlyIsolated(unsure, pool)) {
      return finish(unsure, outsideAmong(unsure, pool, pool.all(), threshold), rivals, pool);
    }
    int[] open = uncovered(unsure, rivals, pool);
    if (thickness > 0 && open.length == 0 && misses.worst() + 2 * thickness <= threshold) {
      misses = new Misses(misses.worst() + 2 * thickness, misses.nearTies());
    } else if (thickness > 0) {
      // Depth within the flat does not settle rows that may stick out of it, so all come back.
      int[] distinct = DistinctRows.firsts(DistinctRows.originals(cloud.points(), workers));
      int[] deep = Rows.without(distinct, rivals);
      work.carefulRows.add(deep.length);
      open = Rows.concat(open, uncovered(deep, rivals, null));
      rivals = distinct;
      pool = deep.length == 0 ? pool : null;
    }
    if (open.length == 0) {
      return forced;
    }
    if (pool == null && rivals.length < FEW_OF * (forced.length + open.length)) {
      pool = index(rivals);
    }
    int[] isolated =
        pool == null ? isolated(open, rivals) : outsideAmong(open, pool, pool.all(), threshold);
    return finish(open, isolated, rivals, pool);
  }

  /** On a densely sampled curved surface, looking for a cover first would be in vain. */
  private boolean mostlyIsolated(int[] unsure, RowIndex pool) {
    int[] sample = Rows.spread(unsure.length, SAMPLE);
    Arrays.setAll(sample, i -> unsure[sample[i]]);
    return 2 * outsideAmong(sample, pool, pool.all(), threshold).length > sample.length;
  }

  /** Adds the isolated ones of the open rows to the forced, and decides the others. */
  private int[] finish(int[] open, int[] isolated, int[] rivals, @Nullable RowIndex pool) {
    forced = Rows.concat(forced, isolated);
    int[] grey = Rows.without(open, isolated);
    if (threshold > 0 && isolated.length > 0) {
      grey = uncovered(grey, rivals, pool);
    }
    if (threshold == 0 || grey.length == 0) {
      return forced;
    }
    misses = misses.and(new Misses(threshold, grey.length));
    return new GreyRule(pool == null ? index(rivals) : pool, forced, grey, threshold, workers, work)
        .choose();
  }

  /**
   * The open rows that are further than the threshold from the hull of all other rivals. The
   * covered rivals add at most the threshold to the hull of the rest, so they matter only up to
   * twice that.
   */
  private int[] isolated(int[] open, int[] rivals) {
    RowIndex rest = index(Rows.concat(forced, open));
    int[] outside = outsideAmong(open, rest, rest.all(), threshold);
    int[] clear = threshold == 0 ? outside : outsideAmong(outside, rest, rest.all(), 2 * threshold);
    if (clear.length == outside.length) {
      return clear;
    }
    RowIndex pool = index(rivals);
    return Rows.concat(
        clear, outsideAmong(Rows.without(outside, clear), pool, pool.all(), threshold));
  }

  private RowIndex index(int[] rows) {
    return new RowIndex(cloud, rows, workers);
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
    return outside(rows, Projector::at, index, index.all(), threshold, true);
  }

  /**
   * For rows that the pool holds: neighbours follow each other, and start from each other's
   * supports. Misses are tallied where the hull is that of a selection, since that is a cover.
   */
  private int[] outsideAmong(int[] rows, RowIndex pool, Selection hull, double limit) {
    BitSet wanted = Rows.asSet(rows);
    int[] positions = Rows.at(Rows.upTo(pool.size()), position -> wanted.get(pool.row(position)));
    int[] outside =
        outside(positions, Projector::atPosition, pool, hull, limit, hull != pool.all());
    Arrays.setAll(outside, i -> pool.row(outside[i]));
    return outside;
  }

  private int[] outside(
      int[] points,
      ObjIntConsumer<Projector> aim,
      RowIndex index,
      Selection hull,
      double limit,
      boolean covering) {
    int grain = Math.clamp(points.length / LEAST_TASKS, 1, ROWS_PER_TASK);
    boolean[] outside = new boolean[points.length];
    Collection<Worker> crew =
        workers.forEach(
            "settling",
            Workers.tasks(points.length, grain),
            () ->
                new Worker(
                    new Projector(index, workers.kernel(), workers::checkpoint),
                    new Misses.Tally()),
            (worker, task) -> {
              for (int i = task * grain; i < Math.min(points.length, (task + 1) * grain); i++) {
                aim.accept(worker.projector, points[i]);
                outside[i] = !worker.projector.within(hull, limit);
                if (covering && !outside[i]) {
                  worker.tally.add(worker.projector.distance());
                }
              }
            });
    for (Worker worker : crew) {
      worker.projector.count(work);
      misses = misses.and(worker.tally.total());
    }
    return Rows.at(points, i -> outside[i]);
  }

  private record Worker(Projector projector, Misses.Tally tally) {}
}
