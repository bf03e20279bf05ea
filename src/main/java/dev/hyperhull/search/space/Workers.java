package dev.hyperhull.search.space;

import dev.hyperhull.kernel.Kernel;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one job on a work-stealing ForkJoin pool, and stops them when asked.
 *
 * <p>The pool is the caller's, or one that is made on first need and whose threads have all ended
 * when {@link #close} returns. The common pool is never used.
 */
public final class Workers implements AutoCloseable {
  /** Receives the share of a stage's tasks that are done, on whichever thread ran the last one. */
  @FunctionalInterface
  public interface Progress {
    void report(String stage, long done, long total);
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

  /** Enough light work to repay handing it to a worker. */
  private static final int CELLS_PER_RUN = 1 << 16;

  public static final Progress SILENT = (stage, done, total) -> {};

  private final Kernel kernel;
  private final int threads;
  private final Runnable stopCheck;
  private final Progress progress;
  private final Thread caller = Thread.currentThread();
  private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final boolean ownsPool;
  private @Nullable ForkJoinPool pool;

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
  }

  /** Workers that only an interrupt stops. */
  public static Workers of(Kernel kernel, int threads) {
    return new Workers(kernel, threads, null, () -> {}, SILENT);
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Throws if the job has failed, was cancelled, or its caller was interrupted. */
  public void checkpoint() {
    if (caller.isInterrupted()) {
      throw new CancellationException("the calling thread was interrupted");
    }
    if (failure.get() != null) {
      throw new CancellationException("another task failed");
    }
    stopCheck.run();
  }

  /** The number of tasks that cover {@code count} items at {@code grain} items each. */
  public static int tasks(int count, int grain) {
    return Math.ceilDiv(count, grain);
  }

  /** Covers {@code count} items of {@code cells} cells each, in runs of a few cycles a cell. */
  public void forRuns(String stage, int count, int cells, Run run) {
    int grain = Math.max(1, CELLS_PER_RUN / Math.max(cells, 1));
    forEach(
        stage,
        tasks(count, grain),
        task -> run.over(task * grain, task * grain + Math.min(grain, count - task * grain)));
  }

  public void forEach(String stage, int tasks, IntConsumer task) {
    forEach(stage, tasks, () -> task, IntConsumer::accept);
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
    IntConsumer body =
        index -> {
          checkpoint();
          kernel.tick();
          W reused = idle.poll();
          W workspace = reused == null ? create.get() : reused;
          task.run(workspace, index);
          idle.add(workspace);
          progress.report(stage, done.incrementAndGet(), tasks);
        };
    if (tasks <= 1 || (ownsPool && threads == 1)) {
      for (int index = 0; index < tasks; index++) {
        body.accept(index);
      }
      return;
    }
    await(pool().submit(new Range(body, 0, tasks)));
    switch (failure.get()) {
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case null, default -> {}
    }
  }

  /** A plain join hides an interrupt from the workers, since it clears the flag while it waits. */
  private void await(ForkJoinTask<?> stage) {
    try {
      stage.get();
    } catch (InterruptedException e) {
      failure.compareAndSet(null, new CancellationException("the calling thread was interrupted"));
      stage.quietlyJoin();
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  private ForkJoinPool pool() {
    if (pool == null) {
      pool =
          new ForkJoinPool(
              threads,
              this::newThread,
              null,
              false,
              0,
              threads,
              1,
              full -> true,
              1,
              TimeUnit.MINUTES);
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
    pool.close();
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

  /** Halves its tasks, so that an idle worker steals the largest piece that is left. */
  @SuppressWarnings("serial")
  private final class Range extends RecursiveAction {
    private final IntConsumer body;
    private final int from;
    private final int to;

    Range(IntConsumer body, int from, int to) {
      this.body = body;
      this.from = from;
      this.to = to;
    }

    @Override
    protected void compute() {
      if (failure.get() != null) {
        return;
      }
      if (to - from > 1) {
        int middle = (from + to) >>> 1;
        invokeAll(new Range(body, from, middle), new Range(body, middle, to));
        return;
      }
      try {
        body.accept(from);
      } catch (RuntimeException | Error e) {
        // Kept and not thrown, so that the stage ends only when no task still runs.
        failure.compareAndSet(null, e);
      }
    }
  }
}
