package dev.hyperhull.cli.shell;

import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;

/**
 * Draws a stage's name, its share done and the time so far, five times a second. The tasks of a
 * stage mean nothing to a user, so their counts are not shown.
 */
final class Bar implements AutoCloseable {
  private static final int REDRAW_MILLIS = 200;

  /** A narrower bar than this is left out. */
  private static final int LEAST_WIDTH = 8;

  private final ProgressBar bar;

  /** A bar for work that began at a reading of {@link System#nanoTime}. */
  Bar(StatusLine line, long start) {
    bar =
        new ProgressBarBuilder()
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setRenderer(
                (state, width) -> render(state, Duration.ofNanos(System.nanoTime() - start), width))
            .setConsumer(line)
            .build();
  }

  /** Sets what the next drawing shows; a total of 0 is unknown. */
  void show(String stage, long done, long total) {
    bar.maxHint(total > 0 ? Math.max(total, done) : -1).stepTo(done).setExtraMessage(stage);
  }

  private static String render(ProgressState state, Duration elapsed, int width) {
    return render(
        state.getExtraMessage(),
        state.isIndefinite() ? Double.NaN : state.getNormalizedProgress(),
        elapsed,
        width);
  }

  /** The text for a share from 0 to 1, or for NaN if that is unknown. */
  static String render(String stage, double share, Duration elapsed, int width) {
    String time = Figures.format(" %d:%02d", elapsed.toMinutes(), elapsed.toSecondsPart());
    if (Double.isNaN(share)) {
      return stage + time;
    }
    String head = Figures.format("%-10s %3d%%", stage, (int) (100 * share));
    int room = width - head.length() - time.length() - " []".length();
    if (room < LEAST_WIDTH) {
      return head + time;
    }
    int filled = (int) (room * Math.min(share, 1));
    return head + " [" + "=".repeat(filled) + " ".repeat(room - filled) + "]" + time;
  }

  @Override
  public void close() {
    bar.close();
  }
}
