package dev.hyperhull.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullProjection;
import dev.hyperhull.Units;
import dev.hyperhull.io.InputException;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.testing.Clouds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SparkHullTest {
  private static final AtomicInteger READS = new AtomicInteger();
  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.shuffle.partitions", 3)
            .config(
                "spark.sql.warehouse.dir", Path.of("target/warehouse").toAbsolutePath().toString())
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> dataset(double[][] points, int partitions) {
    List<Row> rows =
        IntStream.range(0, points.length)
            .mapToObj(row -> RowFactory.create((long) row, Vectors.dense(points[row])))
            .toList();
    StructType schema =
        new StructType().add("id", DataTypes.LongType).add("point", SQLDataTypes.VectorType());
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        schema);
  }

  private static long[] ids(Dataset<Row> rows) {
    return rows.collectAsList().stream().mapToLong(row -> row.getLong(0)).toArray();
  }

  static Stream<Arguments> clouds() {
    Random random = new Random(1);
    double[][] lattice = Clouds.of(1500, 4, () -> random.nextInt(6));
    return Stream.of(
        Arguments.of("repeats across partitions", Clouds.concat(lattice, lattice), 11),
        Arguments.of("one partition", Clouds.gaussian(1, 3000, 3), 1),
        Arguments.of("mostly empty partitions in a deep tree", Clouds.gaussian(2, 30, 2), 70),
        Arguments.of("most rows survive", Clouds.gaussian(3, 1500, 12), 9),
        Arguments.of("one point", new double[][] {{1, 2}, {1, 2}}, 2),
        Arguments.of(
            "a bulge that only the global scale hides",
            new double[][] {{0, 0}, {1, 0}, {0.5, -1e-9}, {0, 1e6}, {1, 1e6}, {0.5, 3}},
            2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("clouds")
  void anyPartitioningGivesTheAnswerOfOneMachine(String name, double[][] points, int partitions) {
    assertArrayEquals(
        Clouds.vertices(points), ids(SparkHull.vertices(dataset(points, partitions), "point")));
  }

  @Test
  void aTaskThatFailsIsRetriedWithTheSameAnswer() {
    double[][] points = Clouds.gaussian(4, 2000, 4);
    Dataset<Row> steady = dataset(points, 10);
    JavaRDD<Row> flaky =
        steady
            .javaRDD()
            .map(
                row -> {
                  // The second read of this row is in the middle of its partition's search.
                  if (row.getLong(0) == 1100 && READS.incrementAndGet() == 2) {
                    FAILURES.incrementAndGet();
                    throw new IOException("a failure that the test asks for");
                  }
                  return row;
                });
    assertArrayEquals(
        Clouds.vertices(points),
        ids(SparkHull.vertices(spark.createDataFrame(flaky, steady.schema()), "point")));
    assertEquals(1, FAILURES.get());
  }

  @Test
  void frontiersAndSummariesCarryOver() {
    double[][] points = Clouds.gaussian(5, 1000, 3);
    for (HullOptions options :
        List.of(
            HullOptions.builder().minimize(0).maximize(2).build(),
            HullOptions.builder().maxVertices(6).build())) {
      assertArrayEquals(
          Clouds.search(points, options).vertices(),
          ids(SparkHull.vertices(dataset(points, 3), options, "point")));
    }
  }

  @Test
  void queriesAreScoredAgainstTheBroadcastHull() {
    double[][] points = Clouds.gaussian(6, 300, 4);
    double[][] queries = Clouds.gaussian(7, 200, 4);
    Hull hull = Clouds.hull(points, HullOptions.defaults());
    Dataset<Row> vertices = SparkHull.vertices(dataset(points, 2), "point");
    List<Row> scored =
        SparkHull.score(vertices, dataset(queries, 3), HullOptions.defaults(), Units.INPUT, "point")
            .collectAsList();
    assertEquals(queries.length, scored.size());
    for (Row row : scored) {
      HullProjection expected = hull.project(queries[(int) row.getLong(0)], Units.INPUT);
      assertEquals(expected.inside(), row.<Boolean>getAs("inside"));
      assertEquals(expected.distance(), row.<Double>getAs("distance"), 1e-9);
    }
  }

  @Test
  void badColumnsFailByNameAndNoRowsGiveNoVertices() {
    Dataset<Row> rows = spark.sql("select * from values ('a', 1.0d), ('b', null) as t(name, x)");
    assertThrows(IllegalArgumentException.class, () -> SparkHull.vertices(rows, "name"));
    assertTrue(
        assertThrows(Exception.class, () -> SparkHull.vertices(rows))
            .getMessage()
            .contains("column x holds a null"));
    assertEquals(0, SparkHull.vertices(rows.limit(0)).count());
  }

  @Test
  void listsAndSparseVectorsThatSparkWritesAreCoordinates(@TempDir Path folder) throws IOException {
    StructType schema =
        new StructType()
            .add("v", SQLDataTypes.VectorType())
            .add("list", DataTypes.createArrayType(DataTypes.FloatType));
    List<Row> rows =
        IntStream.range(0, 40_000)
            .mapToObj(
                i ->
                    RowFactory.create(
                        i % 2 == 0
                            ? Vectors.dense(i, 1, 2)
                            : Vectors.sparse(3, new int[] {1}, new double[] {i}),
                        i == 7 ? null : new Float[] {0.5f, i == 9 ? null : -1f * i}))
            .toList();
    spark
        .createDataFrame(rows, schema)
        .coalesce(3)
        .write()
        .mode("overwrite")
        .parquet(folder.toString());
    try (Table table =
        PointReader.read(folder, ReadOptions.builder().skipIncomplete(true).build())) {
      assertEquals(rows.size(), table.points().rows());
      for (int i = 0; i < rows.size(); i++) {
        double[] expected =
            i == 7 || i == 9
                ? null
                : i % 2 == 0
                    ? new double[] {i, 1, 2, 0.5, -1f * i}
                    : new double[] {0, i, 0, 0.5, -i};
        assertArrayEquals(expected, table.points().hasRow(i) ? table.points().row(i) : null);
      }
    }
  }

  @Test
  void aWideFileGoesThroughTheSpoolUnchanged(@TempDir Path folder) throws IOException {
    String[] columns =
        IntStream.range(0, 14)
            .mapToObj(j -> "nullif(cast(id % 1000 as int), 999) + " + j + " as c" + j)
            .toArray(String[]::new);
    spark
        .range(2_100_000)
        .selectExpr(columns)
        .coalesce(1)
        .write()
        .mode("overwrite")
        .parquet(folder.toString());
    long row = 0;
    try (PointReader reader =
        PointReader.open(folder, ReadOptions.builder().skipIncomplete(true).build())) {
      for (var chunk = reader.next(300_000); chunk.isPresent(); chunk = reader.next(300_000)) {
        try (Table table = chunk.get()) {
          for (int i = 0; i < table.points().rows(); i++, row++) {
            assertEquals(
                row % 1000 == 999 ? -1 : row % 1000 + 13,
                table.points().hasRow(i) ? table.points().row(i)[13] : -1);
          }
        }
      }
    }
    assertEquals(2_100_000, row);
  }

  /** Spark is the independent writer for the Parquet reader's test. */
  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4_raw", "none"})
  void parquetThatSparkWritesIsRead(String codec, @TempDir Path folder) throws IOException {
    spark
        .sql(
            "select * from values ('a', 1y, 9007199254740993L, 0.1f, 0.1d, 0.10bd,"
                + " 12345678901234567890.123bd, date'2020-01-02'), ('b', null, 2L, 1f, 1d, 1.00bd,"
                + " 1.000bd, date'2020-01-03') as t(name, b, l, f, d, small, large, day)")
        .coalesce(1)
        .write()
        .option("compression", codec)
        .mode("overwrite")
        .parquet(folder.toString());
    Path file;
    try (Stream<Path> files = Files.list(folder)) {
      file = files.filter(path -> path.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
    assertTrue(
        assertThrows(InputException.class, () -> PointReader.read(file, ReadOptions.defaults()))
            .getMessage()
            .contains("row 1, column 2 ('b') is empty"));
    try (Table table =
        PointReader.read(
            file, ReadOptions.builder().exact(true).skipIncomplete(true).keepCells(true).build())) {
      assertEquals(
          List.of(
              "1",
              "9007199254740993",
              "13421773/134217728",
              "3602879701896397/36028797018963968",
              "1/10",
              "12345678901234567890123/1000"),
          IntStream.range(0, 6).mapToObj(column -> table.points().fraction(0, column)).toList());
      assertEquals(
          List.of("a", "2020-01-02"), List.of(table.cells(0).getFirst(), table.cells(0).getLast()));
    }
    Path cut =
        Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(Files.readAllBytes(file), 200));
    assertThrows(InputException.class, () -> PointReader.read(cut, ReadOptions.defaults()));
  }

  @Test
  void eachGroupHasItsOwnVerticesAndNamesIgnoreCase() {
    Dataset<Row> rows =
        spark.sql(
            "select id, id % 3 as `site.no`, cast(id * 7 % 11 as double) as Width, id * id % 13 as"
                + " h from range(0, 200, 1, 4)");
    List<Row> all = rows.collectAsList();
    Set<Long> expected = new HashSet<>();
    for (long site = 0; site < 3; site++) {
      long first = site;
      List<Row> group = all.stream().filter(row -> row.getLong(1) == first).toList();
      double[][] points =
          group.stream()
              .map(row -> new double[] {row.getDouble(2), row.getLong(3)})
              .toArray(double[][]::new);
      Arrays.stream(Clouds.vertices(points))
          .forEach(i -> expected.add(group.get((int) i).getLong(0)));
    }
    Dataset<Row> found =
        SparkHull.verticesBy(rows, List.of("SITE.no"), HullOptions.defaults(), "width", "H");
    assertArrayEquals(rows.columns(), found.columns());
    assertEquals(
        expected,
        found.collectAsList().stream().map(row -> row.getLong(0)).collect(Collectors.toSet()));
  }

  @Test
  void aSavedHullScoresByNameAndOverwritesNoColumn() throws IOException {
    Hull hull = Hull.load(Path.of("native-test-data/stored/alloys-v1.hull"));
    Dataset<Row> scored =
        SparkHull.score(
            hull, spark.sql("select 5 as Distance, 0 as ENERGY, 0 as c, -2 as b"), Units.INPUT);
    assertEquals(2, scored.first().<Double>getAs("hull_distance"), 1e-9);
    assertEquals(5, scored.first().getInt(0));
    Dataset<Row> ragged = spark.sql("select sequence(0, id) as v from range(3)");
    assertTrue(
        assertThrows(Exception.class, () -> SparkHull.vertices(ragged))
            .getMessage()
            .contains("[v] must be of one length"));
  }

  @Test
  void theJobTakesTheColumnsOfTheCommandLine(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("points");
    spark
        .sql(
            "select id as __index_level_0__, id % 2 as part, id > 2 as flag, id * 1.5 as x, 'a' as"
                + " name from range(6)")
        .write()
        .partitionBy("part")
        .parquet(file.toString());
    try (Table table = PointReader.read(file, ReadOptions.defaults())) {
      assertEquals(List.of("flag", "x"), table.coordinateNames());
    }
    assertArrayEquals(
        new String[] {"flag", "x"},
        SparkMain.defaultColumns(spark.read().parquet(file.toString())));
  }
}
