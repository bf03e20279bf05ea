package dev.hyperhull.cli.latency;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;

/**
 * Lists the garbage collector's pauses while it is open. The JVM tells of each just after it, in
 * whole milliseconds.
 */
final class PauseLog implements NotificationListener, AutoCloseable {
  /** A concurrent collector has a second bean for its cycles, during which the program runs on. */
  private final List<NotificationEmitter> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(
              collector ->
                  !collector.getName().endsWith("Cycles")
                      && collector instanceof NotificationEmitter)
          .map(NotificationEmitter.class::cast)
          .toList();

  private final Queue<Long> millis = new ConcurrentLinkedQueue<>();

  /** The number of pauses, their sum and the longest. */
  record Pauses(long count, long millis, long longestMillis) {}

  PauseLog() {
    collectors.forEach(collector -> collector.addNotificationListener(this, null, null));
  }

  @Override
  public void handleNotification(Notification notice, @Nullable Object unused) {
    if (notice.getUserData() instanceof CompositeData data) {
      millis.add(GarbageCollectionNotificationInfo.from(data).getGcInfo().getDuration());
    }
  }

  Pauses pauses() {
    LongSummaryStatistics all = millis.stream().mapToLong(Long::longValue).summaryStatistics();
    return new Pauses(all.getCount(), all.getSum(), Math.max(0, all.getMax()));
  }

  @Override
  public void close() {
    try {
      for (NotificationEmitter collector : collectors) {
        collector.removeNotificationListener(this);
      }
    } catch (ListenerNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
