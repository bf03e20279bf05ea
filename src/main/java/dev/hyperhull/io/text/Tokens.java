package dev.hyperhull.io.text;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text at white space, for the formats that know no quotes. */
public final class Tokens {
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder token = new StringBuilder();
  private int at;
  private int filled;
  private int previous;
  private long line;
  private long lineLength;

  public Tokens(TextInput text) {
    this(text, text.skippedLines());
  }

  public Tokens(Reader text, long linesBefore) {
    this.text = text;
    line = 1 + linesBefore;
  }

  private int peek() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, text.read(buffer));
    }
    return at < filled ? buffer[at] : -1;
  }

  private void take() throws Refusal {
    char next = buffer[at++];
    line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
    lineLength = next == '\r' || next == '\n' ? 0 : lineLength + 1;
    previous = next;
    if (lineLength > Limits.LINE_CHARS || token.length() > Limits.CELL_CHARS) {
      throw Limits.lineTooLong(line);
    }
  }

  /** The next token, or null at the end. */
  public @Nullable String next() throws IOException {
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

  /** The next token if the line has one, and else null. */
  public @Nullable String nextOnLine() throws IOException {
    while (peek() >= 0 && peek() <= ' ' && !atLineEnd()) {
      take();
    }
    return atLineEnd() ? null : next();
  }

  /** The tokens that are left on the line. */
  public List<String> restOfLine() throws IOException {
    List<String> rest = new ArrayList<>();
    for (String next = nextOnLine(); next != null; next = nextOnLine()) {
      if (rest.size() > Limits.COLUMNS) {
        throw Limits.lineTooLong(line);
      }
      rest.add(next);
    }
    return rest;
  }

  private boolean atLineEnd() throws IOException {
    return peek() < 0 || peek() == '\n' || peek() == '\r';
  }

  /** Whether a word is a count that fits a long. */
  public static boolean isCount(String word) {
    return !word.isEmpty()
        && word.length() <= 18
        && word.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /**
   * The next token that is not in a comment, which runs from one of the marks to the line's end.
   */
  public @Nullable String nextOutside(String marks) throws IOException {
    String next = next();
    while (next != null && marks.indexOf(next.charAt(0)) >= 0) {
      skipLine();
      next = next();
    }
    return next;
  }

  public void skipLine() throws IOException {
    while (!atLineEnd()) {
      take();
    }
  }

  /** The place of the last token. */
  public String place() {
    return "line " + line;
  }

  /** A count in a header. */
  public long count(@Nullable String word, String what) throws Refusal {
    if (word == null || !isCount(word)) {
      throw new Refusal(
          place() + " should give " + what + (word == null ? "" : ", not " + Refusal.quote(word)));
    }
    return Long.parseLong(word);
  }
}
