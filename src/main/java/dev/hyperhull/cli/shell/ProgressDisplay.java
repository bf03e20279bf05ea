package dev.hyperhull.cli.shell;

import dev.hyperhull.HullOptions;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, which appears only once the work has taken a second. */
public final class ProgressDisplay implements ProgressListener, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000L;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private @Nullable Bar bar;

  /** Shows the progress that it is told of, if stderr is a terminal. */
  public ProgressDisplay(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Follows the jobs of these options, if stderr is a terminal. */
  public ProgressDisplay(Terminal terminal, HullOptions.Builder options) {
    this.terminal = terminal;
    if (terminal.interactive()) {
      options.progress(this);
    }
  }

  /** Follows the reading of a file in the same way. */
  public ProgressDisplay(Terminal terminal, ReadOptions.Builder options) {
    this.terminal = terminal;
    if (terminal.interactive()) {
      options.progress(this);
    }
  }

  @Override
  public void onProgress(String stage, long done, long total) {
    if (terminal.interactive() && System.nanoTime() - start > QUIET_NANOS) {
      show(stage, done, total);
    }
  }

  private synchronized void show(String stage, long done, long total) {
    if (bar == null) {
      bar = new Bar(new StatusLine(terminal.err(), StatusLine.columns()), start);
    }
    bar.show(stage, done, total);
  }

  @Override
  public void close() {
    clear();
  }

  /** Clears the bar, before a result is printed. */
  public synchronized void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
