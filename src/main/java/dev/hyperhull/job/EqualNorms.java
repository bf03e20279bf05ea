package dev.hyperhull.job;

import static dev.hyperhull.tuning.RouteTuning.FACE_SAMPLE;
import static dev.hyperhull.tuning.RouteTuning.NEIGHBOURS_PER_ROW;
import static dev.hyperhull.tuning.RouteTuning.NORM_SPREAD;

import dev.hyperhull.bounds.DistanceBounds;
import dev.hyperhull.distance.CoverGaps;
import dev.hyperhull.index.DistinctRows;
import dev.hyperhull.kernel.Vectors;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.memory.RowSubset;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.scale.Scale;
import dev.hyperhull.settle.RowClassification;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Proves rows of almost equal length vertices, such as normalised embeddings, with no product of
 * all pairs. Along its own direction, x leads y by x·(x - y) = (|x - y|² + |x|² - |y|²)/2. So a row
 * leads by more than the tolerance unless another is within a small radius of it. Two rows that
 * near are as near along any unit vector, and a sort along one leaves few pairs to look at.
 */
final class EqualNorms {
  /** The first unit vector sorts the rows, and the others rule pairs out. */
  private static final int VIEWS = 4;

  private static final int BLOCK = 512;

  private final Cloud cloud;
  private final Workers workers;
  private final int dimension;

  /** Brings all columns under 2 alike. */
  private final double factor;

  private final double[][] units;

  private EqualNorms(Cloud cloud, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    dimension = cloud.dimension();
    factor =
        Arrays.stream(RowLists.upTo(dimension))
            .mapToDouble(cloud.scale()::factor)
            .min()
            .orElseThrow();
    SplittableRandom random = new SplittableRandom(0);
    units = new double[VIEWS][];
    for (int view = 0; view < VIEWS; view++) {
      double[] vector = random.doubles(dimension, -1, 1).toArray();
      double length = Vectors.norm(vector, dimension) * (1 + DistanceBounds.lengthError(dimension));
      units[view] = Arrays.stream(vector).map(entry -> entry / length).toArray();
    }
  }

  /** The verdicts; null unless the lengths agree and nearly all rows stand apart. */
  static @Nullable RowClassification classify(Cloud cloud, Workers workers) {
    EqualNorms sphere = new EqualNorms(cloud, workers);
    double[] sampled = sphere.measure(RowLists.spread(cloud.rows(), FACE_SAMPLE))[VIEWS];
    return agree(Arrays.stream(sampled).summaryStatistics()) ? sphere.classify() : null;
  }

  private static boolean agree(DoubleSummaryStatistics squares) {
    return squares.getMin() > 0.5
        && squares.getMax() - squares.getMin() <= NORM_SPREAD * squares.getMax();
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
            addSquares(cells, part[VIEWS]);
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

  private void addSquares(double[] cells, double[] sums) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] *= factor;
      sums[i] += cells[i] * cells[i];
    }
  }

  private @Nullable RowClassification classify() {
    double[][] places = measure(RowLists.upTo(cloud.rows()));
    DoubleSummaryStatistics squares = Arrays.stream(places[VIEWS]).summaryStatistics();
    if (!agree(squares)) {
      return null;
    }
    Scale scale = cloud.scale();
    double tolerance = 0;
    for (int axis = 0; axis < dimension; axis++) {
      tolerance = Math.max(tolerance, factor / scale.factor(axis) / scale.weights()[axis]);
    }
    double length = Math.sqrt(squares.getMax());
    // The lead is taken twice over, which covers the rounding of these few steps.
    double spread =
        squares.getMax()
            - squares.getMin()
            + 2 * DistanceBounds.scoreError(dimension, squares.getMax());
    double radius =
        Math.sqrt(spread + 4 * length * tolerance)
            + 2 * DistanceBounds.scoreError(dimension, length);
    // A small cloud far from the origin has rows of almost equal length too, all near each other.
    DoubleSummaryStatistics extent = Arrays.stream(places[0]).summaryStatistics();
    boolean[] crowded =
        4 * radius < extent.getMax() - extent.getMin() ? crowded(places, radius) : null;
    if (crowded == null) {
      return null;
    }
    int[] all = RowLists.upTo(cloud.rows());
    RowSubset near = new RowSubset(cloud.points(), RowLists.at(all, row -> crowded[row]));
    int[] firsts = near.toSource(DistinctRows.of(near, workers));
    // Rows whose only neighbours were their own repeats stand apart after all.
    boolean[] still = crowded(measure(firsts), radius);
    if (still == null) {
      return null;
    }
    int[] unsure = RowLists.at(firsts, i -> still[i]);
    return unsure.length > cloud.rows() / FACE_SAMPLE
        ? null
        : new RowClassification(
            RowLists.concat(
                RowLists.at(all, row -> !crowded[row]), RowLists.at(firsts, i -> !still[i])),
            new int[0],
            unsure,
            CoverGaps.NONE,
            this::direction);
  }

  /**
   * By row, whether another is within the radius in every view; null if too many are in the first.
   */
  private boolean @Nullable [] crowded(double[][] places, double radius) {
    int count = places[0].length;
    long[] keys = new long[count];
    double low = Arrays.stream(places[0]).min().orElse(0);
    double high = Arrays.stream(places[0]).max().orElse(0);
    // Rows within the radius are in the same cell, or in the next.
    double width = Math.max(1.01 * radius, (high - low) / (1 << 30));
    Arrays.setAll(keys, row -> (long) ((places[0][row] - low) / width) << Integer.SIZE | row);
    Arrays.sort(keys);
    double[] second = Arrays.stream(keys).mapToDouble(key -> places[1][(int) key]).toArray();
    boolean[] crowded = new boolean[count];
    long budget = (long) NEIGHBOURS_PER_ROW * count;
    for (int i = 0, end = 0; i < count; i++) {
      while (end < count && keys[end] >> Integer.SIZE <= (keys[i] >> Integer.SIZE) + 1) {
        end++;
      }
      budget -= end - i;
      if (budget < 0) {
        return null;
      }
      if (i % BLOCK == 0) {
        workers.checkpoint();
      }
      for (int j = i + 1; j < end; j++) {
        if (Math.abs(second[i] - second[j]) <= radius
            && areNear((int) keys[i], (int) keys[j], places, radius)) {
          crowded[(int) keys[i]] = true;
          crowded[(int) keys[j]] = true;
        }
      }
    }
    return crowded;
  }

  private static boolean areNear(int first, int second, double[][] places, double radius) {
    boolean near = true;
    for (int view = 0; view < VIEWS; view++) {
      near &= Math.abs(places[view][first] - places[view][second]) <= radius;
    }
    return near;
  }

  private double[] direction(int row) {
    double[] direction = new double[dimension];
    Arrays.setAll(
        direction, axis -> cloud.get(row, axis) * Math.pow(factor / cloud.scale().factor(axis), 2));
    return direction;
  }
}
