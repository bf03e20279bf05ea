package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.io.InputException;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.testing.Clouds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a long-running service relies on. */
@Timeout(120)
@Tag("slow")
class ServiceTest {
  private static final HullOptions DEFAULTS = HullOptions.defaults();
  private static final double[][] TRIANGLE = {{0, 0}, {4, 0}, {0, 4}};

  @TempDir Path folder;

  /** Fills the heap from a worker in the middle of a search, many times over. */
  static final class Starved {
    private static final List<Object> HOARD = new ArrayList<>();

    public static void main(String[] arguments) {
      PointSet points = PointSet.of(Clouds.gaussian(1, 6000, 10));
      int expected = Hyperhull.vertices(points, DEFAULTS).vertexCount();
      int failures = 0;
      for (int round = 0; round < 8; round++) {
        ForkJoinPool pool = new ForkJoinPool(3);
        HullOptions.Builder options = HullOptions.builder().threads(4).progress(Starved::hoard);
        HullOptions starving = (round % 2 == 0 ? options : options.pool(pool)).build();
        try {
          Hyperhull.vertices(points, starving);
        } catch (OutOfMemoryError e) {
          failures++;
        }
        HOARD.clear();
        // After an OutOfMemoryError of its own, a pool's close can wait for ever.
        pool.shutdownNow();
      }
      boolean recovered = Hyperhull.vertices(points, DEFAULTS).vertexCount() == expected;
      boolean threadsLeft =
          Thread.getAllStackTraces().keySet().stream()
              .anyMatch(t -> t.getName().startsWith("hyperhull"));
      System.out.println(failures + " " + recovered + " " + threadsLeft);
    }

    private static synchronized void hoard(String stage, long done, long total) {
      if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
        Object[] chain = {};
        HOARD.add(chain);
        for (int size = 1 << 16; ; ) {
          try {
            chain = new Object[] {chain, new byte[size]};
            HOARD.set(0, chain);
          } catch (OutOfMemoryError e) {
            if (size == 0) {
              throw e;
            }
            size >>= 4;
          }
        }
      }
    }
  }

  @Test
  void runningOutOfMemoryInAWorkerEndsTheCall() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx40m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Starved.class.getName())
            .redirectError(folder.resolve("err").toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    try {
      assertTrue(process.waitFor(Duration.ofSeconds(60)));
      assertEquals(
          "8 true false",
          Files.readString(folder.resolve("out")).strip(),
          Files.readString(folder.resolve("err")));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aTimeoutFiresWhileThePoolIsBusy() {
    Semaphore release = new Semaphore(0);
    try (ForkJoinPool pool = new ForkJoinPool(1);
        PointSet points = PointSet.of(Clouds.gaussian(1, 20_000, 10))) {
      CompletableFuture<Void> busy = new CompletableFuture<>();
      pool.execute(
          () -> {
            busy.complete(null);
            release.acquireUninterruptibly();
          });
      busy.join();
      HullOptions options =
          HullOptions.builder().pool(pool).timeout(Duration.ofMillis(100)).build();
      try {
        assertThrows(CancellationException.class, () -> Hyperhull.vertices(points, options));
      } finally {
        release.release();
      }
    }
  }

  @Test
  void aHullOutlivesItsPoolAndTakesNewOptions() {
    double[][] points = Clouds.gaussian(2, 20_000, 9);
    Hull hull;
    try (ForkJoinPool pool = new ForkJoinPool(2)) {
      hull = Clouds.hull(points, HullOptions.builder().pool(pool).minimize(1).build());
    }
    assertTrue(hull.contains(points[0]));
    AtomicBoolean stop = new AtomicBoolean(true);
    Hull other = hull.withOptions(HullOptions.builder().cancelWhen(stop::get).build());
    assertArrayEquals(new int[] {1}, other.options().minimize());
    assertSame(hull.index(), other.withOptions(DEFAULTS).index());
    assertThrows(CancellationException.class, () -> other.contains(points[0]));
    stop.set(false);
    assertTrue(other.contains(points[0]));
    Hull late = hull.withOptions(HullOptions.builder().timeout(Duration.ZERO).build());
    assertThrows(CancellationException.class, () -> late.project(points[0], Units.INPUT));
    HullQuery query = hull.newQuery();
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> query.maximize(new double[9]));
    assertTrue(Thread.interrupted());
    assertThrows(
        IllegalArgumentException.class,
        () -> hull.withOptions(HullOptions.builder().tolerance(0.1).build()));
  }

  @Test
  void aPointSetThatNobodyClosesIsFreed() throws InterruptedException {
    long before = PointStore.liveBytes();
    PointSet points = PointSet.of(Clouds.gaussian(1, 100_000, 8));
    assertTrue(PointStore.liveBytes() > before + 6_000_000);
    assertEquals(8, points.columns());
    points = null;
    while (PointStore.liveBytes() > before) {
      System.gc();
      Thread.sleep(10);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,300,0", "3,300,1", "12,800,0", "40,4000,0", "40,4000,1"})
  void anAnswerHasTheSameDigitsAloneAgainAndInABatch(int columns, int rows, int ties) {
    Random random = new Random(columns);
    DoubleSupplier cell = ties == 0 ? random::nextGaussian : () -> random.nextInt(3);
    double[][] points = Clouds.of(rows, columns, cell);
    double[][] queries = Clouds.of(90, columns, () -> cell.getAsDouble() * 1.3);
    for (int i = 0; i < 30; i++) {
      double[] first = points[i];
      double[] second = points[i + 1];
      Arrays.setAll(queries[3 * i], j -> (first[j] + second[j]) / 2);
    }
    try (Hull hull = Clouds.hull(points, DEFAULTS);
        PointSet batch = PointSet.of(queries)) {
      List<HullProjection> together = hull.project(batch, Units.RANGE);
      boolean[] inside = hull.contains(batch);
      HullQuery query =
          hull.withOptions(HullOptions.builder().kernel(KernelWidth.SCALAR).build()).newQuery();
      for (int i = queries.length - 1; i >= 0; i--) {
        HullProjection alone = query.project(queries[i], Units.RANGE);
        assertEquals(alone.toString(), together.get(i).toString());
        assertArrayEquals(alone.normal(), together.get(i).normal());
        assertEquals(alone.inside(), inside[i]);
      }
    }
  }

  private List<RecordedEvent> record(Runnable work) throws IOException {
    try (Recording recording = new Recording()) {
      recording.start();
      work.run();
      recording.dump(folder.resolve("run.jfr"));
    }
    return RecordingFile.readAllEvents(folder.resolve("run.jfr"));
  }

  private static List<RecordedEvent> named(List<RecordedEvent> events, String name) {
    return events.stream()
        .filter(e -> e.getEventType().getName().equals("dev.hyperhull." + name))
        .toList();
  }

  @Test
  void queriesJustOffAFlatHullTakeNoExactArithmetic() throws IOException {
    Random random = new Random(3);
    double[][] shares = Clouds.of(1040, 20, random::nextExponential);
    for (double[] row : shares) {
      double sum = Arrays.stream(row).sum();
      Arrays.setAll(row, j -> row[j] / sum);
    }
    Hull hull = Clouds.hull(Arrays.copyOf(shares, 1000), DEFAULTS);
    Runnable asking =
        () -> {
          for (int i = 0; i < 40; i++) {
            double[] near = shares[i];
            double[] rounded = Arrays.stream(near).map(x -> (float) (0.2 * x + 0.04)).toArray();
            double off = Math.abs(Arrays.stream(rounded).sum() - 1) / Math.sqrt(20);
            assertEquals(off, hull.project(rounded, Units.INPUT).distance(), 1e-15);
          }
        };
    assertEquals(List.of(), named(record(asking), "ExactQuery"));
  }

  @Test
  void theFlightRecorderSeesSearchesStagesAndExactQueries() throws IOException {
    double[][] points = Clouds.gaussian(1, 500, 5);
    List<RecordedEvent> events = record(() -> Clouds.vertices(points));
    assertEquals(
        Clouds.vertices(points).length, named(events, "Search").getFirst().getInt("vertices"));
    assertTrue(
        named(events, "Stage").stream().anyMatch(e -> e.getString("name").equals("indexing")));
    // Float64 cannot tell on which side of the tolerance these lie.
    Hull hull = Clouds.hull(TRIANGLE, DEFAULTS);
    Runnable atTheEdge =
        () ->
            IntStream.range(0, 4000)
                .forEach(i -> hull.contains(new double[] {2, 2 + 5.6e-12 + i * 4e-17}));
    assertFalse(named(record(atTheEdge), "ExactQuery").isEmpty());
  }

  @Test
  void warmingUpBringsTheWidestKernel() {
    KernelWidth widest =
        Kernels.nativeBits() == 0
            ? KernelWidth.SCALAR
            : KernelWidth.parse("" + Kernels.nativeBits());
    assertEquals(widest, Hyperhull.warmUp());
    assertEquals(KernelWidth.SCALAR, KernelWidth.SCALAR.running());
  }

  @Test
  void aVertexLimitDoesNotBearOnWhatIsInside() {
    double[][] circle = Clouds.sphere(1, 200, 2);
    Hull hull = Clouds.hull(circle, HullOptions.builder().maxVertices(3).build());
    assertEquals(3, hull.vertices().length);
    for (double[] point : circle) {
      assertTrue(hull.contains(point));
      assertFalse(hull.contains(new double[] {1.001 * point[0], 1.001 * point[1]}));
    }
  }

  @Test
  void skippedRowsEmptyBatchesAndMissingUnitsAreClear() {
    Hull hull = Clouds.hull(TRIANGLE, DEFAULTS);
    try (PointSet batch = PointSet.builder(2).skip().add(-1, 1).build()) {
      List<Optional<HullProjection>> found = hull.projectEach(batch, Units.INPUT);
      assertEquals(Optional.empty(), found.get(0));
      assertTrue(found.get(1).orElseThrow().toString().startsWith("outside by 1"));
      assertThrows(NullPointerException.class, () -> hull.project(batch, null));
    }
    assertThrows(NullPointerException.class, () -> hull.project(TRIANGLE[0], null));
    assertEquals(List.of(), hull.newQuery().projectEach(new double[0][], Units.INPUT));
    assertEquals(3, hull.addRows(new double[0][]).rows());
    assertEquals("the hull of 3 rows in 2 columns, which keeps 3", hull.toString());
  }

  @Test
  void float32SegmentsAreReadAsFloat32() {
    MemorySegment floats = MemorySegment.ofArray(new float[] {1, 2.5f});
    try (PointSet points = PointSet.ofColumns(floats, floats)) {
      assertArrayEquals(new double[] {2.5, 2.5}, points.row(1));
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> PointSet.ofColumns(floats, MemorySegment.ofArray(new double[1])));
  }

  @Test
  void readersAdviseTheirOwnOptions() {
    byte[] text = "x,y\n1,2\n3,4\n5,6\n7,--header\n".getBytes(StandardCharsets.UTF_8);
    String message =
        assertThrows(
                InputException.class,
                () ->
                    PointReader.open(new ByteArrayInputStream(text), "in", ReadOptions.defaults())
                        .readAll())
            .getMessage();
    assertTrue(message.contains("'--header'") && message.contains("skipIncomplete(true)"), message);
    assertFalse(message.replace("'--header'", "").contains("--"), message);
  }
}
