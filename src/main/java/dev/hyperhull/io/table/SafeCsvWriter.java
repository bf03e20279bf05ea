package dev.hyperhull.io.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which no label can be run by a spreadsheet as a formula. */
public final class SafeCsvWriter {
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[+-][0-9.,]*[0-9][0-9.,]*([eE][+-]?[0-9]+)?");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]");

  private final CsvWriter writer;

  public SafeCsvWriter(Writer out, char separator) {
    writer =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(0)
            .build(out);
  }

  /** Writes a record; the cells in {@code numbers} are known to be numbers. */
  public void write(List<String> cells, BitSet numbers) {
    String[] safe = new String[cells.size()];
    Arrays.setAll(
        safe, column -> numbers.get(column) ? cells.get(column) : asText(cells.get(column)));
    writer.writeRecord(safe);
  }

  /** One cell of text, for a line with commas that is put together by hand. */
  public static String cell(String text) {
    String safe = asText(text);
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** A leading apostrophe makes a spreadsheet show the cell as it is. */
  private static String asText(String cell) {
    String bare = cell.strip();
    boolean formula =
        !bare.isEmpty()
            && "=+-@".indexOf(bare.charAt(0)) >= 0
            && (bare.length() > 400 || !SIGNED_NUMBER.matcher(bare).matches());
    return formula || cell.startsWith("\t") || cell.startsWith("\r") ? "'" + cell : cell;
  }
}
