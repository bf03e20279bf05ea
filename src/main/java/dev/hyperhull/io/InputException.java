package dev.hyperhull.io;

import dev.hyperhull.io.source.Refusal;
import java.io.IOException;

/** Input that cannot be read as points. The message names the file and, where it can, the place. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean outOfMemory;

  InputException(String source, Refusal refusal) {
    super(
        source + ": " + OptionNames.forJava(String.valueOf(refusal.getMessage())),
        new Refusal(source + ": " + refusal.getMessage()));
    outOfMemory = refusal.outOfMemory();
  }

  /** Returns whether the input may be sound, and only outgrew the memory limit. */
  public boolean outOfMemory() {
    return outOfMemory;
  }
}
