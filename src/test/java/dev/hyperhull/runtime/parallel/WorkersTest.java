package dev.hyperhull.runtime.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.tuning.ParallelTuning;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
  @ParameterizedTest
  @CsvSource({"0, 4", "1, 4", "64, 64", "65, 64", "1000, 7"})
  void everyItemRunsOnceOnAWorkspaceOfItsOwn(int count, int grain) {
    AtomicIntegerArray runs = new AtomicIntegerArray(count);
    try (Workers workers = Workers.of(Kernels.scalar(), 3)) {
      var counts =
          workers.forItems(
              "test",
              count,
              grain,
              () -> new int[1],
              (own, item) -> own[0] += runs.incrementAndGet(item));
      assertEquals(count, counts.stream().mapToInt(own -> own[0]).sum());
    }
    assertTrue(IntStream.range(0, count).allMatch(item -> runs.get(item) == 1));
  }

  @Test
  void onlyAStageThatAllocatesMuchIsAnnounced() {
    List<String> reports = new ArrayList<>();
    Workers.Progress progress = (stage, done, total) -> reports.add(stage + " " + done);
    try (Workers workers = new Workers(Kernels.scalar(), 1, null, () -> {}, progress)) {
      workers.announce("small", ParallelTuning.ANNOUNCED_BYTES - 1);
      workers.announce("large", ParallelTuning.ANNOUNCED_BYTES);
    }
    assertEquals(List.of("large 0"), reports);
  }

  @Test
  void aStageThatHasEndedHoldsNothing() throws InterruptedException {
    try (Workers workers = Workers.of(Kernels.scalar(), 2)) {
      WeakReference<AtomicIntegerArray> used = countTasks(workers);
      for (int tries = 0; tries < 50 && !used.refersTo(null); tries++) {
        Thread.sleep(10);
        System.gc();
      }
      assertTrue(used.refersTo(null));
    }
  }

  private static WeakReference<AtomicIntegerArray> countTasks(Workers workers) {
    AtomicIntegerArray runs = new AtomicIntegerArray(50);
    workers.forEach("test", runs.length(), runs::incrementAndGet);
    return new WeakReference<>(runs);
  }

  @Test
  void anErrorInATaskReachesTheCaller() {
    Error error = new StackOverflowError();
    try (Workers workers = Workers.of(Kernels.scalar(), 2)) {
      assertSame(
          error,
          assertThrows(
              Error.class,
              () ->
                  workers.forEach(
                      "test",
                      50,
                      task -> {
                        if (task == 20) {
                          throw error;
                        }
                      })));
    }
  }
}
