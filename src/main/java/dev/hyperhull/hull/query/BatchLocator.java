package dev.hyperhull.hull.query;

import static dev.hyperhull.tuning.JobTuning.BATCH_CELLS;
import static dev.hyperhull.tuning.JobTuning.BATCH_COLUMNS;
import static dev.hyperhull.tuning.JobTuning.BATCH_QUERIES;
import static dev.hyperhull.tuning.JobTuning.BATCH_WORKSPACE_CELLS;
import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.ScoreSheet;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs many queries side by side, so that their scans share one {@link ScoreSheet}. Each takes the
 * very steps that it would take alone, and so gives the same digits. For use by one thread.
 */
public final class BatchLocator {
  private final RowIndex index;
  private final Kernel kernel;
  private final Supplier<PointLocator> create;
  private final PointLocator[] locators;
  private final int[] numbers;
  private final RowScan[] scans;
  private @Nullable ScoreSheet sheet;

  public BatchLocator(RowIndex index, Kernel kernel, Supplier<PointLocator> create) {
    this.index = index;
    this.kernel = kernel;
    this.create = create;
    locators = new PointLocator[width(index)];
    numbers = new int[locators.length];
    scans = new RowScan[locators.length];
  }

  /** The queries that run side by side; 1 where scans are cheap, or workspaces too large. */
  private static int width(RowIndex index) {
    long columns = index.cloud().dimension();
    long each = index.size() + 8 * columns * Math.min(columns, index.size());
    return columns < BATCH_COLUMNS || columns * index.size() < BATCH_CELLS
        ? 1
        : Math.clamp(BATCH_WORKSPACE_CELLS / each, 1, BATCH_QUERIES);
  }

  /** The queries of one task: enough to keep a batch full, and few enough to feed all threads. */
  public static int grain(int columns, int count, int threads) {
    return columns < BATCH_COLUMNS
        ? QUERIES_PER_TASK
        : Math.clamp(Math.ceilDiv(count, 2 * threads - 1), 1, 8 * BATCH_QUERIES);
  }

  /**
   * Runs queries 0 to {@code count - 1}.
   *
   * @param start starts one on a locator
   * @param finish takes its answer from that locator
   */
  public void run(
      int count, ObjIntConsumer<PointLocator> start, ObjIntConsumer<PointLocator> finish) {
    int next = 0;
    int waiting = 0;
    while (next < count || waiting > 0) {
      while (next < count && waiting < locators.length) {
        locators[waiting] = locators[waiting] == null ? create.get() : locators[waiting];
        numbers[waiting] = next;
        start.accept(locators[waiting], next++);
        waiting += isDone(waiting, finish) ? 0 : 1;
      }
      share(waiting);
      for (int i = waiting - 1; i >= 0; i--) {
        locators[i].resume();
        if (isDone(i, finish)) {
          PointLocator free = locators[i];
          locators[i] = locators[--waiting];
          numbers[i] = numbers[waiting];
          locators[waiting] = free;
        }
      }
    }
  }

  private boolean isDone(int place, ObjIntConsumer<PointLocator> finish) {
    boolean done = !locators[place].isWaiting();
    if (done) {
      finish.accept(locators[place], numbers[place]);
    }
    return done;
  }

  private void share(int waiting) {
    if (waiting > 1) {
      kernel.tick();
      for (int i = 0; i < waiting; i++) {
        scans[i] = locators[i].scan();
      }
      sheet = sheet == null ? new ScoreSheet(index, locators.length, kernel) : sheet;
      sheet.fill(scans, waiting);
    }
  }
}
