package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cli.shell.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command line in this JVM. */
record Run(int status, byte[] bytes, String err) {
  static Run of(String input, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Run run = to(out, input, words);
    return new Run(run.status, out.toByteArray(), run.err);
  }

  /** Strings are split at spaces; paths are taken whole. */
  static Run to(OutputStream out, String input, Object... words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] arguments =
        Arrays.stream(words)
            .flatMap(
                word ->
                    word instanceof String text
                        ? Stream.of(text.split(" "))
                        : Stream.of(word.toString()))
            .toArray(String[]::new);
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status =
        Main.run(
            arguments,
            new Terminal(in, out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
    return new Run(status, new byte[0], err.toString(StandardCharsets.UTF_8));
  }

  /** The output of a run that must succeed. */
  String out() {
    assertEquals(0, status, err);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  void refused(int expected, String words) {
    assertEquals(expected, status, err);
    assertEquals(0, bytes.length);
    assertTrue(err.contains(words) && !err.contains("\tat "), err);
  }
}
