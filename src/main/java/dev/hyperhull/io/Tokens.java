package dev.hyperhull.io;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Splits text at white space, for the formats of Qhull and cdd, in which lines do not matter. */
final class Tokens {
  private final Reader text;
  private final String name;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder token = new StringBuilder();
  private int at;
  private int filled;
  private int previous;
  private long line;
  private long lineLength;

  Tokens(TextInput text, String name) {
    this.text = text;
    this.name = name;
    line = 1L + text.skippedLines();
  }

  private int peek() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, text.read(buffer));
    }
    return at < filled ? buffer[at] : -1;
  }

  private void take() throws InputException {
    char next = buffer[at++];
    line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
    lineLength = next == '\r' || next == '\n' ? 0 : lineLength + 1;
    previous = next;
    if (lineLength > Limits.LINE_CHARS || token.length() > Limits.CELL_CHARS) {
      throw Limits.lineTooLong(name, line);
    }
  }

  /** The next token, or null at the end. */
  @Nullable String next() throws IOException {
    token.setLength(0);
    while (peek() >= 0 && peek() <= ' ') {
      take();
    }
    while (peek() > ' ') {
      token.append(buffer[at]);
      take();
    }
    return token.isEmpty() ? null : token.toString();
  }

  /**
   * The next token that is not in a comment, which runs from one of the marks to the line's end.
   */
  @Nullable String nextOutside(String marks) throws IOException {
    String next = next();
    while (next != null && marks.indexOf(next.charAt(0)) >= 0) {
      skipLine();
      next = next();
    }
    return next;
  }

  void skipLine() throws IOException {
    while (peek() >= 0 && peek() != '\n' && peek() != '\r') {
      take();
    }
  }

  /** The place of the last token. */
  String place() {
    return "line " + line;
  }

  /** A count in a header. */
  long count(@Nullable String word, String what) throws InputException {
    if (word == null || !word.matches("\\d{1,18}")) {
      throw new InputException(
          name,
          place()
              + " should give "
              + what
              + (word == null ? "" : ", not " + InputException.quote(word)));
    }
    return Long.parseLong(word);
  }
}
