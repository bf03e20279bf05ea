package dev.hyperhull.proof.check;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The verifier's own way to use all processors. Its threads have ended when it returns. */
final class Threads {
  private final AtomicInteger next = new AtomicInteger();
  private final Thread caller = Thread.currentThread();
  private final int tasks;
  private final IntConsumer task;
  private volatile @Nullable Throwable failure;

  private Threads(int tasks, IntConsumer task) {
    this.tasks = tasks;
    this.task = task;
  }

  /** Runs tasks 0 to {@code tasks - 1}, on the calling thread too. */
  static void forEach(int tasks, IntConsumer task) {
    new Threads(tasks, task).run();
  }

  private void run() {
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() + 1 < Math.min(tasks, Runtime.getRuntime().availableProcessors())) {
        helpers.add(Thread.ofPlatform().name("hyperhull-verifier").daemon().start(this::work));
      }
      work();
    } finally {
      helpers.forEach(Threads::join);
    }
    switch (failure) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case Throwable e -> throw new IllegalStateException(e);
    }
  }

  private void work() {
    try {
      for (int index = next.getAndIncrement();
          index < tasks && failure == null;
          index = next.getAndIncrement()) {
        if (caller.isInterrupted()) {
          throw new CancellationException("the calling thread was interrupted");
        }
        task.accept(index);
      }
    } catch (Throwable e) {
      failure = e;
    }
  }

  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
