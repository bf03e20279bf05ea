package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.RouteTuning.NEIGHBOURS_PER_ROW;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.ReductionBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.Ellipsoid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Proves rows of almost equal length vertices, such as normalised embeddings, with no product of
 * all pairs. Lengths are taken on an {@link Ellipsoid}, so the columns may have any units. Along
 * its own direction, x leads y by x·(x - y) = (|x - y|² + |x|² - |y|²)/2. So a row leads by more
 * than the tolerance unless another is within a small radius of it. Two rows that near are as near
 * along any unit vector, and a grid along two leaves few pairs to look at.
 *
 * <p>On a frontier, that proves the rows whose own direction rewards no ray. The others stay open.
 */
public final class EqualNorms {
  /** The reduction. */
  public static final class Finder implements Reduction {
    @Override
    public Route route() {
      return Route.EQUAL_NORMS;
    }

    @Override
    public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
      Verdicts verdicts =
          new EqualNorms(
                  problem.cloud(),
                  Objects.requireNonNullElseGet(
                      problem.profile().ellipsoid(),
                      () -> Ellipsoid.plain(problem.cloud().scale())),
                  search.workers())
              .classify(search.forces(route()));
      return verdicts == null ? null : new Sorted(verdicts);
    }
  }

  /** The first two unit vectors sort the rows into a grid, and the others rule pairs out. */
  private static final int VIEWS = 4;

  private static final int BLOCK = 512;

  /** A key holds a row's two cells, in this many bits each, above its place in the list. */
  private static final int CELL_BITS = 15;

  private final Cloud cloud;
  private final Workers workers;
  private final int dimension;

  /** The map under which lengths are taken. */
  private final Ellipsoid shape;

  private final double[][] units;

  private EqualNorms(Cloud cloud, Ellipsoid shape, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    dimension = cloud.dimension();
    this.shape = shape;
    SplittableRandom random = new SplittableRandom(0);
    units = new double[VIEWS][];
    for (int view = 0; view < VIEWS; view++) {
      double[] vector = random.doubles(dimension, -1, 1).toArray();
      double length = Vectors.norm(vector, dimension) * (1 + DistanceBounds.lengthError(dimension));
      units[view] = Arrays.stream(vector).map(entry -> entry / length).toArray();
    }
  }

  /** The rows' places along each unit vector, and then their squared lengths. */
  private double[][] measure(int[] rows) {
    double[][] sums = new double[VIEWS + 1][rows.length];
    workers.forRanges(
        "measuring",
        rows.length,
        BLOCK,
        (from, to) -> {
          double[] cells = new double[to - from];
          double[][] part = new double[VIEWS + 1][to - from];
          for (int axis = 0; axis < dimension; axis++) {
            cloud
                .points()
                .readColumn(cloud.scale().column(axis), rows, from, cells.length, cells, 0);
            addSquares(axis, cells, part[VIEWS]);
            for (int view = 0; view < VIEWS; view++) {
              Vectors.addScaled(cells, units[view][axis], part[view], cells.length);
            }
          }
          for (int i = 0; i <= VIEWS; i++) {
            System.arraycopy(part[i], 0, sums[i], from, cells.length);
          }
        });
    return sums;
  }

  private void addSquares(int axis, double[] cells, double[] sums) {
    double factor = cloud.scale().factor(axis);
    double centre = shape.centre()[axis];
    double stretch = shape.stretches()[axis];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (cells[i] * factor - centre) * stretch;
      sums[i] += cells[i] * cells[i];
    }
  }

  /** The verdicts; null if the rows lie so near each other that the grid would take too long. */
  private @Nullable Verdicts classify(boolean forced) {
    int[] all = RowLists.upTo(cloud.rows());
    double[][] places = measure(all);
    DoubleSummaryStatistics squares = Arrays.stream(places[VIEWS]).summaryStatistics();
    Scale scale = cloud.scale();
    double tolerance = 0;
    for (int axis = 0; axis < dimension; axis++) {
      tolerance = Math.max(tolerance, shape.stretches()[axis] / scale.weights()[axis]);
    }
    double radius =
        ReductionBounds.rivalRadius(dimension, squares.getMin(), squares.getMax(), tolerance);
    // A small cloud far from the origin has rows of almost equal length too, all near each other.
    DoubleSummaryStatistics extent = Arrays.stream(places[0]).summaryStatistics();
    boolean[] crowded =
        forced || 4 * radius < extent.getMax() - extent.getMin()
            ? crowded(all, places, radius)
            : null;
    if (crowded == null) {
      return null;
    }
    RowSubset near = new RowSubset(cloud.points(), RowLists.at(all, row -> crowded[row]));
    int[] firsts = near.toSource(DistinctRows.of(near, workers));
    // Rows whose only neighbours were their own repeats stand apart after all.
    boolean[] still = crowded(firsts, measure(firsts), radius);
    if (still == null) {
      return null;
    }
    int[] alone =
        RowLists.concat(
            RowLists.at(all, row -> !crowded[row]), RowLists.at(firsts, i -> !still[i]));
    int[] rayAxes = scale.rayAxes();
    int[] vertices = RowLists.at(alone, i -> !rewardsRay(alone[i], rayAxes));
    BitSet proved = RowLists.asSet(vertices);
    return new Verdicts(
        vertices,
        RowLists.concat(RowLists.at(firsts, i -> still[i]), RowLists.without(alone, vertices)),
        Hints.of(row -> proved.get(row) ? direction(row) : null));
  }

  private boolean rewardsRay(int row, int[] rayAxes) {
    boolean rewards = false;
    for (int axis : rayAxes) {
      rewards |= (cloud.get(row, axis) - shape.centre()[axis]) * cloud.scale().worse(axis) > 0;
    }
    return rewards;
  }

  /**
   * For each of some rows, whether another may be within the radius; null if that takes too long.
   */
  private boolean @Nullable [] crowded(int[] rows, double[][] places, double radius) {
    long[] keys = new long[rows.length];
    Arrays.setAll(keys, i -> i);
    addCells(keys, places[0], radius, Integer.SIZE + CELL_BITS);
    addCells(keys, places[1], radius, Integer.SIZE);
    Arrays.sort(keys);
    boolean[] crowded = new boolean[rows.length];
    long budget = (long) NEIGHBOURS_PER_ROW * rows.length;
    // The cells that touch a cell and come after it are in two runs: its own line, and the next.
    for (int line = 0; line < 2; line++) {
      for (int i = 0, from = 0, to = 0; i < keys.length; i++) {
        long middle = (keys[i] >> Integer.SIZE) + (line << CELL_BITS);
        from = firstFrom(keys, Math.max(from, i + 1), middle - 1);
        to = firstFrom(keys, Math.max(to, from), middle + 2);
        budget -= to - from;
        if (budget < 0) {
          return null;
        }
        if (i % BLOCK == 0) {
          workers.checkpoint();
        }
        int first = (int) keys[i];
        for (int j = from; j < to; j++) {
          int second = (int) keys[j];
          if (!(crowded[first] && crowded[second])
              && areNearInViews(first, second, places, radius)
              && areNearOnAxes(rows[first], rows[second], radius)) {
            crowded[first] = true;
            crowded[second] = true;
          }
        }
      }
    }
    return crowded;
  }

  /** Cuts a view into cells. Rows within the radius are in the same cell, or in the next. */
  private static void addCells(long[] keys, double[] places, double radius, int shift) {
    DoubleSummaryStatistics extent = Arrays.stream(places).summaryStatistics();
    double width =
        Math.max(1.01 * radius, (extent.getMax() - extent.getMin()) / ((1 << CELL_BITS) - 2));
    for (int i = 0; i < keys.length; i++) {
      keys[i] |= (long) ((places[i] - extent.getMin()) / width) << shift;
    }
  }

  /** The first key from {@code start} on that is in a cell or after it. */
  private static int firstFrom(long[] keys, int start, long cell) {
    int at = start;
    while (at < keys.length && keys[at] >> Integer.SIZE < cell) {
      at++;
    }
    return at;
  }

  private static boolean areNearInViews(int first, int second, double[][] places, double radius) {
    boolean near = true;
    for (int view = 0; view < VIEWS; view++) {
      near &= Math.abs(places[view][first] - places[view][second]) <= radius;
    }
    return near;
  }

  /** Among many rows some pairs pass all views by chance, and each would cost an index of all. */
  private boolean areNearOnAxes(int first, int second, double radius) {
    boolean near = true;
    for (int axis = 0; near && axis < dimension; axis++) {
      near = Math.abs(place(first, axis) - place(second, axis)) <= radius;
    }
    return near;
  }

  private double[] direction(int row) {
    double[] direction = new double[dimension];
    Arrays.setAll(direction, axis -> place(row, axis) * shape.stretches()[axis]);
    return direction;
  }

  private double place(int row, int axis) {
    return shape.place(axis, cloud.get(row, axis));
  }
}
