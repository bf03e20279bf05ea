package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.ParallelTuning.PROJECTIONS_PER_TASK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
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
  /** Finer tolerances are always left to the fixed rule for near-ties. */
  private static final double FINEST = 1e-9;

  /** This search takes over at this share of n^(-2/(m-1)), the lead of n vertices on a sphere. */
  private static final double SPACING_SHARE = 0.1;

  /** The most of the tolerance that the filter and the last pass, both at the default, may use. */
  private static final double ALLOWANCE = 1.0 / 64;

  private static final int TIES = 8;

  private final VertexSearch search;
  private final Workers workers;
  private final Cloud cloud;
  private final Goal goal;

  CoarseCover(VertexSearch search, Cloud cloud, Goal goal) {
    this.search = search;
    this.cloud = cloud;
    this.goal = goal;
    workers = search.workers();
  }

  /** Whether a tolerance is coarse for this many rows. */
  static boolean serves(double tolerance, int rows, int dimension) {
    return dimension > 1
        && tolerance > Math.max(FINEST, SPACING_SHARE * Math.pow(rows, -2.0 / (dimension - 1)));
  }

  /** The answer, or null if the columns' own rounding takes up too much of the tolerance. */
  @Nullable Answer tryRun(int[] extremeRows, double threshold) {
    Cloud fine = new Cloud(cloud.points(), goal.fine().scale(cloud.scale().bounds()));
    double ratio = 0;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      ratio = Math.max(ratio, cloud.scale().weights()[axis] / fine.scale().weights()[axis]);
    }
    // The choice below depends on which rows survive, so no profile may bear on the filter.
    QuickStage quick =
        new QuickStage(fine, extremeRows, VertexSearch.standard(workers, search.work()));
    double allowance = ratio * (1 + FrameBounds.flatGap(quick.frame().thickness()));
    if (quick.frame().rank() == 0 || allowance > ALLOWANCE) {
      return null;
    }
    int[] chosen =
        cover(new RowIndex(cloud, quick.survivors().rows(), workers), threshold - allowance);
    Answer minimal = search.among(fine, RowLists.sorted(chosen), fine.scale().threshold());
    return new Answer(
        cloud,
        minimal.vertices(),
        quick.frame().rank(),
        new CoverGaps(threshold, 0),
        quick.frame().thinness(),
        minimal.directions());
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
    scan.findPrecisely(direction, origin, 0, pool.all(), top);
    IntArrayList tied = new IntArrayList();
    for (int rank = 0; rank < top.size() && top.score(rank) >= top.score(0) - FINEST; rank++) {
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
