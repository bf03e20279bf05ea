package dev.hyperhull.cli.shell;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * The streams of one run.
 *
 * @param interactive whether stderr is a terminal, where a progress bar makes sense
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  /** The file name that stands for stdin. */
  public static final String STDIN = "-";

  public static Terminal ofProcess() {
    PrintStream err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    System.setErr(err);
    String told = System.getProperty("hyperhull.terminal");
    boolean interactive =
        told == null
            ? Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent()
            : Boolean.parseBoolean(told);
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        err,
        interactive && !"dumb".equals(System.getenv("TERM")));
  }

  /** Prints one line on stderr, in place of any progress bar. */
  public void say(String message) {
    err.println((interactive ? StatusLine.ERASE : "") + "hyperhull: " + message);
  }
}
