package dev.hyperhull.io;

/** What the readers refuse, so that hostile or broken input ends quickly and in little memory. */
final class Limits {
  static final int COLUMNS = 1_000_000;
  static final int CELL_CHARS = 1 << 20;

  /**
   * 32 Mi characters, or a 32nd of a small heap, since a line is held a few times while it is read.
   */
  static final int LINE_CHARS = (int) Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 32);

  private Limits() {}

  static InputException tooManyColumns(String source) {
    return new InputException(source, "it has more than the limit of " + COLUMNS + " columns");
  }

  static InputException lineTooLong(String source, long line) {
    return new InputException(
        source,
        "line "
            + line
            + " is past a limit: "
            + LINE_CHARS
            + " characters a line, "
            + CELL_CHARS
            + " a cell, "
            + COLUMNS
            + " columns");
  }

  static InputException outOfMemory(String source, long limit) {
    return new InputException(
        source,
        "it outgrows the memory limit of "
            + (limit >> 20)
            + " MiB; stream it with --memory, or give the JVM more",
        true);
  }
}
