package dev.hyperhull.search.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.analysis.shape.LayerPeeler;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Jvm;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engines for two to four dimensions against the general one, which is their oracle. */
class FacetStageTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 10);
  private static final int FIRST_SEED = Integer.getInteger("hyperhull.firstSeed", 0);

  private static Answer search(
      double[][] rows, Goal goal, Routing routing, Kernel kernel, int threads) {
    try (Workers workers = Workers.of(kernel, threads)) {
      return new VertexSearch(Stages.search(routing).on(workers)).run(Stages.points(rows), goal);
    }
  }

  private static Plan compare(double[][] rows, Goal goal, String what) {
    Answer expected =
        search(
            rows,
            goal,
            Routing.AUTOMATIC.without(Route.FACETS, Route.FLAT_SHADOW),
            Kernels.scalar(),
            2);
    Routing routing = Routing.AUTOMATIC.forcing(Route.FACETS).recording(new Plan());
    Answer answer = search(rows, goal, routing, Kernels.scalar(), 2);
    assertArrayEquals(expected.vertices(), answer.vertices(), what);
    assertEquals(expected.rank(), answer.rank(), what);
    if (routing.plan().decidedBy(Route.SMALL_HULL) > 0) {
      Routing without = Routing.AUTOMATIC.without(Route.SMALL_HULL);
      assertArrayEquals(
          expected.vertices(), search(rows, goal, without, Kernels.scalar(), 1).vertices(), what);
    }
    return routing.plan();
  }

  private static Goal goal(int columns) {
    return new Goal(Goal.DEFAULT_TOLERANCE, false, new int[columns], Integer.MAX_VALUE);
  }

  /** One of the default, exact mode, a wider tolerance and a frontier. */
  private static Goal anyGoal(Random random, int columns) {
    int[] worse = new int[columns];
    if (random.nextInt(3) == 0) {
      Arrays.setAll(worse, column -> random.nextInt(3) - 1);
    }
    boolean exact = random.nextInt(4) == 0;
    double tolerance =
        exact || random.nextBoolean() ? 1e-12 : Math.pow(10, -random.nextDouble(4, 15));
    return new Goal(tolerance, exact, worse, Integer.MAX_VALUE);
  }

  /** Leaves the points, or gives each column a huge offset or an extreme magnitude. */
  private static double[][] anyUnits(Random random, double[][] rows) {
    int kind = random.nextInt(4);
    for (int column = 0; kind < 2 && column < rows[0].length; column++) {
      double factor = kind == 0 ? 1 : Math.pow(10, random.nextInt(-300, 280));
      double offset = kind == 0 ? Math.pow(10, random.nextInt(13)) : 0;
      for (double[] row : rows) {
        row[column] = row[column] * factor + offset;
      }
    }
    return rows;
  }

  private static int anySize(Random random) {
    return (int) Math.pow(10, random.nextDouble(0.5, random.nextInt(5) == 0 ? 3.9 : 2.7));
  }

  @ParameterizedTest
  @EnumSource
  void theRowsEqualThoseOfTheGeneralEngine(LowCloud shape) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      for (int dimension = 2; dimension <= 4; dimension++) {
        Random random =
            new Random(
                new SplittableRandom(seed * 100L + shape.ordinal() * 4 + dimension).nextLong());
        double[][] rows = anyUnits(random, shape.points(random, anySize(random), dimension));
        compare(rows, anyGoal(random, dimension), shape + " " + dimension + " seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyAnswerIsProved(LowCloud shape) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed * 100L + shape.ordinal()).nextLong());
      double[][] rows =
          anyUnits(random, shape.points(random, anySize(random) / 2 + 1, 2 + seed % 3));
      HullOptions.Builder options = HullOptions.builder().exact(random.nextInt(4) == 0);
      Clouds.proved(rows, (random.nextInt(4) == 0 ? options.minimize(1) : options).build());
      assertArrayEquals(
          Clouds.vertices(rows), Arrays.stream(Hyperhull.vertices(rows)).asLongStream().toArray());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "SPHERE", "LATTICE", "NOISY_BOX", "TWINS", "THIN"})
  void aFlatCloudOfMoreColumnsGivesTheSameRows(LowCloud shape) {
    long decided = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed * 100L + shape.ordinal()).nextLong());
      int rank = 2 + seed % 3;
      int columns = rank + 1 + random.nextInt(4);
      double[][] rows =
          LowCloud.mapped(
              shape.points(random, anySize(random), rank), Clouds.gaussian(seed, columns, rank));
      double lift = random.nextBoolean() ? 0 : Math.pow(10, -random.nextDouble(11, 14));
      for (double[] row : rows) {
        row[0] += lift * random.nextGaussian();
      }
      decided += compare(rows, goal(columns), shape + " seed " + seed).decidedBy(Route.FLAT_SHADOW);
    }
    assertTrue(decided > 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "TURNED_LATTICE", "RIMS", "TWINS"})
  void decimalsAsWrittenGiveTheSameExactRows(LowCloud shape) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed * 100L + shape.ordinal()).nextLong());
      int columns = 2 + seed % 3;
      int digits = random.nextBoolean() ? 1 : random.nextInt(20);
      try (PointStore store = new PointStore(columns)) {
        for (double[] point : shape.points(random, anySize(random) / 4 + 4, columns)) {
          Rational[] cells = new Rational[columns];
          Arrays.setAll(
              cells,
              j -> Rational.parse(String.format(Locale.ROOT, "%." + digits + "f", point[j])));
          store.append(Arrays.stream(cells).mapToDouble(Rational::toDouble).toArray(), 0);
          IntStream.range(0, columns).forEach(j -> store.refineLast(j, cells[j]));
        }
        store.seal();
        Goal goal = new Goal(1e-12, true, anyGoal(random, columns).worse(), Integer.MAX_VALUE);
        Function<Routing, int[]> run =
            routing -> new VertexSearch(Stages.search(routing)).run(store, goal).vertices();
        assertArrayEquals(
            run.apply(Routing.AUTOMATIC.without(Route.FACETS)),
            run.apply(Routing.AUTOMATIC),
            "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BALL", "SPHERE", "LATTICE", "HEAVY_TAILS"})
  void largeCloudsGiveTheSameRowsAtEveryWidthAndThreadCount(LowCloud shape) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      double[][] rows =
          shape.points(
              new Random(dimension), shape == LowCloud.SPHERE ? 70_000 : 200_000, dimension);
      int[] expected =
          search(
                  rows,
                  goal(dimension),
                  Routing.AUTOMATIC.without(Route.FACETS),
                  Kernels.scalar(),
                  2)
              .vertices();
      for (int bits = 64, threads = 1;
          bits <= Math.max(64, Kernels.nativeBits());
          bits *= 2, threads *= 2) {
        Kernel kernel = bits == 64 ? Kernels.scalar() : Kernels.ofWidth(bits);
        assertArrayEquals(
            expected, search(rows, goal(dimension), Routing.AUTOMATIC, kernel, threads).vertices());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void layersEqualThoseOfTheGeneralEngine(LowCloud shape) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 3; seed++) {
      Random random = new Random(new SplittableRandom(seed * 100L + shape.ordinal()).nextLong());
      HeapPoints points =
          Stages.points(anyUnits(random, shape.points(random, anySize(random) / 4 + 50, 2)));
      Goal goal = new Goal(1e-12, random.nextInt(4) == 0, new int[2], Integer.MAX_VALUE);
      Function<Routing, int[]> run =
          routing ->
              LayerPeeler.of(
                  points, goal, Integer.MAX_VALUE, new VertexSearch(Stages.search(routing)));
      assertArrayEquals(
          run.apply(Routing.AUTOMATIC.without(Route.FACETS, Route.POLYGON_LAYERS)),
          run.apply(Routing.AUTOMATIC),
          "seed " + seed);
    }
  }

  /**
   * Fills a point set whose rows lie on the faces of a square or cube, and prints its vertex count.
   */
  static final class OnFaces {
    private OnFaces() {}

    public static void main(String[] arguments) {
      Random random = new Random(1);
      double[] row = new double[Integer.parseInt(arguments[0])];
      try (PointSet.Builder builder = PointSet.builder(row.length)) {
        for (int i = 0; i < 3_000_000; i++) {
          Arrays.setAll(row, axis -> random.nextDouble());
          row[i % row.length] = random.nextInt(2);
          builder.add(row);
        }
        System.out.println(
            Hyperhull.vertices(builder.build(), HullOptions.builder().threads(2).build()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void workingMemoryStaysUnderTheInputEvenIfNoRowIsDeep(int columns, @TempDir Path folder)
      throws Exception {
    Jvm run =
        Jvm.run(
            folder,
            "-Xmx" + 22 * columns + "m",
            "-XX:+UseSerialGC",
            "-cp",
            "target/test-classes" + File.pathSeparator + Jvm.path("agrona"),
            OnFaces.class.getName(),
            "" + columns);
    assertEquals(0, run.status(), run::toString);
  }

  @Test
  void aPolygonWithNoForcedVertexFollowsTheRule() {
    for (int rows = 700; rows < 3000; rows += 450) {
      double[][] points = LowCloud.RIMS.points(new Random(0), rows, 2);
      for (double[] point : points) {
        Arrays.setAll(point, axis -> point[axis] + 0x1p38);
      }
      compare(points, goal(2), rows + " rows");
    }
  }

  /** This seed leaves a point of a cap next to a vertex, and under the surface. */
  @Test
  void pointsOnTheCapsOfAFrontierAreNoRivals() {
    Random random = new Random(new SplittableRandom(13_340).nextLong());
    double[][] rows = anyUnits(random, LowCloud.TWINS.points(random, anySize(random), 4));
    compare(rows, new Goal(1e-12, false, new int[] {-1, 1, -1, 1}, Integer.MAX_VALUE), "twins");
  }
}
