package dev.hyperhull.io;

import java.io.IOException;
import java.io.Reader;

/** Text whose first lines can be looked at before it is read from the start. */
final class TextInput extends Reader {
  private static final int HEAD_CHARS = 1 << 16;

  /** Long lines make the head grow until it has this many, or reaches the limit on a line. */
  private static final int HEAD_LINES = 40;

  private final Reader rest;
  private final StringBuilder start = new StringBuilder();
  private final String head;
  private final int skippedLines;
  private int served;
  private boolean ended;

  TextInput(Reader rest, String name, int skipLines) throws IOException {
    this.rest = rest;
    skippedLines = skipLines;
    skip(skipLines);
    char[] buffer = new char[8192];
    int lines = 0;
    int lastEnd = 0;
    boolean comment = false;
    for (int at = 0;
        !ended && (at < HEAD_CHARS || lines < HEAD_LINES) && at <= Limits.LINE_CHARS; ) {
      int count = rest.read(buffer);
      ended = count < 0;
      start.append(buffer, 0, Math.max(count, 0));
      for (; at < start.length(); at++) {
        char next = start.charAt(at);
        comment = at == lastEnd ? next == '#' : comment;
        if (next == '\n' || next == '\r') {
          lines += at > lastEnd && !comment ? 1 : 0;
          lastEnd = at + 1;
        }
      }
    }
    head = ended ? start.toString() : start.substring(0, lastEnd);
    if (start.substring(0, Math.min(start.length(), 256)).chars().filter(c -> c == 0).count() > 2) {
      throw new InputException(
          name,
          "it is neither text nor a binary format that is known; see --input-format and"
              + " --encoding");
    }
    if (!ended && lines == 0) {
      throw Limits.lineTooLong(name, skipLines + head.lines().count() + 1);
    }
  }

  private void skip(int lines) throws IOException {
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

  /** The first whole lines. */
  String head() {
    return head;
  }

  int skippedLines() {
    return skippedLines;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (served == start.length()) {
      return ended ? -1 : rest.read(target, offset, length);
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
