package dev.hyperhull.io.text;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text whose start can be looked at before it is read. */
public final class TextInput extends Reader {
  private static final int OPENING_CHARS = 4096;
  private static final int HEAD_CHARS = 1 << 16;

  /** Long lines make the head grow until it has this many, or reaches the limit on a line. */
  private static final int HEAD_LINES = 40;

  private final Reader rest;
  private final StringBuilder start = new StringBuilder();
  private final char[] buffer = new char[8192];
  private final int skippedLines;
  private @Nullable String head;
  private long blanks;
  private int served;
  private boolean ended;

  public TextInput(Reader rest, int skipLines) throws IOException {
    this.rest = rest;
    skippedLines = skipLines;
    skipLines(skipLines);
    while (!ended && start.length() < OPENING_CHARS) {
      fill();
    }
    if (opening().chars().limit(256).filter(c -> c == 0).count() > 2) {
      throw new Refusal(
          "it is neither text nor a binary format that is known; see --input-format and"
              + " --encoding");
    }
  }

  private void skipLines(int lines) throws IOException {
    int next = lines > 0 ? rest.read() : -1;
    for (int left = lines; left > 0 && next >= 0; ) {
      int last = next;
      next = rest.read();
      left -= last == '\n' || (last == '\r' && next != '\n') ? 1 : 0;
    }
    if (next >= 0) {
      start.append((char) next);
    }
  }

  private void fill() throws IOException {
    int count = readRest(buffer, 0, buffer.length);
    ended = count < 0;
    start.append(buffer, 0, Math.max(count, 0));
  }

  /** Counts the blanks since the last read that had anything else. */
  private int readRest(char[] target, int offset, int length) throws IOException {
    int count = rest.read(target, offset, length);
    int at = 0;
    while (at < count && target[offset + at] <= ' ') {
      at++;
    }
    blanks = at < count ? 0 : blanks + at;
    if (blanks > Limits.BLANK_CHARS) {
      throw Limits.tooManyBlanks();
    }
    return count;
  }

  /** The first few thousand characters, which may end within a line. */
  public String opening() {
    return start.substring(0, Math.min(start.length(), OPENING_CHARS));
  }

  /** The first whole lines. */
  public String head() throws IOException {
    if (head == null) {
      head = readHead();
    }
    return head;
  }

  private String readHead() throws IOException {
    int lines = 0;
    int lastEnd = 0;
    boolean comment = false;
    for (int at = 0;
        !ended && (at < HEAD_CHARS || lines < HEAD_LINES) && at <= Limits.LINE_CHARS; ) {
      for (fill(); at < start.length(); at++) {
        char next = start.charAt(at);
        comment = at == lastEnd ? next == '#' : comment;
        if (next == '\n' || next == '\r') {
          lines += at > lastEnd && !comment ? 1 : 0;
          lastEnd = at + 1;
        }
      }
    }
    String whole = ended ? start.toString() : start.substring(0, lastEnd);
    if (!ended && lines == 0) {
      throw Limits.lineTooLong(skippedLines + whole.lines().count() + 1);
    }
    return whole;
  }

  /** The words of the first few lines that are neither blank nor comments. */
  public List<String[]> firstLines(int count, String commentMarks) throws IOException {
    return head()
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && commentMarks.indexOf(line.charAt(0)) < 0)
        .limit(count)
        .map(line -> line.split("[ \t]+", -1))
        .toList();
  }

  /** Whether the {@link #head} is all of the text. */
  public boolean isShort() {
    return ended;
  }

  public int skippedLines() {
    return skippedLines;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (served == start.length()) {
      return ended ? -1 : readRest(target, offset, length);
    }
    int count = Math.min(length, start.length() - served);
    start.getChars(served, served + count, target, offset);
    served += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
