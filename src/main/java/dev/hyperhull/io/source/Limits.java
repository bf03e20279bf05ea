package dev.hyperhull.io.source;

/** What the readers refuse, so that hostile or broken input ends quickly and in little memory. */
public final class Limits {
  public static final int COLUMNS = 1_000_000;
  public static final int CELL_CHARS = 1 << 20;

  /**
   * 32 Mi characters, or a 32nd of a small heap, since a line is held a few times while it is read.
   */
  public static final int LINE_CHARS =
      (int) Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 32);

  /**
   * The most blanks and line ends in a row, so that a small packed file cannot be read for ever.
   */
  public static final int BLANK_CHARS = 1 << 24;

  private Limits() {}

  public static Refusal tooManyBlanks() {
    return new Refusal(
        "it has more than the limit of " + BLANK_CHARS + " blanks and line ends in a row");
  }

  public static Refusal tooManyColumns() {
    return new Refusal("it has more than the limit of " + COLUMNS + " columns");
  }

  public static Refusal lineTooLong(long line) {
    return new Refusal(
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

  /** Refuses a header that claims more than a file of known size can hold. */
  public static void requireRoom(long count, String things, long leastBytesEach, long bytes)
      throws Refusal {
    if (bytes >= 0 && count > bytes / leastBytesEach) {
      throw new Refusal(
          "its header claims "
              + count
              + " "
              + things
              + ", which its "
              + bytes
              + " bytes cannot hold");
    }
  }

  public static Refusal outOfMemory(long limit) {
    return Refusal.forMemory("it outgrows the memory limit of " + (limit >> 20) + " MiB");
  }
}
