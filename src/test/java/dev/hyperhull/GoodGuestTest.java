package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a service that embeds the engine can rely on. */
class GoodGuestTest {
  private static final double[][] POINTS = Clouds.gaussian(1, 6000, 9);

  private static long ownThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("hyperhull"))
        .count();
  }

  /**
   * Options that do something in the middle of the search, and count the tasks that end after that.
   */
  private static HullOptions.Builder midway(Runnable action, AtomicInteger tasksAfter) {
    AtomicBoolean done = new AtomicBoolean();
    return HullOptions.builder()
        .threads(2)
        .progress(
            (stage, finished, total) -> {
              if (done.get()) {
                tasksAfter.incrementAndGet();
              } else if (stage.equals("searching")) {
                action.run();
                done.set(true);
              }
            });
  }

  @Test
  void aSuppliedPoolDoesTheWorkAndStaysOpen() {
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    try (ForkJoinPool pool = new ForkJoinPool(3)) {
      HullOptions options =
          HullOptions.builder()
              .pool(pool)
              .progress((stage, done, total) -> workers.add(Thread.currentThread()))
              .build();
      assertArrayEquals(Clouds.vertices(POINTS), Clouds.search(POINTS, options).vertices());
      workers.remove(Thread.currentThread());
      assertFalse(workers.isEmpty() || pool.isShutdown());
      assertTrue(
          workers.stream()
              .allMatch(
                  thread ->
                      thread instanceof ForkJoinWorkerThread worker && worker.getPool() == pool));
      assertArrayEquals(
          Clouds.vertices(POINTS),
          pool.submit(() -> Clouds.search(POINTS, options)).join().vertices());
    }
    assertEquals(0, ownThreads());
  }

  @Test
  void cancellationStopsTheTasksAndLeavesNothingBehind() {
    long before = PointStore.liveBytes();
    AtomicBoolean cancelled = new AtomicBoolean();
    AtomicInteger tasksAfter = new AtomicInteger();
    HullOptions options =
        midway(() -> cancelled.set(true), tasksAfter).cancelWhen(cancelled::get).build();
    assertThrows(CancellationException.class, () -> Clouds.search(POINTS, options));
    assertTrue(tasksAfter.get() <= 2);
    assertEquals(0, ownThreads());
    assertEquals(before, PointStore.liveBytes());
  }

  @Test
  void anInterruptStopsTheSearchAndKeepsItsFlag() {
    HullOptions options = midway(Thread.currentThread()::interrupt, new AtomicInteger()).build();
    assertThrows(CancellationException.class, () -> Clouds.search(POINTS, options));
    assertTrue(Thread.interrupted());
    assertEquals(0, ownThreads());
  }

  @Test
  void aTimeoutThatHasPassedStopsTheSearch() {
    HullOptions options = HullOptions.builder().timeout(Duration.ZERO).build();
    assertTrue(
        assertThrows(CancellationException.class, () -> Clouds.search(POINTS, options))
            .getMessage()
            .contains("timeout"));
  }

  @Test
  void closingUnderARunningSearchThrows() {
    PointSet set = PointSet.of(POINTS);
    assertThrows(
        IllegalStateException.class,
        () -> Hyperhull.vertices(set, midway(set::close, new AtomicInteger()).build()));
  }

  private static Path example(Path folder, String page) throws IOException {
    Matcher code =
        Pattern.compile("(?s)```java\n(import .*?)```").matcher(Files.readString(Path.of(page)));
    assertTrue(code.find());
    return Files.writeString(folder.resolve("Example.java"), code.group(1));
  }

  private static String printed(String page) throws IOException {
    Matcher output =
        Pattern.compile("(?s)```java\nimport .*?```text\n(.*?)```")
            .matcher(Files.readString(Path.of(page)));
    assertTrue(output.find());
    return output.group(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "docs/embedding.md", "docs/live-hulls.md", "docs/surfaces.md"})
  void theExampleRunsOnTheClassPathWithoutVectorsAndSaysWhyOnce(String page, @TempDir Path folder)
      throws Exception {
    Jvm run =
        Jvm.run(
            folder, "-cp", Jvm.path("agrona", "HdrHistogram"), example(folder, page).toString());
    assertEquals(printed(page), run.out(), run.err());
    assertEquals(
        1,
        run.err()
            .lines()
            .filter(line -> line.contains("--add-modules jdk.incubator.vector"))
            .count());
  }

  @Test
  void theExampleRunsOnTheModulePathWithVectors(@TempDir Path folder) throws Exception {
    String page = "docs/embedding.md";
    Jvm run =
        Jvm.run(
            folder,
            "-p",
            Jvm.path("agrona", "HdrHistogram"),
            "--add-modules",
            "dev.hyperhull,jdk.incubator.vector",
            example(folder, page).toString());
    assertEquals(printed(page), run.out(), run.err());
    assertFalse(run.err().contains("scalar"));
  }
}
