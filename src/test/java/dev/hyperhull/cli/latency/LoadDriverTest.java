package dev.hyperhull.cli.latency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LoadDriverTest {
  @Test
  void aStallCountsAgainstEveryQueryThatWaited() throws InterruptedException {
    Histogram total = new Histogram(3);
    IntConsumer stallOnce =
        index -> {
          for (long end = System.nanoTime() + 200_000_000;
              index == 0 && System.nanoTime() < end; ) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    new LoadDriver(() -> stallOnce, 1000, 1).run(0.1, 1000, total::add);
    assertEquals(100, total.getTotalCount());
    assertTrue(total.getMinValue() >= 99_000_000);
  }
}
