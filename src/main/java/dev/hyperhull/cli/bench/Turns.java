package dev.hyperhull.cli.bench;

import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.shell.Figures;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Times subjects in this JVM. They take turns, so that a slow spell of the machine hits all alike.
 */
final class Turns {
  static final int MOST_ROUNDS = 20;
  private static final int LEAST_ROUNDS = 5;

  /**
   * Of a quick job's runs only this many in a turn are kept, so that the samples span all the time.
   */
  private static final int KEPT_IN_TURN = 25;

  /**
   * A quicker job would feel the caches that others have left, so its turn starts with an untimed
   * run.
   */
  private static final double QUICK_SECONDS = 0.02;

  private static final double WARM_TURN_SECONDS = 0.1;

  /** A warm-up that waits for the JIT takes at most this many times its least length. */
  private static final int PATIENCE = 3;

  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** A subject with its runs so far. */
  private static final class Timer {
    final Subject subject;
    final Job.Task task;
    final List<Double> seconds = new ArrayList<>();
    final Job.Outcome first;
    final Yardstick yardstick;
    Job.Outcome last;
    double latest;
    long latestBytes;
    long bytes;

    Timer(Subject subject, Job.Task task) throws IOException {
      this.subject = subject;
      this.task = task;
      long start = System.nanoTime();
      first = task.run().get();
      latest = Figures.secondsSince(start);
      last = first;
      yardstick = new Yardstick(subject.threads());
    }

    void run() throws IOException {
      long before = THREADS.getTotalThreadAllocatedBytes();
      long start = System.nanoTime();
      Supplier<Job.Outcome> outcome = task.run();
      latest = Math.max(1e-9, Figures.secondsSince(start));
      latestBytes = Math.max(0, THREADS.getTotalThreadAllocatedBytes() - before);
      last = outcome.get();
      if (last.digest() != first.digest()) {
        throw new IllegalStateException("two runs gave different answers: " + subject);
      }
    }

    /** Runs at least as often as the fewest and for about a time, and keeps up to the most. */
    void turn(int fewest, double length, int most) throws IOException {
      long start = System.nanoTime();
      for (int run = 0; run < fewest || Figures.secondsSince(start) + latest / 2 < length; run++) {
        run();
        if (run < most) {
          seconds.add(latest);
          bytes += latestBytes;
        }
      }
    }
  }

  private final List<Timer> timers = new ArrayList<>();
  private final Jit jit = new Jit();
  private final long began = System.nanoTime();
  private final ProgressListener progress;

  /** Runs each subject's task once. */
  Turns(List<Subject> subjects, List<Job.Task> tasks, ProgressListener progress)
      throws IOException {
    this.progress = progress;
    for (int i = 0; i < subjects.size(); i++) {
      timers.add(new Timer(subjects.get(i), tasks.get(i)));
    }
  }

  /**
   * Makes untimed runs until this long after the first one began.
   *
   * @param untilRest whether to go on for a while if the JIT is still at work
   */
  void warmUp(double seconds, boolean untilRest) throws IOException {
    for (int turn = 0; ; turn++) {
      double spent = Figures.secondsSince(began);
      // The JIT counts as resting only once every subject has had its turn.
      boolean resting = turn % timers.size() == 0 && jit.shareSince(jit.look()) <= Jit.REST / 2;
      boolean patient = untilRest && spent < PATIENCE * seconds;
      if (spent >= seconds && (resting || !patient)) {
        return;
      }
      progress.onProgress(
          "warming up", (long) (1000 * Math.min(spent, seconds)), (long) (1000 * seconds) + 1);
      timers
          .get(turn % timers.size())
          .turn(1, Math.min(WARM_TURN_SECONDS, seconds / timers.size()), 0);
    }
  }

  /** Times each subject a number of times, or with null for about so many seconds. */
  List<Result> measure(@Nullable Integer runs, double seconds, Baton baton)
      throws IOException, InterruptedException {
    double slowest = timers.stream().mapToDouble(timer -> timer.latest).max().orElseThrow();
    int rounds =
        runs == null
            ? Math.clamp((long) (seconds / slowest), LEAST_ROUNDS, MOST_ROUNDS)
            : Math.min(runs, MOST_ROUNDS);
    long start = jit.look();
    for (int round = 0; round < rounds; round++) {
      long waiting = System.nanoTime();
      rounds = baton.await(rounds);
      jit.leaveOut(System.nanoTime() - waiting);
      progress.onProgress("timing", round, rounds);
      for (Timer timer : round % 2 == 0 ? timers : timers.reversed()) {
        timer.yardstick.time();
        if (timer.latest < QUICK_SECONDS) {
          timer.run();
        }
        if (runs == null) {
          timer.turn(1, seconds / rounds, KEPT_IN_TURN * MOST_ROUNDS / rounds);
        } else {
          timer.turn((runs - timer.seconds.size()) / (rounds - round), 0, runs);
        }
      }
    }
    double compiling = jit.shareSince(start);
    return timers.stream().map(timer -> result(timer, compiling)).toList();
  }

  private static Result result(Timer timer, double compiling) {
    double[] seconds = timer.seconds.stream().mapToDouble(Double::doubleValue).toArray();
    Launch launch =
        Launch.judge(
            seconds, (double) timer.bytes / seconds.length, timer.yardstick.median(), compiling);
    return new Result(timer.subject, timer.last.answer(), timer.last.counters(), List.of(launch));
  }
}
