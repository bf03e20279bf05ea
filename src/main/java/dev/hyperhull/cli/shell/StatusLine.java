package dev.hyperhull.cli.shell;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import me.tongfei.progressbar.ProgressBarConsumer;

/**
 * The last line of a terminal, which is drawn again and again, and erased when the process ends.
 */
final class StatusLine implements ProgressBarConsumer {
  static final String ERASE = "\r\033[K";

  /** A window that has shrunk cuts the text between these, where it would else start new lines. */
  private static final String NO_WRAP = "\033[?7l";

  private static final String WRAP = "\033[?7h";
  private static final int USUAL_COLUMNS = 80;

  /** A longer bar is no easier to read. */
  private static final int MOST_COLUMNS = 120;

  private final PrintStream err;
  private final int width;
  private final Thread onSignal = new Thread(this::erase);
  private boolean ended;

  StatusLine(PrintStream err, int columns) {
    this.err = err;
    width = Math.min(columns, MOST_COLUMNS) - 1;
    try {
      Runtime.getRuntime().addShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      ended = true;
    }
  }

  /** The width of the process's terminal. Asking takes a program, since the JDK has no call. */
  static int columns() {
    try {
      Process stty =
          new ProcessBuilder("stty", "size")
              .redirectInput(new File("/dev/tty"))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String size = new String(stty.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
      return columns(size.substring(size.indexOf(' ') + 1).strip());
    } catch (IOException e) {
      return columns("");
    }
  }

  private static int columns(String measured) {
    for (String told : new String[] {measured, System.getenv("COLUMNS")}) {
      if (Objects.requireNonNullElse(told, "").matches("[1-9]\\d{0,4}")) {
        return Integer.parseInt(told);
      }
    }
    return USUAL_COLUMNS;
  }

  @Override
  public int getMaxRenderedLength() {
    return width;
  }

  @Override
  public synchronized void accept(String text) {
    if (!ended) {
      err.print(ERASE + NO_WRAP + text.substring(0, Math.min(width, text.length())) + WRAP);
    }
  }

  @Override
  public void clear() {
    erase();
  }

  private synchronized void erase() {
    if (!ended) {
      ended = true;
      err.print(ERASE);
    }
  }

  @Override
  public void close() {
    erase();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and finds nothing left to do.
    }
  }
}
