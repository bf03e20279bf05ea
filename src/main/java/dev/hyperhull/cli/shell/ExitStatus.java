package dev.hyperhull.cli.shell;

/** The exit statuses of every command. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int NOT_PROVED = 1;

  /** A job that was timed is slower than its baseline. */
  public static final int SLOWER = 1;

  public static final int BAD_INPUT = 2;

  /** The command ran out of memory or disk, or met a fault of its own. */
  public static final int FAULT = 3;

  private ExitStatus() {}
}
