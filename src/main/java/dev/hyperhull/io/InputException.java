package dev.hyperhull.io;

import java.io.IOException;

/** Input that cannot be read as points. The message names the file and, where it can, the place. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean outOfMemory;

  InputException(String source, String problem) {
    this(source, problem, false);
  }

  InputException(String source, String problem, boolean outOfMemory) {
    super(source + ": " + problem);
    this.outOfMemory = outOfMemory;
  }

  /** Returns whether the input may be sound, and only outgrew the memory limit. */
  public boolean outOfMemory() {
    return outOfMemory;
  }

  /** Shows a user's text in a message: short, and with no control characters. */
  static String quote(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}
