package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Jvm;
import dev.hyperhull.testing.LiveTrial;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long runs, outside CI. */
@Tag("long")
class SoakTest {
  private static long residentKib() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  @Test
  void eightReadersSeeWholeSnapshotsWhileAWriterAdds() throws Exception {
    double[][] points = Clouds.gaussian(1, 200_000, 6);
    AtomicReference<Hull> current =
        new AtomicReference<>(Clouds.hull(Arrays.copyOf(points, 1000), HullOptions.defaults()));
    Callable<Long> reader =
        () -> {
          long queries = 0;
          for (Hull hull = current.get();
              hull.rows() < points.length;
              hull = current.get(), queries++) {
            double[] row = points[ThreadLocalRandom.current().nextInt((int) hull.rows())];
            assertTrue(hull.contains(row));
            double[] past =
                Arrays.stream(points[(int) hull.maximize(row)]).map(x -> 1.001 * x).toArray();
            assertTrue(hull.project(past, Units.INPUT).distance() > 0);
          }
          return queries;
        };
    try (ExecutorService pool = Executors.newFixedThreadPool(8)) {
      List<Future<Long>> readers = Stream.generate(() -> pool.submit(reader)).limit(8).toList();
      for (int from = 1000; from < points.length; from += 1000) {
        try (PointSet batch = PointSet.of(Arrays.copyOfRange(points, from, from + 980))) {
          current.set(current.get().add(batch));
        }
        for (int row = from + 980; row < from + 1000; row++) {
          current.set(current.get().addRows(new double[][] {points[row]}));
        }
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        current.get().save(saved);
        current.set(Hull.load(new ByteArrayInputStream(saved.toByteArray())));
      }
      for (Future<Long> queries : readers) {
        assertTrue(queries.get() > 0);
      }
    }
    assertArrayEquals(Clouds.vertices(points), current.get().vertices());
  }

  @Test
  void eightReadersSeeWholeWindowsWhileAMillionRowsPass() throws Exception {
    LiveTrial.readWhileSliding(8, 20_000, 1_000_000);
  }

  @Test
  void liveHullsFollowNewSearchesOnManySequences() {
    for (int seed = 1000; seed < 4000; seed++) {
      LiveTrial.run(seed);
    }
  }

  /** In a JVM whose heap is resident from the start, so that only native memory can grow. */
  @Test
  void tenThousandCyclesOfBuildCancelAndCloseKeepNativeMemoryFlat(@TempDir Path scratch)
      throws Exception {
    Jvm run =
        Jvm.run(
            scratch,
            "-Xms256m",
            "-Xmx256m",
            "-XX:+AlwaysPreTouch",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            "target/test-classes"
                + File.pathSeparator
                + Jvm.path(
                    "agrona",
                    "HdrHistogram",
                    "junit-jupiter-api",
                    "junit-platform-commons",
                    "opentest4j"),
            SoakTest.class.getName());
    assertEquals(0, run.status(), run.err());
    // Leaking each cycle's tile would add over 1 GiB.
    assertTrue(Long.parseLong(run.out().strip()) < 200 << 10, run.out());
  }

  /** Runs those cycles, and prints the KiB by which the process grew after the first 3,000. */
  static void main() throws IOException {
    double[][] points = Clouds.gaussian(2, 4200, 3);
    long[] expected = Clouds.vertices(points);
    long live = PointStore.liveBytes();
    long settled = 0;
    for (int cycle = 0; cycle < 10_000; cycle++) {
      AtomicInteger polls = new AtomicInteger(cycle % 20);
      HullOptions cancelling =
          HullOptions.builder().cancelWhen(() -> polls.decrementAndGet() < 0).build();
      try (PointSet set = PointSet.of(points);
          Hull hull = Hull.of(set, HullOptions.defaults())) {
        assertArrayEquals(expected, hull.vertices());
        assertThrows(CancellationException.class, () -> Hull.of(set, cancelling));
      }
      assertEquals(live, PointStore.liveBytes());
      settled = cycle == 3000 ? residentKib() : settled;
    }
    System.out.println(residentKib() - settled);
  }

  @Test
  void closingUnderRunningQueriesOnlyEverThrows() throws Exception {
    double[][] points = Clouds.gaussian(3, 300, 6);
    try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
      for (int cycle = 0; cycle < 500; cycle++) {
        Hull hull = Clouds.hull(points, HullOptions.defaults());
        CountDownLatch running = new CountDownLatch(4);
        Runnable reader =
            () -> {
              for (int row = 0; ; row++) {
                assertTrue(hull.contains(points[row % points.length]));
                running.countDown();
              }
            };
        List<? extends Future<?>> readers =
            Stream.generate(() -> pool.submit(reader)).limit(4).toList();
        running.await();
        hull.close();
        readers.forEach(
            future ->
                assertInstanceOf(
                    IllegalStateException.class,
                    assertThrows(ExecutionException.class, future::get).getCause()));
      }
    }
  }

  @Test
  void aMillionPointsOnACircleAreProvedAndRepeat() {
    double[][] points = Clouds.sphere(4, 1_000_000, 2);
    long[] rows = Clouds.proved(points, HullOptions.builder().threads(2).build()).vertices();
    assertArrayEquals(
        rows,
        Clouds.search(points, HullOptions.builder().threads(1).kernel(KernelWidth.BITS_128).build())
            .vertices());
    assertArrayEquals(
        rows,
        Clouds.search(points, HullOptions.builder().threads(8).kernel(KernelWidth.SCALAR).build())
            .vertices());
  }
}
