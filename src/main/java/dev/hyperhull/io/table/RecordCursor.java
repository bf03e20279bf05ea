package dev.hyperhull.io.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.NumberSpelling;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a table's records, split by FastCSV, that holds one record's cells and no strings.
 */
final class RecordCursor extends CsvCallbackHandler<Boolean> {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private final boolean aligned;
  private final boolean paddedQuotes;
  private final long skippedLines;
  private final Iterator<Boolean> records;
  private char[] chars = new char[256];
  private int[] ends = new int[64];
  private int count;
  private int length;
  private long line;
  private int quotedCells;
  private boolean multiline;
  private @Nullable String comment;

  /** Allowing {@code paddedQuotes}, spaces around a quoted cell, takes FastCSV's slower parser. */
  RecordCursor(Reader text, char separator, long skippedLines, boolean paddedQuotes) {
    this.skippedLines = skippedLines;
    aligned = separator == BLANKS;
    this.paddedQuotes = paddedQuotes;
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentStrategy(CommentStrategy.READ)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(false)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(2 * Limits.CELL_CHARS)
            .build(this, aligned ? new TabsAsSpaces(text) : text)
            .iterator();
  }

  /** Whether some cell has spaces between the separator and its quotes. */
  static boolean hasPaddedQuotes(String text, char separator) {
    return separator != BLANKS
        && text.indexOf('"') >= 0
        && Pattern.compile(
                "(?m)(^|\\Q" + separator + "\\E) +\"[^\"\r\n]*\" *(\\Q" + separator + "\\E|$)")
            .matcher(text)
            .find();
  }

  /** Splits one line, or returns no cells if it cannot be split. */
  static List<String> split(String line, char separator) {
    try {
      RecordCursor one =
          new RecordCursor(new StringReader(line), separator, 0, hasPaddedQuotes(line, separator));
      return one.next() ? one.cells() : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Moves to the next record, which may be blank or a comment. */
  boolean next() throws IOException {
    try {
      return records.hasNext() && records.next();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (String.valueOf(e.getCause()).contains("after closing quote")) {
        throw new Refusal("line " + line + " has text after a closing quote");
      }
      throw new Refusal(
          Limits.lineTooLong(Math.max(line, 1)).getMessage()
              + "; or it opens a quote that is never closed");
    }
  }

  long line() {
    return line;
  }

  int count() {
    return count;
  }

  int quotedCells() {
    return quotedCells;
  }

  /** Whether a quoted cell has a line end in it. */
  boolean isMultiline() {
    return multiline;
  }

  /** The text after the #, or null if the record is no comment. */
  @Nullable String comment() {
    return comment;
  }

  /** Replaces the record. */
  void set(long number, List<String> cells) {
    line = number;
    count = 0;
    length = 0;
    comment = null;
    for (String cell : cells) {
      addField(cell.toCharArray(), 0, cell.length(), cell.isEmpty());
    }
  }

  char[] chars() {
    return chars;
  }

  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return ends[cell];
  }

  String cell(int cell) {
    return cell < count ? new String(chars, start(cell), end(cell) - start(cell)) : "";
  }

  List<String> cells() {
    return IntStream.range(0, count).mapToObj(this::cell).toList();
  }

  /** Whether the cells from this one on hold only spaces. */
  boolean isBlankFrom(int cell) {
    for (int at = cell < count ? start(cell) : length; at < length; at++) {
      if (!NumberSpelling.isSpace(chars[at])) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return count;
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine + skippedLines;
    quotedCells = 0;
    multiline = false;
    count = 0;
    length = 0;
    comment = null;
  }

  @Override
  protected void addField(char[] buffer, int offset, int size, boolean quoted) {
    if (aligned && size == 0 && !quoted) {
      return;
    }
    if (count == ends.length || length + size > chars.length) {
      grow(size);
    }
    System.arraycopy(buffer, offset, chars, length, size);
    if (quoted) {
      quotedCells++;
      length += undoubleQuotes(size);
    } else {
      length += size;
    }
    ends[count++] = length;
  }

  private int undoubleQuotes(int size) {
    int kept = 0;
    int at = 0;
    while (at < size) {
      char next = chars[length + at];
      chars[length + kept++] = next;
      multiline |= next == '\n' || next == '\r';
      at += !paddedQuotes && next == '"' && at + 1 < size && chars[length + at + 1] == '"' ? 2 : 1;
    }
    return kept;
  }

  private void grow(int size) {
    if (count >= Limits.COLUMNS || size > Limits.CELL_CHARS || length + size > Limits.LINE_CHARS) {
      throw new CsvParseException("past a limit");
    }
    ends = count < ends.length ? ends : Arrays.copyOf(ends, Math.min(2 * count, Limits.COLUMNS));
    chars =
        length + size <= chars.length
            ? chars
            : Arrays.copyOf(chars, Math.min(2 * (length + size), Limits.LINE_CHARS));
  }

  @Override
  protected void setComment(char[] buffer, int offset, int size) {
    comment = new String(buffer, offset, size);
  }

  @Override
  protected void setEmpty() {}

  @Override
  protected Boolean buildRecord() {
    if (comment == null
        && count > 0
        && ends[0] > 0
        && chars[0] <= ' '
        && cell(0).stripLeading().startsWith("# ")) {
      comment = "";
    } else if (count == 1 && length > 0 && chars[0] == '`' && cell(0).startsWith("```")) {
      comment = ""; // the fence of a Markdown code block
    } else if (aligned && count > 0 && ends[0] > 0 && chars[0] == '#' && ends[0] == 1) {
      comment = String.join(" ", cells().subList(1, count));
    }
    return true;
  }

  /** Lets one separator serve for both kinds of blank. */
  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int read = in.read(target, offset, length);
      for (int at = offset; at < offset + read; at++) {
        target[at] = target[at] == '\t' ? ' ' : target[at];
      }
      return read;
    }
  }
}
