package dev.hyperhull.cli.shell;

import dev.hyperhull.HullOptions;
import dev.hyperhull.ProgressListener;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, which appears only once the work has taken a second. */
public final class ProgressDisplay implements ProgressListener, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final int WIDTH = 78;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  /** Follows the jobs of these options, if stderr is a terminal. */
  public ProgressDisplay(Terminal terminal, HullOptions.Builder options) {
    this.terminal = terminal;
    if (terminal.interactive()) {
      options.progress(this);
    }
  }

  @Override
  public void onProgress(String stage, long done, long total) {
    if (System.nanoTime() - start > QUIET_NANOS) {
      show(stage, done, total);
    }
  }

  private synchronized void show(String stage, long done, long total) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .clearDisplayOnFinish()
              .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), WIDTH))
              .build();
    }
    bar.maxHint(total).stepTo(done).setExtraMessage(stage);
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
