package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.RouteTrials;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A hull behind requests that each have their own limits. */
class ServingTest {
  private static final HullOptions PLAIN = HullOptions.builder().threads(1).build();
  private static final double[][] TRIANGLE = {{0, 10}, {1, 10}, {0, 11}};

  /** A view whose calls stop after this many polls in all, however quick the machine. */
  private static Hull limited(Hull hull, int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return hull.withOptions(PLAIN.toBuilder().cancelWhen(() -> left.decrementAndGet() < 0).build());
  }

  @Test
  void queriesThatAreCutShortDoNotStartTheIndexOver() {
    Hull hull = Clouds.hull(Clouds.sphere(1, 60_000, 3), PLAIN);
    double[] point = {2, 0, 0};
    for (int tries = 0; tries < 1000; tries++) {
      try {
        assertEquals(1, limited(hull, 12).project(point, Units.INPUT).distance(), 1e-3);
        return;
      } catch (CancellationException e) {
        assertFalse(e instanceof HullTimeoutException);
      }
    }
    throw new AssertionError("the hull never answered");
  }

  @Test
  void aPreparedHullPassesItsIndexOn() {
    double[][] rows = Clouds.sphere(2, 5000, 3);
    Hull hull = Clouds.hull(rows, PLAIN);
    long bare = hull.sizeInBytes();
    assertTrue(bare > 5000 * 24 && bare < 2 * 5000 * 24);
    Hull lazy = hull.merge(hull);
    assertTrue(hull.prepare().sizeInBytes() > 2 * bare && lazy.sizeInBytes() == bare);
    for (Hull heir :
        List.of(
            hull.addRows(new double[][] {{1.01, 0, 0}}), hull.addRows(rows), hull.merge(lazy))) {
      long before = heir.sizeInBytes();
      assertEquals(before, heir.prepare().sizeInBytes());
    }
  }

  @Test
  void theFirstTestsAgreeWithThoseOnTheFullIndex() {
    for (int columns = 2; columns <= 3; columns++) {
      double[][] rows = Clouds.sphere(3, 5000, columns);
      Hull hull = Clouds.hull(rows, PLAIN);
      HullQuery full = Clouds.hull(rows, PLAIN).newQuery();
      for (int row = 0; row < 60; row++) {
        double factor = 1 + (row % 3 - 1) * Math.pow(10, -(row % 14));
        double[] point = Arrays.stream(rows[row]).map(cell -> cell * factor).toArray();
        assertEquals(full.contains(point), hull.contains(point));
      }
    }
  }

  /** Planes decide a small hull's tests, and a projection does without them. */
  @Test
  void pointsAtTheSidesOfASmallHullGetExactAnswers() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows =
          seed % 3 == 0 ? Clouds.wild(random) : Clouds.gaussian(seed, 8, 2 + seed % 2);
      Hull hull = Clouds.hull(rows, PLAIN.toBuilder().tolerance(seed % 4 == 0 ? 0 : 1e-12).build());
      for (int trial = 0; trial < 40; trial++) {
        double[] from = rows[random.nextInt(rows.length)];
        double[] to = rows[random.nextInt(rows.length)];
        double noise = Math.pow(10, -random.nextInt(9, 18));
        double[] point = new double[from.length];
        Arrays.setAll(point, j -> (from[j] / 2 + to[j] / 2) * (1 + noise * random.nextGaussian()));
        boolean inside = hull.contains(point);
        assertEquals(hull.project(point, Units.RANGE).inside(), inside, "seed " + seed);
        assertTrue(inside || !ExactReference.contains(List.of(rows), new int[point.length], point));
      }
    }
  }

  @Test
  void aRequestsOwnOptionsCostNoWorkspace() {
    Hull hull = Clouds.hull(Clouds.gaussian(4, 50, 400), PLAIN);
    HullOptions own =
        PLAIN.toBuilder().kernel(KernelWidth.SCALAR).timeout(Duration.ofMinutes(1)).build();
    double[] point = new double[400];
    Runnable request = () -> hull.withOptions(own).withDeadline(Instant.MAX).maximize(point);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    request.run();
    long before = threads.getCurrentThreadAllocatedBytes();
    request.run();
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 16_000);
  }

  @Test
  void aTimeoutHasATypeOfItsOwnAndADeadlineEndsWithItsView() {
    Hull hull = Clouds.hull(TRIANGLE, PLAIN);
    Hull late = hull.withDeadline(Instant.now().minusMillis(1));
    assertThrows(HullTimeoutException.class, () -> late.contains(TRIANGLE[0]));
    assertThrows(HullTimeoutException.class, () -> late.withOptions(PLAIN).addRows(TRIANGLE));
    assertThrows(
        HullTimeoutException.class,
        () -> Clouds.hull(TRIANGLE, PLAIN.toBuilder().timeout(Duration.ZERO).build()));
    assertTrue(hull.contains(TRIANGLE[0]) && late.addRows(new double[0][]).contains(TRIANGLE[0]));
  }

  @Test
  void aRequestsCancellationStaysOutOfTheHullsThatGrowFromIt() {
    AtomicBoolean shutdown = new AtomicBoolean();
    AtomicBoolean request = new AtomicBoolean();
    Hull hull = Clouds.hull(TRIANGLE, PLAIN.toBuilder().cancelWhen(shutdown::get).build());
    Hull view = hull.withOptions(PLAIN.toBuilder().cancelWhen(request::get).build());
    List<Hull> heirs =
        List.of(view.addRows(TRIANGLE), view.addRows(new double[][] {{5, 5}}), view.merge(hull));
    request.set(true);
    assertThrows(CancellationException.class, () -> view.contains(TRIANGLE[0]));
    heirs.forEach(heir -> assertTrue(heir.contains(TRIANGLE[0])));
    shutdown.set(true);
    heirs.forEach(
        heir -> assertThrows(CancellationException.class, () -> heir.contains(TRIANGLE[0])));
  }

  /** Each build ends only when a thread that started after all of them has run. */
  @Test
  void buildsOnVirtualThreadsLetOthersRun() throws Exception {
    double[][] rows = Clouds.gaussian(5, 60_000, 14);
    int builds = 2 * Runtime.getRuntime().availableProcessors();
    AtomicInteger begun = new AtomicInteger();
    AtomicBoolean otherRan = new AtomicBoolean();
    try (ExecutorService requests = Executors.newVirtualThreadPerTaskExecutor();
        PointSet points = PointSet.of(rows)) {
      Runnable build =
          () -> {
            begun.incrementAndGet();
            HullOptions options = HullOptions.builder().cancelWhen(otherRan::get).build();
            assertThrows(CancellationException.class, () -> Hull.of(points, options));
          };
      List<? extends Future<?>> running =
          Stream.generate(() -> requests.submit(build)).limit(builds).toList();
      while (begun.get() < builds) {
        Thread.sleep(1);
      }
      requests.execute(() -> otherRan.set(true));
      for (Future<?> future : running) {
        future.get();
      }
    }
  }

  @Test
  void segmentsOfWholeNumbersAreRefused() {
    for (MemorySegment segment :
        List.of(
            MemorySegment.ofArray(new long[2]),
            MemorySegment.ofArray(new int[4]),
            MemorySegment.ofArray(new short[8]))) {
      assertThrows(IllegalArgumentException.class, () -> PointSet.ofColumns(segment));
      assertThrows(IllegalArgumentException.class, () -> PointSet.ofFloatColumns(segment));
      assertThrows(IllegalArgumentException.class, () -> PointSet.ofRowMajor(segment, 1));
      assertThrows(IllegalArgumentException.class, () -> PointSet.ofFloatRowMajor(segment, 1));
    }
    assertEquals(2, PointSet.ofColumns(MemorySegment.ofArray(new byte[16])).rows());
  }

  @Test
  void columnsInAnotherOrderAreNotMerged() {
    Hull hull = Clouds.hull(TRIANGLE, PLAIN);
    Hull named = hull.withColumnNames(List.of("lat", "lon"));
    Hull turned = hull.withColumnNames(List.of("lon", "lat"));
    assertThrows(IllegalArgumentException.class, () -> named.merge(turned));
    assertThrows(IllegalArgumentException.class, () -> hull.mergeAll(List.of(named, turned)));
    assertEquals(
        named.columnNames(),
        named.merge(hull).merge(named.withColumnNames(List.of("y", "x"))).columnNames());
  }

  @Test
  void manyHullsMergeIntoThatOfAllRowsWithItsSurface() {
    double[][] rows = Clouds.gaussian(6, 500, 3);
    List<Hull> parts =
        Stream.of(0, 100, 200, 300, 400)
            .map(from -> Clouds.hull(Arrays.copyOfRange(rows, from, from + 100), PLAIN))
            .toList();
    Hull all = parts.getFirst().mergeAll(parts.subList(1, 5));
    assertArrayEquals(Clouds.vertices(rows), all.vertices());
    assertEquals(500, all.rows());
    try (PointSet points = PointSet.of(rows)) {
      HullSurface whole = Hyperhull.surface(points, PLAIN);
      assertEquals(facets(whole), facets(all.surface()));
      assertEquals(whole.volume().volume(), all.volume().volume(), 1e-10);
    }
  }

  private static List<String> facets(HullSurface surface) {
    return Stream.iterate(0, i -> i + 1)
        .limit(surface.facetCount())
        .map(i -> Arrays.toString(Arrays.stream(surface.facet(i)).sorted().toArray()))
        .sorted()
        .toList();
  }

  @Test
  void floatsAreTakenAtTheirExactValues() {
    Hull hull = Clouds.hull(new double[][] {{0, 0}, {0.1, 0}, {0, 1}}, PLAIN);
    float[] past = {0.1f, 0};
    assertFalse(hull.contains(past) || hull.newQuery().contains(past));
    assertEquals(0.1f - 0.1, hull.project(past, Units.INPUT).distance(), 1e-17);
    assertEquals(1, hull.maximize(past));
    assertThrows(IllegalArgumentException.class, () -> hull.newQuery().contains(new float[3]));
  }

  @Test
  void aBadCellInABatchNamesItsRow() {
    HullQuery query = Clouds.hull(TRIANGLE, PLAIN).newQuery();
    double[][] batch = {{0, 0}, {0, 0}, {0, Double.NaN}};
    assertEquals(
        "row 2: column 1 is NaN",
        assertThrows(RowException.class, () -> query.containsEach(batch)).getMessage());
    assertEquals(
        2, assertThrows(RowException.class, () -> query.projectEach(batch, Units.INPUT)).row());
  }
}
