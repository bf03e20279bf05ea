package dev.hyperhull.runtime.parallel;

import static dev.hyperhull.tuning.ParallelTuning.ANNOUNCED_BYTES;
import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.HEAD_START_CELLS;
import static dev.hyperhull.tuning.ParallelTuning.HEAD_START_NANOS;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.ParallelTuning.SMALL_JOB_CELLS;
import static dev.hyperhull.tuning.ParallelTuning.SMALL_JOB_NANOS;
import static dev.hyperhull.tuning.ParallelTuning.SPIN_NANOS;
import static dev.hyperhull.tuning.ParallelTuning.YIELD_NANOS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.trace.Trace;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one job on a work-stealing ForkJoin pool, and stops them when asked.
 *
 * <p>The pool is the caller's, or one that is made on first need and whose threads have all ended
 * when {@link #close} returns. The calling thread works beside a pool of the second kind, and
 * counts as one of the threads, unless it is virtual: it would then keep other virtual threads from
 * its carrier, so it only waits. The common pool is never used.
 */
public final class Workers implements AutoCloseable {
  /** Receives the share of a stage's tasks that are done, on whichever thread ran the last one. */
  @FunctionalInterface
  public interface Progress {
    void report(String stage, long done, long total);

    /**
     * Learns early that the points are almost flat, with their spread about that flat as a share of
     * the ranges.
     */
    default void foundNearlyFlat(double spread) {}
  }

  /** One task of a stage, with a workspace that no other running task has. */
  @FunctionalInterface
  public interface Task<W> {
    void run(W workspace, int index);
  }

  /** Handles the items from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Run {
    void over(int from, int to);
  }

  public static final Progress SILENT = (stage, done, total) -> {};

  private final Kernel kernel;
  private final int threads;
  private final Runnable stopCheck;
  private final Progress progress;
  private final Thread caller = Thread.currentThread();
  private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
  private final boolean ownsPool;
  private @Nullable ForkJoinPool pool;
  private volatile @Nullable Stage current;

  /**
   * Whether the job may be small enough for its caller, and the time by which it must end if so.
   */
  private boolean small;

  private long smallUntil;
  private boolean hurried;

  /** Whether the calling thread takes tasks beside a pool of its own. */
  private boolean helps = !caller.isVirtual();

  /** When a virtual caller last let others run. */
  private long yielded;

  /**
   * Workers for a job that the current thread starts.
   *
   * @param stopCheck throws when the job is to be abandoned
   */
  public Workers(
      Kernel kernel,
      int threads,
      @Nullable ForkJoinPool pool,
      Runnable stopCheck,
      Progress progress) {
    this.kernel = kernel;
    this.threads = threads;
    this.pool = pool;
    this.stopCheck = stopCheck;
    this.progress = progress;
    ownsPool = pool == null;
    yielded = caller.isVirtual() ? System.nanoTime() : 0;
  }

  /** Workers that only an interrupt stops. */
  public static Workers of(Kernel kernel, int threads) {
    return new Workers(kernel, threads, null, () -> {}, SILENT);
  }

  /** Workers for a part of one task: they stay on the current thread, and stop when these do. */
  public Workers serial() {
    Workers serial = new Workers(kernel, 1, null, this::checkpoint, SILENT);
    serial.helps = true;
    return serial;
  }

  /**
   * Tells the size of the job's input. A small job stays on the calling thread, since starting
   * others would take longer than it does. If it turns out slow after all, the pool takes over. A
   * job that is only a little larger gets a short head start before threads are made for it.
   */
  public Workers sized(long cells) {
    small = cells <= (ownsPool ? HEAD_START_CELLS : SMALL_JOB_CELLS);
    long wait = cells <= SMALL_JOB_CELLS ? SMALL_JOB_NANOS : HEAD_START_NANOS;
    hurried &= cells > SMALL_JOB_CELLS;
    smallUntil = small ? System.nanoTime() + wait : 0;
    return this;
  }

  /** Tells that the job has a time limit or can be cancelled. */
  public Workers hurried(boolean may) {
    hurried = may;
    return this;
  }

  /** Whether that is so, and the job is large enough to be cut short. */
  public boolean isHurried() {
    return hurried;
  }

  /**
   * Workers with these threads for a job that the current thread starts, and that nothing stops.
   */
  Workers unstopped() {
    return new Workers(kernel, threads, ownsPool ? null : pool, () -> {}, SILENT);
  }

  /** The most tasks that run at once. */
  public int threads() {
    return ownsPool ? threads : pool().getParallelism();
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Throws if the job has failed, was cancelled, or its caller was interrupted. */
  @SuppressWarnings("ThreadPriorityCheck")
  public void checkpoint() {
    if (caller.isInterrupted()) {
      throw new CancellationException("the calling thread was interrupted");
    }
    Stage stage = current;
    if (stage != null && stage.hasFailed()) {
      throw new CancellationException("another task failed");
    }
    stopCheck.run();
    // Nothing else takes a virtual thread off its carrier in the steps that it runs itself.
    if (caller.isVirtual()
        && caller.equals(Thread.currentThread())
        && System.nanoTime() - yielded > YIELD_NANOS) {
      Thread.yield();
      yielded = System.nanoTime();
    }
  }

  /** A checkpoint for a stage that runs on the calling thread, which tells how far it has come. */
  public void report(String stage, long done, long total) {
    checkpoint();
    progress.report(stage, done, total);
  }

  /**
   * Reports the start of a stage that is about to allocate this many bytes, if that is much. A
   * listener that owns the JVM can collect what earlier stages left, so that its space is reused.
   */
  public void announce(String stage, long bytes) {
    if (bytes >= ANNOUNCED_BYTES) {
      report(stage, 0, 1);
    }
  }

  public Progress progress() {
    return progress;
  }

  /** The number of tasks that cover {@code count} items at {@code grain} items each. */
  public static int tasks(int count, int grain) {
    return Math.ceilDiv(count, grain);
  }

  /** Covers {@code count} items of {@code cells} cells each, in runs of a few cycles a cell. */
  public void forRuns(String stage, int count, int cells, Run run) {
    forRanges(stage, count, Math.max(1, CELLS_PER_TASK / Math.max(cells, 1)), run);
  }

  /** Covers {@code count} items in runs of {@code grain}. */
  public void forRanges(String stage, int count, int grain, Run run) {
    forEach(
        stage,
        tasks(count, grain),
        task -> run.over(task * grain, task * grain + Math.min(grain, count - task * grain)));
  }

  /**
   * Runs a task for each item, {@code grain} at a time; returns the workspaces that they needed.
   */
  public <W> Collection<W> forItems(
      String stage, int count, int grain, Supplier<W> create, Task<W> task) {
    return forEach(
        stage,
        tasks(count, grain),
        create,
        (workspace, run) -> {
          int from = run * grain;
          for (int item = from; item - from < grain && item < count; item++) {
            task.run(workspace, item);
          }
        });
  }

  public void forEach(String stage, int tasks, IntConsumer task) {
    if (tasks == 1) {
      try (Trace _ = Trace.stage(stage, 1)) {
        checkpoint();
        task.accept(0);
        progress.report(stage, 1, 1);
      }
    } else {
      forEach(stage, tasks, () -> task, IntConsumer::accept);
    }
  }

  /** Runs tasks 0 to {@code tasks - 1}, and returns the workspaces that they needed. */
  public <W> Collection<W> forEach(String stage, int tasks, Supplier<W> create, Task<W> task) {
    Queue<W> idle = new ConcurrentLinkedQueue<>();
    forEach(stage, tasks, idle, create, task);
    return idle;
  }

  /** Runs the tasks on the workspaces in {@code idle}, adding to them as needed. */
  public <W> void forEach(
      String stage, int tasks, Queue<W> idle, Supplier<W> create, Task<W> task) {
    AtomicLong done = new AtomicLong();
    long start = tasks > 2 ? System.nanoTime() : 0;
    IntConsumer body =
        index -> {
          checkpoint();
          long ended = done.get();
          kernel.tick(
              ended < tasks / LEAST_TASKS + 2
                  ? 0
                  : (System.nanoTime() - start) / ended * (tasks - ended));
          W reused = idle.poll();
          W workspace = reused == null ? create.get() : reused;
          task.run(workspace, index);
          idle.add(workspace);
          progress.report(stage, done.incrementAndGet(), tasks);
        };
    try (Trace _ = Trace.stage(stage, tasks)) {
      int next = 0;
      while (next < tasks && (tasks == 1 || staysOnCaller())) {
        body.accept(next++);
      }
      if (next < tasks) {
        spread(body, next, tasks);
      }
    }
  }

  /** A hull outlives the pool that built it, so a pool that was closed leaves the work here. */
  private boolean staysOnCaller() {
    return (ownsPool ? helps && threads == 1 : pool().isShutdown())
        || (small && System.nanoTime() - smallUntil < 0);
  }

  private void spread(IntConsumer body, int from, int to) {
    Stage stage = new Stage(ownsPool && helps ? once(body, to) : body);
    current = stage;
    try {
      ForkJoinTask<?> range = pool().submit(stage.range(from, to));
      if (ownsPool && helps) {
        help(stage, range, from, to);
      }
      stage.await(range, this::checkpoint);
    } catch (Throwable e) {
      stage.fail(e);
    }
    stage.end();
    // The stage's body holds all that it worked on.
    current = null;
  }

  private static IntConsumer once(IntConsumer body, int tasks) {
    AtomicIntegerArray claimed = new AtomicIntegerArray(tasks);
    return index -> {
      if (claimed.compareAndSet(index, 0, 1)) {
        body.accept(index);
      }
    };
  }

  /**
   * The pool takes tasks from the first on, and the caller from the last back. So the stage makes
   * headway while the pool's threads start or wake.
   */
  private static void help(Stage stage, ForkJoinTask<?> range, int from, int to) {
    for (int index = to - 1; index >= from && !stage.hasFailed(); index--) {
      stage.run(index);
    }
    for (long end = System.nanoTime() + SPIN_NANOS;
        !range.isDone() && System.nanoTime() - end < 0; ) {
      Thread.onSpinWait();
    }
  }

  private ForkJoinPool pool() {
    if (pool == null) {
      int own = helps ? threads - 1 : threads;
      pool =
          new ForkJoinPool(
              own, this::newThread, null, false, 0, own, 1, full -> true, 1, TimeUnit.MINUTES);
    }
    return pool;
  }

  private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
    ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
    thread.setName("hyperhull-worker");
    ownThreads.add(thread);
    return thread;
  }

  @Override
  public void close() {
    if (!ownsPool || pool == null) {
      return;
    }
    // No task is left. ForkJoinPool.close can wait for ever, even after the pool's threads have
    // ended.
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    while (!ownThreads.isEmpty()) {
      try {
        ownThreads.element().join();
        ownThreads.remove();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
