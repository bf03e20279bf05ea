package dev.hyperhull.spark;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullProjection;
import dev.hyperhull.HullQuery;
import dev.hyperhull.Units;
import dev.hyperhull.job.Goal;
import dev.hyperhull.job.PartitionedSearch;
import dev.hyperhull.job.RetainedRows;
import dev.hyperhull.kernel.Kernels;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.BoundingBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple2;

/**
 * Finds the vertex rows of a dataset that is spread over a cluster, and scores rows against them.
 *
 * {@snippet :
 * Dataset<Row> corners = SparkHull.vertices(parts, "width", "height", "mass");
 * }
 *
 * <p>A column holds a number, an ML vector or an array of numbers; naming none takes all such
 * columns. Of the options, the tolerance, the frontier's coordinates and the vertex limit apply. A
 * null, NaN or infinite value fails the job with the column's name.
 */
public final class SparkHull {
  /** The partitions that merge into one at each level of the tree. */
  private static final int FAN_IN = 8;

  /** A share of the last pass is worth a task of its own from this many rows on. */
  private static final int ROWS_PER_SHARE = 256;

  private SparkHull() {}

  /** Returns the vertex rows under the default options. */
  public static Dataset<Row> vertices(Dataset<Row> points, String... columns) {
    return vertices(points, HullOptions.defaults(), columns);
  }

  /**
   * Returns the vertex rows, whole and in the dataset's order; of equal points, the first. It runs
   * at once, reads the dataset twice, and needs room on the driver for the rows that survive the
   * merge.
   */
  public static Dataset<Row> vertices(Dataset<Row> points, HullOptions options, String... columns) {
    requireInexact(options);
    Coordinates coordinates = Coordinates.of(points.schema(), List.of(columns));
    JavaRDD<Row> rows = points.javaRDD();
    List<BoundingBox> partBounds = rows.mapPartitions(coordinates::bounds).collect();
    if (partBounds.isEmpty()) {
      return points.limit(0);
    }
    int dimension = partBounds.getFirst().low().length;
    partBounds.forEach(part -> Coordinates.requireLength(part.low().length, dimension));
    BoundingBox bounds = partBounds.stream().reduce(BoundingBox::union).orElseThrow();
    Goal goal =
        new Goal(
            options.tolerance(),
            false,
            Goal.worse(dimension, options.minimize(), options.maximize()),
            options.maxVertices());
    Goal fine = goal.fine();
    Survivors all =
        merge(
            rows.mapPartitionsWithIndex(
                (partition, part) -> Survivors.of(partition, part, coordinates, bounds, fine),
                true),
            fine);
    int[] vertices =
        decide(
            JavaSparkContext.fromSparkContext(rows.context()), all.kept(), goal, options.threads());
    List<Row> found =
        Arrays.stream(vertices).mapToObj(index -> all.row(all.kept().numbers()[index])).toList();
    return points.sparkSession().createDataFrame(found, points.schema());
  }

  private static Survivors merge(JavaRDD<Survivors> leaves, Goal goal) {
    JavaRDD<Survivors> level = leaves;
    while (level.getNumPartitions() > FAN_IN) {
      level =
          level
              .mapPartitionsWithIndex((partition, parts) -> keyed(partition / FAN_IN, parts), true)
              .mapToPair(pair -> pair)
              .groupByKey(Math.ceilDiv(level.getNumPartitions(), FAN_IN))
              .map(
                  group ->
                      Survivors.union(
                              StreamSupport.stream(group._2().spliterator(), false).toList())
                          .thinned(goal));
    }
    return Survivors.union(level.collect());
  }

  private static Iterator<Tuple2<Integer, Survivors>> keyed(int key, Iterator<Survivors> parts) {
    List<Tuple2<Integer, Survivors>> pairs = new ArrayList<>();
    parts.forEachRemaining(part -> pairs.add(new Tuple2<>(key, part)));
    return pairs.iterator();
  }

  /** Broadcasts the survivors, and has each task decide its share of them against all. */
  private static int[] decide(
      JavaSparkContext spark, RetainedRows survivors, Goal goal, int driverThreads) {
    try (Workers driver = Workers.of(Kernels.auto(), driverThreads)) {
      if (goal.isThinned()) {
        return survivors.search(goal, Survivors.search(driver)).vertices();
      }
      int shares =
          Math.clamp(survivors.numbers().length / ROWS_PER_SHARE, 1, spark.defaultParallelism());
      Broadcast<RetainedRows> shared = spark.broadcast(survivors);
      try {
        PartitionedSearch.Share verdicts =
            spark
                .parallelize(IntStream.range(0, shares).boxed().toList(), shares)
                .map(
                    share ->
                        new PartitionedSearch(shared.value(), goal, Survivors.taskWorkers())
                            .decide(share, shares))
                .reduce(PartitionedSearch.Share::and);
        return new PartitionedSearch(survivors, goal, driver).settle(verdicts);
      } finally {
        shared.destroy();
      }
    }
  }

  /**
   * Returns the queries with two more columns, {@code inside} and {@code distance}, against the
   * hull of {@code vertices}, which are collected and broadcast. Columns are matched by name.
   */
  public static Dataset<Row> score(
      Dataset<Row> vertices,
      Dataset<Row> queries,
      HullOptions options,
      Units units,
      String... columns) {
    requireInexact(options);
    Coordinates ofHull = Coordinates.of(vertices.schema(), List.of(columns));
    Coordinates ofQueries = Coordinates.of(queries.schema(), ofHull.names());
    BroadcastHull hull =
        new BroadcastHull(
            vertices.collectAsList().stream().map(ofHull::read).toArray(double[][]::new), options);
    // Bad rows or options should fail here, and not in every task.
    hull.newQuery();
    Broadcast<BroadcastHull> shared =
        JavaSparkContext.fromSparkContext(queries.javaRDD().context()).broadcast(hull);
    MapPartitionsFunction<Row, Row> scorer =
        rows -> {
          HullQuery query = shared.value().newQuery();
          Iterable<Row> once = () -> rows;
          return StreamSupport.stream(once.spliterator(), false)
              .map(row -> scored(row, query.project(ofQueries.read(row), units)))
              .iterator();
        };
    return queries.mapPartitions(
        scorer,
        Encoders.row(
            queries
                .schema()
                .add("inside", DataTypes.BooleanType)
                .add("distance", DataTypes.DoubleType)));
  }

  private static Row scored(Row row, HullProjection projection) {
    Object[] values = new Object[row.size() + 2];
    for (int field = 0; field < row.size(); field++) {
      values[field] = row.get(field);
    }
    values[row.size()] = projection.inside();
    values[row.size() + 1] = projection.distance();
    return RowFactory.create(values);
  }

  private static void requireInexact(HullOptions options) {
    if (options.exact()) {
      throw new IllegalArgumentException(
          "Spark jobs work at a tolerance; for exact vertices use Hyperhull.vertices");
    }
  }
}
