package dev.hyperhull.io.source;

import java.io.IOException;

/** Why input cannot be read as points. The public reader puts the file's name before it. */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean outOfMemory;

  public Refusal(String problem) {
    this(problem, false);
  }

  private Refusal(String problem, boolean outOfMemory) {
    super(problem);
    this.outOfMemory = outOfMemory;
  }

  /** The input may be sound, and only outgrew a limit on memory. */
  public static Refusal forMemory(String problem) {
    return new Refusal(problem, true);
  }

  public boolean outOfMemory() {
    return outOfMemory;
  }

  /** Shows a user's text in a message: short, and with no control characters. */
  public static String quote(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** Text with a question mark for each control character. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
