package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.shell.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * A fixed chain of arithmetic that uses none of the engine, timed between the runs. A shared
 * machine has slow spells that outlast a whole measurement, and this tells them from a slower job.
 * Stored results hold its time, so its work must never change.
 */
final class Yardstick {
  /** About 8 ms, which spans the slices in which a scheduler gives a core to others. */
  private static final int STEPS = 5_000_000;

  private static final int STEPS_PER_CALL = 1000;

  private final AtomicLong chain = new AtomicLong(1);
  private final int threads;
  private final List<Double> seconds = new ArrayList<>();

  Yardstick(int threads) {
    this.threads = Math.min(threads, Runtime.getRuntime().availableProcessors());
    work();
  }

  /** Does the work on each thread, and notes the time until all have ended. */
  void time() throws InterruptedException {
    long start = System.nanoTime();
    List<Thread> others =
        Stream.generate(() -> Thread.ofPlatform().start(this::work)).limit(threads - 1L).toList();
    work();
    for (Thread other : others) {
      other.join();
    }
    seconds.add(Figures.secondsSince(start));
  }

  double median() {
    return Figures.median(seconds.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private void work() {
    long value = chain.get();
    for (int done = 0; done < STEPS; done += STEPS_PER_CALL) {
      value = advance(value);
    }
    chain.set(value);
  }

  /**
   * Each step waits for the last. Work that fills a core's units would vary twofold with its other
   * thread, far more than a job does.
   */
  private static long advance(long start) {
    long value = start;
    for (int step = 0; step < STEPS_PER_CALL; step++) {
      value = (value ^ (value >>> 7)) * 0x9E3779B97F4A7C15L;
    }
    return value;
  }
}
