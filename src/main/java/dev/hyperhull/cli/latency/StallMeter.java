package dev.hyperhull.cli.latency;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import org.HdrHistogram.Histogram;

/**
 * A thread that only sleeps, and notes how late it wakes. A delay during which the garbage
 * collector paused the JVM counts as that pause. Any other is a <i>stall</i> of the machine, which
 * no program on it could have escaped.
 */
final class StallMeter implements AutoCloseable {
  private static final long SLEEP_NANOS = 2_000_000;

  /** A concurrent collector has a second bean for its cycles, during which the program runs on. */
  private final GarbageCollectorMXBean[] collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().endsWith("Cycles"))
          .toArray(GarbageCollectorMXBean[]::new);

  private final Histogram stalls = new Histogram(3);
  private final Thread sleeper;
  private volatile boolean open = true;
  private long pauses;
  private long pausedMillis;
  private long longestMillis;

  /** The collector's pauses. The JVM tells their lengths in whole milliseconds. */
  record Pauses(long count, long millis, long longestMillis) {}

  StallMeter() {
    sleeper = Thread.ofPlatform().daemon().name("hyperhull-stall-meter").start(this::watch);
  }

  private void watch() {
    long count = sum(GarbageCollectorMXBean::getCollectionCount);
    long millis = sum(GarbageCollectorMXBean::getCollectionTime);
    long woke = System.nanoTime();
    while (open) {
      LockSupport.parkNanos(SLEEP_NANOS);
      long late = Math.max(0, System.nanoTime() - woke - SLEEP_NANOS);
      woke = System.nanoTime();
      long more = sum(GarbageCollectorMXBean::getCollectionCount) - count - pauses;
      if (more == 0) {
        stalls.recordValueWithExpectedInterval(late, SLEEP_NANOS);
      } else {
        long paused = sum(GarbageCollectorMXBean::getCollectionTime) - millis - pausedMillis;
        pauses += more;
        pausedMillis += paused;
        longestMillis = Math.max(longestMillis, paused);
      }
    }
  }

  private long sum(ToLongFunction<GarbageCollectorMXBean> figure) {
    long total = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      total += figure.applyAsLong(collector);
    }
    return total;
  }

  /** In nanoseconds, once it is closed. */
  Histogram stalls() {
    return stalls;
  }

  Pauses pauses() {
    return new Pauses(pauses, pausedMillis, longestMillis);
  }

  @Override
  public void close() {
    open = false;
    try {
      sleeper.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
