package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.ParallelTuning.PROJECTIONS_PER_TASK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.engine.QuickStage;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.Arrays;
import java.util.Collection;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The search for a tolerance above the spacing of the vertices, where nearly all of them would be
 * near-ties. It is the paper's loop with {@code d > 0} relaxed to {@code d > tolerance}: most rows
 * are found covered after a pivot or two, and are never proved anything else.
 *
 * <p>Rows are visited in a fixed order, thinly spread first, and no kernel's bits depend on its
 * width, so the answer is repeatable.
 */
final class CoarseCover {
  /** Rows whose scores differ by less than this many tolerances tie. */
  private static final double TIED = 1e-9;

  /** The most of the tolerance that the filter and the last pass, both at the default, may use. */
  private static final double ALLOWANCE = 1.0 / 64;

  private static final int TIES = 8;

  private final Search search;
  private final Workers workers;
  private final Cloud cloud;

  private CoarseCover(Cloud cloud, Search search) {
    this.search = search;
    this.cloud = cloud;
    workers = search.workers();
  }

  /** The answer, or null if the columns' own rounding takes up too much of the tolerance. */
  static @Nullable Answer of(Problem problem, Goal goal, Search search) {
    Cloud cloud = problem.cloud();
    Scale scale = goal.fine().scale(cloud.scale().bounds());
    double ratio = scale.timesToleranceOf(cloud.scale());
    Problem fine =
        Problem.of(
            new Cloud(cloud.points(), scale),
            problem.profile().extremeRows(),
            scale.threshold(),
            search);
    AffineFrame frame = fine.profile().frame();
    double allowance = ratio * (1 + FrameBounds.flatGap(frame.thickness()));
    if (frame.rank() == 0 || allowance > ALLOWANCE) {
      return null;
    }
    Search step = search.enter(Route.COARSE_COVER);
    // The choice below depends on which rows survive, so no tuning profile may bear on the filter.
    RowIndex pool =
        new RowIndex(
            cloud, new QuickStage(fine, step.untuned()).survivors().rows(), search.workers());
    int[] chosen = new CoarseCover(cloud, step).cover(pool, problem.threshold() - allowance);
    Answer minimal = Planner.solveAmong(fine, RowLists.sorted(chosen), step);
    step.leave(cloud.rows(), cloud.rows() - chosen.length);
    return new Answer(
        cloud,
        minimal.vertices(),
        frame.rank(),
        new CoverGaps(problem.threshold(), 0),
        frame.thinness(),
        Hints.of(minimal.hints().directions()));
  }

  private int[] cover(RowIndex pool, double threshold) {
    int[] rows = pool.rows();
    RowScan scan = new RowScan(pool, workers.kernel());
    int[] chosen = {furthest(pool, RowLists.upTo(rows.length))};
    for (int stride = Integer.highestOneBit(rows.length); stride > 0; stride /= 2) {
      int lowestBit = stride;
      int[] level = RowLists.at(rows, position -> Integer.lowestOneBit(position + 1) == lowestBit);
      RowIndex hull =
          new RowIndex(
              cloud,
              chosen,
              Math.min(rows.length, chosen.length + 8 * level.length + 4096),
              rows,
              workers);
      HullDistance projector = new HullDistance(hull, workers.kernel(), workers::checkpoint);
      for (int row : uncovered(level, hull, threshold)) {
        while (!projector.atCopyOf(row).within(hull.all(), threshold)) {
          if (hull.size() == hull.capacity()) {
            hull =
                new RowIndex(
                    cloud, hull.rows(), Math.min(rows.length + 1, 2 * hull.size()), rows, workers);
            projector = new HullDistance(hull, workers.kernel(), workers::checkpoint);
          } else {
            hull.append(maximiser(scan, pool, projector.direction(), row));
          }
        }
        workers.kernel().tick();
      }
      projector.count(search.work());
      chosen = hull.rows();
    }
    return chosen;
  }

  private int[] uncovered(int[] rows, RowIndex hull, double threshold) {
    boolean[] open = new boolean[rows.length];
    Collection<HullDistance> projectors =
        workers.forItems(
            "covering",
            rows.length,
            PROJECTIONS_PER_TASK,
            () -> new HullDistance(hull, workers.kernel(), workers::checkpoint),
            (projector, i) -> open[i] = !projector.atCopyOf(rows[i]).within(hull.all(), threshold));
    projectors.forEach(projector -> projector.count(search.work()));
    return RowLists.at(rows, i -> open[i]);
  }

  /**
   * The row that goes furthest along a direction, of those that go at least as far as {@code row}.
   */
  private int maximiser(RowScan scan, RowIndex pool, double[] direction, int row) {
    double[] origin = new double[cloud.dimension()];
    cloud.readRow(row, origin, 0);
    TopScores top = new TopScores(TIES);
    scan.findPrecisely(direction, origin, 0, Scan.NO_ROW, pool.all(), top);
    IntArrayList tied = new IntArrayList();
    for (int rank = 0; rank < top.size() && top.score(rank) >= top.score(0) - TIED; rank++) {
      tied.addInt(top.position(rank));
    }
    return furthest(pool, tied.toIntArray());
  }

  /** The row furthest from the middle, which is a vertex of the rows at these positions. */
  private int furthest(RowIndex pool, int[] positions) {
    int[] rows = new int[positions.length];
    Arrays.setAll(rows, i -> pool.row(positions[i]));
    return cloud.furthest(rows);
  }
}
