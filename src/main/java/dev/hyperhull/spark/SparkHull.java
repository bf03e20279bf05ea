package dev.hyperhull.spark;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullProjection;
import dev.hyperhull.HullQuery;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.hull.snapshot.PartitionedSearch;
import dev.hyperhull.hull.snapshot.RetainedRows;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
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
    Coordinates coordinates = Coordinates.of(points, List.of(columns));
    JavaRDD<Row> rows = points.javaRDD();
    List<BoundingBox> partBounds =
        rows.mapPartitions(coordinates::bounds).collect().stream()
            .map(bytes -> Bytes.read(bytes, BoundingBox.class))
            .toList();
    if (partBounds.isEmpty()) {
      return points.limit(0);
    }
    int dimension = partBounds.getFirst().low().length;
    partBounds.forEach(part -> coordinates.requireLength(part.low().length, dimension));
    BoundingBox bounds = partBounds.stream().reduce(BoundingBox::union).orElseThrow();
    Goal goal = new Wish(options).goal(dimension);
    Goal fine = goal.fine();
    Survivors all =
        merge(
            rows.mapPartitionsWithIndex(
                (partition, part) ->
                    Survivors.of(partition, part, coordinates, bounds, fine).map(Bytes::of).stream()
                        .iterator(),
                true),
            fine);
    int[] vertices =
        decide(
            JavaSparkContext.fromSparkContext(rows.context()), all.kept(), goal, options.threads());
    return points.sparkSession().createDataFrame(all.rowsAt(vertices), points.schema());
  }

  /** The options that choose the answer, for rows whose length is not known yet. */
  private record Wish(double tolerance, int[] minimize, int[] maximize, int maxVertices)
      implements Serializable {
    Wish(HullOptions options) {
      this(options.tolerance(), options.minimize(), options.maximize(), options.maxVertices());
    }

    Goal goal(int dimension) {
      return new Goal(tolerance, false, Goal.worse(dimension, minimize, maximize), maxVertices);
    }
  }

  /**
   * Returns the vertex rows of each group of rows that agree in some columns. It is lazy, and one
   * task searches each group, in chunks. Of equal points in a group, the first stays.
   */
  public static Dataset<Row> verticesBy(
      Dataset<Row> points, List<String> groups, HullOptions options, String... columns) {
    requireInexact(options);
    String[] names = points.columns();
    int[] keys =
        groups.stream().mapToInt(name -> Coordinates.field(points, name)).distinct().toArray();
    List<String> chosen =
        columns.length > 0
            ? List.of(columns)
            : Coordinates.of(points, List.of()).names().stream()
                .filter(name -> Arrays.stream(keys).noneMatch(key -> names[key].equals(name)))
                .toList();
    if (keys.length == 0 || chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "groups need a column to group by, and another of numbers");
    }
    Coordinates coordinates = Coordinates.of(points, chosen);
    Wish wish = new Wish(options);
    // Plain names spare the quoting of any that the user has.
    Dataset<Row> numbered =
        points
            .toDF(IntStream.range(0, names.length).mapToObj(i -> "c" + i).toArray(String[]::new))
            .withColumn("place", functions.monotonically_increasing_id());
    Column[] by =
        Arrays.stream(keys).mapToObj(key -> numbered.col("c" + key)).toArray(Column[]::new);
    FlatMapGroupsFunction<Row, Row, Row> search =
        (key, rows) -> searchGroup(rows, coordinates, wish);
    return numbered
        .groupBy(by)
        .as(Encoders.row(numbered.select(by).schema()), Encoders.row(numbered.schema()))
        .flatMapSortedGroups(
            new Column[] {functions.col("place")}, search, Encoders.row(numbered.schema()))
        .drop("place")
        .toDF(names);
  }

  private static Iterator<Row> searchGroup(Iterator<Row> rows, Coordinates coordinates, Wish wish) {
    Row first = rows.next();
    Goal goal = wish.goal(coordinates.read(first).length);
    coordinates.requireLength(goal.worse().length, Math.max(1, goal.worse().length));
    Iterator<Row> all =
        Stream.concat(
                Stream.of(first),
                StreamSupport.stream(
                    Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false))
            .iterator();
    Survivors group = Survivors.of(0, all, coordinates, null, goal.fine()).orElseThrow();
    try (Workers workers = Survivors.taskWorkers()) {
      return group
          .rowsAt(group.kept().search(goal, Survivors.search(workers)).vertices())
          .iterator();
    }
  }

  private static Survivors merge(JavaRDD<byte[]> leaves, Goal goal) {
    JavaRDD<byte[]> level = leaves;
    while (level.getNumPartitions() > FAN_IN) {
      level =
          level
              .mapPartitionsWithIndex((partition, parts) -> keyed(partition / FAN_IN, parts), true)
              .mapToPair(pair -> pair)
              .groupByKey(Math.ceilDiv(level.getNumPartitions(), FAN_IN))
              .map(group -> Bytes.of(Survivors.read(group._2()).thinned(goal)));
    }
    return Survivors.read(level.collect());
  }

  private static Iterator<Tuple2<Integer, byte[]>> keyed(int key, Iterator<byte[]> parts) {
    List<Tuple2<Integer, byte[]>> pairs = new ArrayList<>();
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
      Broadcast<byte[]> shared = spark.broadcast(Bytes.of(survivors));
      try {
        PartitionedSearch.Share verdicts =
            spark
                .parallelize(IntStream.range(0, shares).boxed().toList(), shares)
                .map(
                    share ->
                        Bytes.of(
                            new PartitionedSearch(
                                    Bytes.read(shared.value(), RetainedRows.class),
                                    goal,
                                    Survivors.taskWorkers())
                                .decide(share, shares)))
                .collect()
                .stream()
                .map(bytes -> Bytes.read(bytes, PartitionedSearch.Share.class))
                .reduce(PartitionedSearch.Share::and)
                .orElseThrow();
        return new PartitionedSearch(survivors, goal, driver).settle(verdicts);
      } finally {
        shared.destroy();
      }
    }
  }

  /**
   * Returns the queries with two more columns, {@code inside} and {@code distance}, against the
   * hull of {@code vertices}, which are collected and broadcast. Columns are matched by name. If
   * the queries have such a column already, the new one gets {@code hull_} before its name.
   */
  public static Dataset<Row> score(
      Dataset<Row> vertices,
      Dataset<Row> queries,
      HullOptions options,
      Units units,
      String... columns) {
    requireInexact(options);
    Coordinates ofHull = Coordinates.of(vertices, List.of(columns));
    double[][] rows = vertices.collectAsList().stream().map(ofHull::read).toArray(double[][]::new);
    try (PointSet points = PointSet.of(rows);
        Hull hull = Hull.ofAllRows(points, options)) {
      return score(hull, queries, units, ofHull.names().toArray(String[]::new));
    }
  }

  /**
   * Scores the queries against a hull in the same way, such as one from {@link Hull#load}. With no
   * columns, it takes those that the hull names, or else all that hold numbers.
   */
  public static Dataset<Row> score(
      Hull hull, Dataset<Row> queries, Units units, String... columns) {
    Objects.requireNonNull(units);
    List<String> names =
        columns.length > 0 || hull.columnNames().contains("")
            ? List.of(columns)
            : hull.columnNames().stream()
                .map(
                    name ->
                        Coordinates.fields(queries, name).length > 0
                            ? name
                            : name.replaceFirst("\\[\\d+]$", ""))
                .distinct()
                .toList();
    Coordinates coordinates = Coordinates.of(queries, names);
    int dimension = hull.columns();
    Broadcast<byte[]> shared =
        JavaSparkContext.fromSparkContext(queries.javaRDD().context())
            .broadcast(BroadcastHull.save(hull));
    MapPartitionsFunction<Row, Row> scorer =
        rows -> {
          HullQuery query = BroadcastHull.load(shared.value()).newQuery();
          Iterable<Row> once = () -> rows;
          return StreamSupport.stream(once.spliterator(), false)
              .map(
                  row -> {
                    double[] point = coordinates.read(row);
                    coordinates.requireLength(point.length, dimension);
                    return scored(row, query.project(point, units));
                  })
              .iterator();
        };
    return queries.mapPartitions(
        scorer,
        Encoders.row(
            queries
                .schema()
                .add(unused("inside", queries), DataTypes.BooleanType)
                .add(unused("distance", queries), DataTypes.DoubleType)));
  }

  private static String unused(String name, Dataset<Row> dataset) {
    return Coordinates.fields(dataset, name).length == 0 ? name : unused("hull_" + name, dataset);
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
    if (options.cone()) {
      throw new IllegalArgumentException("Spark jobs take no cone");
    }
    if (options.exact()) {
      throw new IllegalArgumentException(
          "Spark jobs work at a tolerance; for exact vertices use Hyperhull.vertices");
    }
  }
}
