package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.shell.Terminal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * Lets JVMs take turns. Before each round one prints a line with the number of rounds that would
 * suit it, and waits for a byte with the number that all will run.
 */
record Baton(Terminal terminal) {
  /** A JVM takes turns if it is started with this property. */
  static final String PROPERTY = "hyperhull.takesTurns";

  static final String READY = "ready for rounds: ";

  /** Waits for this JVM's turn, and returns the rounds that were agreed. */
  int await(int rounds) throws IOException {
    if (!Boolean.getBoolean(PROPERTY)) {
      return rounds;
    }
    terminal.out().write((READY + rounds + "\n").getBytes(StandardCharsets.US_ASCII));
    terminal.out().flush();
    int agreed = terminal.in().read();
    if (agreed < 1) {
      throw new IOException("the JVM that started this one has gone");
    }
    return agreed;
  }
}
