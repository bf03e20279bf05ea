package dev.hyperhull;

import dev.hyperhull.hull.query.BatchLocator;
import dev.hyperhull.hull.query.Decomposition;
import dev.hyperhull.hull.query.PointLocator;
import dev.hyperhull.hull.query.QueryIndex;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Stop;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.Support;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * One thread's workspace for queries against a {@link Hull}; not thread-safe. Once warm, {@link
 * #contains}, {@link #project} and {@link #maximize} allocate nothing, except on the rare query
 * that float64 cannot decide.
 *
 * <p>Each method throws {@link IllegalArgumentException} for a wrong length, NaN or an infinity,
 * and {@link IllegalStateException} once the hull is closed. It throws {@link
 * CancellationException} if it is interrupted, cancelled or past the timeout, and the workspace can
 * then be used again.
 */
public final class HullQuery {
  /** A workspace in a pool takes the view of each call. */
  private Hull hull;

  private final RowIndex index;
  private final Kernel kernel;
  private final PointLocator locator;
  private final @Nullable Recorder recorder;
  private final HullProjection projection;
  private final QueryIndex shared;
  private final Runnable checkpoint;
  private final double[] widened;
  private @Nullable BatchLocator batches;

  /** When the call in hand began, for its timeout. */
  private long began;

  /** A workspace that stops at a checkpoint, or else as the hull's options say for each call. */
  HullQuery(Hull hull, @Nullable Recorder recorder, @Nullable Runnable checkpoint) {
    this.hull = hull;
    this.recorder = recorder;
    this.checkpoint = checkpoint == null ? this::checkStop : checkpoint;
    shared = hull.index();
    index = shared.rows();
    kernel = hull.options().runningKernel();
    widened = new double[hull.columns()];
    locator = newLocator();
    projection = new HullProjection(locator.nearest, locator.normal, new Blend(hull.columns() + 1));
  }

  private PointLocator newLocator() {
    return new PointLocator(shared, hull.worse(), kernel, checkpoint);
  }

  private void checkStop() {
    hull.requireOpen();
    checkStop(hull.stop(), began);
  }

  /** Throws if a query that began then on this thread is to stop. */
  static void checkStop(Stop stop, long began) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the calling thread was interrupted");
    }
    stop.check(began, HullTimeoutException::new);
  }

  /** A point in float32 as float64, in an array of its length or else a new one. */
  static double[] widen(float[] point, double[] into) {
    double[] wide = into.length == point.length ? into : new double[point.length];
    for (int column = 0; column < point.length; column++) {
      wide[column] = point[column];
    }
    return wide;
  }

  /** Makes one call of a hull on an idle workspace, which it may share with views of its rows. */
  static <T> T borrow(Queue<HullQuery> idle, Hull hull, Function<HullQuery, T> call) {
    HullQuery reused = idle.poll();
    HullQuery query =
        reused != null && reused.kernel.equals(hull.options().runningKernel())
            ? reused
            : hull.newQuery();
    query.hull = hull;
    try {
      return call.apply(query);
    } finally {
      idle.add(query);
    }
  }

  /** Returns whether the point is within the tolerance of the hull, boundary included. */
  public boolean contains(double[] point) {
    long start = begin(point);
    boolean inside = locator.contains(point);
    end(start);
    return inside;
  }

  /** The same for a point in float32, each cell as its exact value. */
  public boolean contains(float[] point) {
    return contains(widen(point, widened));
  }

  /** Projects a point in float32, each cell as its exact value. */
  public HullProjection project(float[] point, Units units) {
    return project(widen(point, widened), units);
  }

  /** Projects the point on the hull. The result is overwritten by this workspace's next query. */
  public HullProjection project(double[] point, Units units) {
    long start = begin(point);
    projection.setDistance(locator.project(point, inRanges(units)));
    readWeights(locator, projection.blend());
    end(start);
    return projection;
  }

  /**
   * Tests any number of points, with the answers that they get one by one. In many columns a batch
   * is faster, since its points share their scans. It counts as one call for the timeout and the
   * recorder.
   *
   * @throws RowException for a point of a wrong length, or with NaN or an infinity
   */
  public boolean[] containsEach(double[][] points) {
    boolean[] inside = new boolean[points.length];
    runBatch(
        points,
        (free, row) -> free.startContains(points[row]),
        (found, row) -> inside[row] = found.inside());
    return inside;
  }

  /** Projects any number of points in the same way. Later queries leave the results alone. */
  public List<HullProjection> projectEach(double[][] points, Units units) {
    return projectEach(points, _ -> Scan.NO_ROW, units);
  }

  /** Projects each point on the hull without one of the kept rows, which is that point. */
  List<HullProjection> projectEach(double[][] points, IntUnaryOperator leftOut, Units units) {
    boolean inRanges = inRanges(units);
    HullProjection[] all = new HullProjection[points.length];
    runBatch(
        points,
        (free, row) -> free.startProjecting(points[row], leftOut.applyAsInt(row), inRanges),
        (found, row) -> {
          Blend blend = new Blend(found.support().size());
          readWeights(found, blend);
          all[row] = new HullProjection(found.nearest.clone(), found.normal.clone(), blend);
          all[row].setDistance(found.distance());
        });
    return List.of(all);
  }

  private void runBatch(
      double[][] points, ObjIntConsumer<PointLocator> start, ObjIntConsumer<PointLocator> finish) {
    long time = begin(new double[hull.columns()]);
    batches = batches == null ? new BatchLocator(index, kernel, this::newLocator) : batches;
    batches.run(
        points.length,
        (free, row) -> {
          checkpoint.run();
          kernel.tick();
          RowException.requireFinite(points[row], hull.columns(), row);
          start.accept(free, row);
        },
        finish);
    end(time);
  }

  static boolean inRanges(Units units) {
    return Objects.requireNonNull(units, "units must be Units.INPUT or Units.RANGE") == Units.RANGE;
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

  /** The same for weights in float32. */
  public long maximize(float[] weights) {
    return maximize(widen(weights, widened));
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
    new Decomposition(index, locator.support()).clean(point, columns[0]);
    readWeights(locator, blend);
    end(start);
    double height = worse[columns[0]] * (point[columns[0]] - level) + 0.0;
    return Double.isNaN(level) ? Optional.empty() : Optional.of(new HullHeight(height, blend));
  }

  private void readWeights(PointLocator from, Blend blend) {
    Support support = from.support();
    blend.clear();
    for (int i = 0; i < support.size(); i++) {
      blend.add(hull.numbers()[index.row(support.position(i))], support.weight(i));
    }
  }

  private long begin(double[] values) {
    began = hull.stop().startTime();
    checkpoint.run();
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

  /** Asks a hull about every row of a point set, on the threads of its options. */
  record Batches(Hull hull, PointSet points) {
    boolean[] contains() {
      boolean[] inside = new boolean[points.rows()];
      forEachRun(
          (query, numbers, run) -> {
            boolean[] found = query.containsEach(run);
            IntStream.range(0, run.length).forEach(i -> inside[numbers[i]] = found[i]);
          });
      return inside;
    }

    List<Optional<HullProjection>> project(Units units) {
      @Nullable HullProjection[] all = new HullProjection[points.rows()];
      forEachRun(
          (query, numbers, run) -> {
            List<HullProjection> found = query.projectEach(run, units);
            IntStream.range(0, run.length).forEach(i -> all[numbers[i]] = found.get(i));
          });
      return Arrays.stream(all).map(Optional::<HullProjection>ofNullable).toList();
    }

    double[] distances(Units units) {
      double[] distances = new double[points.rows()];
      Arrays.fill(distances, Double.NaN);
      forEachRun(
          (query, numbers, run) -> {
            List<HullProjection> found = query.projectEach(run, units);
            IntStream.range(0, run.length)
                .forEach(i -> distances[numbers[i]] = found.get(i).distance());
          });
      return distances;
    }

    long[] maximize() {
      long[] winners = new long[points.rows()];
      Arrays.fill(winners, -1);
      forEachRun(
          (query, numbers, run) ->
              IntStream.range(0, run.length)
                  .forEach(i -> winners[numbers[i]] = query.maximize(run[i])));
      return winners;
    }

    /** Asks about the rows that hold a point, in runs that are long enough to share their scans. */
    private void forEachRun(RunOfRows call) {
      hull.requireColumns(points.columns());
      try (Workers workers = hull.options().workers(hull.stop(), hull::requireOpen)) {
        int count = points.numbering().held();
        hull.index();
        int grain = BatchLocator.grain(hull.columns(), count, hull.options().threads());
        workers.forEach(
            "querying",
            Workers.tasks(count, grain),
            () -> new HullQuery(hull, null, workers::checkpoint),
            (query, run) -> {
              int[] numbers = new int[Math.min(grain, count - run * grain)];
              Arrays.setAll(numbers, i -> points.numbering().number(run * grain + i));
              call.ask(
                  query,
                  numbers,
                  Arrays.stream(numbers).mapToObj(points::row).toArray(double[][]::new));
            });
      }
    }

    private interface RunOfRows {
      void ask(HullQuery query, int[] numbers, double[][] rows);
    }
  }
}
