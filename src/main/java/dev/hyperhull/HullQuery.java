package dev.hyperhull;

import dev.hyperhull.distance.Support;
import dev.hyperhull.index.RowIndex;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.query.PointLocator;
import dev.hyperhull.query.QueryIndex;
import java.util.Optional;
import java.util.stream.IntStream;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * One thread's workspace for queries against a {@link Hull}; not thread-safe. Once warm, {@link
 * #contains}, {@link #project} and {@link #maximize} allocate nothing, except on the rare query
 * that float64 cannot decide.
 *
 * <p>Each method throws {@link IllegalArgumentException} for a wrong length, NaN or an infinity,
 * and {@link IllegalStateException} once the hull is closed.
 */
public final class HullQuery {
  private final Hull hull;
  private final RowIndex index;
  private final Kernel kernel;
  private final PointLocator locator;
  private final @Nullable Recorder recorder;
  private final HullProjection projection;

  HullQuery(Hull hull, @Nullable Recorder recorder) {
    this(hull, recorder, hull::requireOpen);
  }

  HullQuery(Hull hull, @Nullable Recorder recorder, Runnable checkpoint) {
    this.hull = hull;
    this.recorder = recorder;
    QueryIndex shared = hull.index();
    index = shared.rows();
    kernel = hull.kernel();
    locator = new PointLocator(shared, hull.worse(), kernel, checkpoint);
    projection = new HullProjection(locator.nearest, locator.normal, new Blend(hull.columns() + 1));
  }

  /** Returns whether the point is within the tolerance of the hull, boundary included. */
  public boolean contains(double[] point) {
    long start = begin(point);
    boolean inside = locator.contains(point);
    end(start);
    return inside;
  }

  /** Projects the point on the hull. The result is overwritten by this workspace's next query. */
  public HullProjection project(double[] point, Units units) {
    long start = begin(point);
    projection.setDistance(locator.project(point, units == Units.RANGE));
    readWeights(projection.blend());
    end(start);
    return projection;
  }

  /**
   * Returns the row number of a vertex that maximises the sum of weights times columns.
   *
   * @throws IllegalArgumentException if a weight rewards a worse value in a frontier's column
   */
  public long maximize(double[] weights) {
    long start = begin(weights);
    for (int column = 0; column < weights.length; column++) {
      if (weights[column] * hull.worse()[column] > 0) {
        throw new IllegalArgumentException(
            "the score has no maximum: it grows as column " + column + " gets worse");
      }
    }
    long row = hull.numbers()[index.row(locator.maximise(weights))];
    end(start);
    return row;
  }

  /**
   * Returns how much worse the point is, in the one column minimized or maximized, than the best
   * blend of rows that matches its other columns: the energy above hull of a phase diagram.
   *
   * @return empty if no blend matches those columns
   * @throws IllegalStateException unless exactly one column is minimized or maximized
   */
  public Optional<HullHeight> height(double[] point) {
    int[] worse = hull.worse();
    int[] columns = IntStream.range(0, worse.length).filter(column -> worse[column] != 0).toArray();
    if (columns.length != 1) {
      throw new IllegalStateException("a height needs exactly one column to minimize or maximize");
    }
    long start = begin(point);
    double level = locator.envelope(point, columns[0]);
    Blend blend = new Blend(worse.length + 1);
    readWeights(blend);
    end(start);
    double height = worse[columns[0]] * (point[columns[0]] - level) + 0.0;
    return Double.isNaN(level) ? Optional.empty() : Optional.of(new HullHeight(height, blend));
  }

  private void readWeights(Blend blend) {
    Support support = locator.support();
    blend.clear();
    for (int i = 0; i < support.size(); i++) {
      blend.add(hull.numbers()[index.row(support.position(i))], support.weight(i));
    }
  }

  private long begin(double[] values) {
    hull.requireOpen();
    PointSet.requireFinite(values, hull.columns(), "the query");
    kernel.tick();
    return recorder == null ? 0 : System.nanoTime();
  }

  private void end(long start) {
    hull.requireOpen();
    if (recorder != null) {
      recorder.recordValue(System.nanoTime() - start);
    }
  }
}
