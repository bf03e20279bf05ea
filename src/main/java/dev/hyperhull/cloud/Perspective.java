package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.WhitenTuning.BASE_PER_AXIS;
import static dev.hyperhull.tuning.WhitenTuning.HEAVY_TAILS;
import static dev.hyperhull.tuning.WhitenTuning.MOST_BASE;
import static dev.hyperhull.tuning.WhitenTuning.TAIL_ROWS;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A projective view of a cloud with long one-sided tails, in which the far rows come close and the
 * crowd at the short ends spreads out.
 *
 * <p>A row's <i>heights</i> u are its distances from the wall of each axis, in typical heights. Its
 * <i>divisor</i> is D = m + Σu for a constant m > 0, and it is seen at u / D. If a row is a blend
 * of others with weights wᵢ, its image is the blend of theirs with weights wᵢDᵢ / D, and the other
 * way round. So both clouds have the same vertices. The view's tolerance holds the image of the
 * cloud's, so a row that is clearly outside or deep inside there is so in the cloud too.
 *
 * <p>An axis with a ray has its wall at the better end. Along that ray every image tends to the
 * axis's unit point. So the view has no rays, and one more row for each after the cloud's own.
 */
public final class Perspective implements Points {
  private final Cloud source;

  /** By axis, the coordinate of the wall, and the signed height of one coordinate. */
  private final double[] walls;

  private final double[] slopes;

  /** The constant m. */
  private final double base;

  /** For each row, 1 / D. */
  private double[] shrinks = {};

  private final int[] rayAxes;

  private Perspective(ColumnSample sample) {
    source = sample.cloud();
    Scale scale = source.scale();
    rayAxes = scale.rayAxes();
    walls = new double[source.dimension()];
    slopes = new double[walls.length];
    base = Math.min(BASE_PER_AXIS * walls.length, MOST_BASE);
    for (int axis = 0; axis < walls.length; axis++) {
      int side = scale.worse(axis) != 0 ? scale.worse(axis) : sample.side(axis);
      walls[axis] = scale.end(axis, side);
      slopes[axis] = side / sample.typicalHeight(axis, side);
    }
  }

  /** Whether several rows of a sample lie far out. */
  public static boolean hasLongTails(ColumnSample sample) {
    Perspective view = new Perspective(sample);
    double[] sums =
        Arrays.stream(sample.rows())
            .mapToDouble(row -> view.heightSum(row) + view.columns() / 2.0)
            .sorted()
            .toArray();
    return sums[Math.max(0, sums.length - TAIL_ROWS)] >= HEAVY_TAILS * sums[sums.length / 2];
  }

  /** The view of a sample's cloud, or null if its tolerance would be wide. */
  public static @Nullable Perspective of(ColumnSample sample, Workers workers) {
    Cloud cloud = sample.cloud();
    Perspective view = new Perspective(sample);
    if (!(view.tolerance() < WIDE_REACH)) {
      return null;
    }
    view.shrinks = new double[cloud.rows()];
    workers.forRuns(
        "measuring",
        cloud.rows(),
        cloud.dimension(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            view.shrinks[row] = 1 / (view.base + view.heightSum(row));
          }
        });
    return view;
  }

  private double height(double coordinate, int axis) {
    return (coordinate - walls[axis]) * slopes[axis];
  }

  private double heightSum(int row) {
    double sum = 0;
    for (int axis = 0; axis < walls.length; axis++) {
      sum += height(source.get(row, axis), axis);
    }
    return sum;
  }

  private double tolerance() {
    double step = 0;
    for (int axis = 0; axis < walls.length; axis++) {
      step = Math.max(step, Math.abs(slopes[axis]) / source.scale().weights()[axis]);
    }
    return FrameBounds.perspectiveTolerance(step, base, walls.length);
  }

  /** The images as a cloud in the unit box, whose coordinates are the cells of this view. */
  public Cloud cloud() {
    double[] ones = new double[walls.length];
    Arrays.fill(ones, 1);
    BoundingBox box = new BoundingBox(new double[walls.length], ones);
    return new Cloud(this, new Scale(box, tolerance(), new int[walls.length]));
  }

  /**
   * The direction in the source's coordinates whose plane through a row is the same as that of a
   * direction g in this view. With c the row's score, g·u / D = c is (g - c)·u = cm.
   */
  public double[] sourceDirection(int row, double[] direction) {
    double[] result = new double[walls.length];
    readRow(row, result, 0);
    double score = Vectors.dot(direction, 0, result, 0, result.length);
    Arrays.setAll(result, axis -> (direction[axis] - score) * slopes[axis]);
    return result;
  }

  @Override
  public int rows() {
    return source.rows() + rayAxes.length;
  }

  @Override
  public int columns() {
    return walls.length;
  }

  @Override
  public double get(int row, int column) {
    if (row >= source.rows()) {
      return rayAxes[row - source.rows()] == column ? 1 : 0;
    }
    return height(source.get(row, column), column) * shrinks[row];
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    int own = Math.clamp(source.rows() - from, 0, count);
    if (own > 0) {
      source.points().readColumn(source.scale().column(column), from, own, out, at);
    }
    double factor = source.scale().factor(column);
    for (int i = 0; i < own; i++) {
      out[at + i] = height(out[at + i] * factor, column) * shrinks[from + i];
    }
    for (int i = own; i < count; i++) {
      out[at + i] = get(from + i, column);
    }
  }

  /** Different rows stay different, even where their images round to the same point. */
  @Override
  public boolean sameRow(int first, int second) {
    return Math.max(first, second) < source.rows()
        ? source.points().sameRow(first, second)
        : first == second;
  }
}
