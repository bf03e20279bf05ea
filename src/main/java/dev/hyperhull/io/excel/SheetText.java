package dev.hyperhull.io.excel;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as CSV with decimal points, so that the rules for tables hold for it too. Line n is row n
 * of the sheet, and column 1 is column A.
 */
final class SheetText extends Reader {
  /** The built-in formats of dates and times, among them those of East Asia. */
  private static final String DATE_IDS = "1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]";

  /** The parts of a format that are not codes: text, escapes, colours, conditions and locales. */
  private static final String LITERALS = "\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|(?i:general)|[eE][-+]";

  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final List<String> notes;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final StringBuilder line = new StringBuilder();
  private int served;
  private int number;
  private int width;
  private boolean warned;

  SheetText(Stream<Row> stream, List<String> notes) {
    this.stream = stream;
    this.notes = notes;
    rows = stream.iterator();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    try {
      if (served == line.length() && !nextLine()) {
        return -1;
      }
    } catch (RuntimeException e) {
      throw Workbook.damaged(e);
    }
    int count = Math.min(length, line.length() - served);
    line.getChars(served, served + count, target, offset);
    served += count;
    return count;
  }

  /** A sheet leaves out empty cells at a row's end, so rows are filled up to the widest so far. */
  private boolean nextLine() throws Refusal {
    if (!rows.hasNext()) {
      return false;
    }
    Row row = rows.next();
    if (row.getRowNum() <= number || row.getRowNum() > WorkbookLimits.ROWS) {
      throw new Refusal("its sheet has a row numbered " + row.getRowNum() + " after row " + number);
    }
    line.setLength(0);
    line.repeat('\n', row.getRowNum() - number - 1);
    served = 0;
    number = row.getRowNum();
    int filled = 0;
    for (int column = 0; column < row.getCellCount(); column++) {
      String text = text(row.getCell(column));
      if (!text.isEmpty()) {
        line.repeat(',', column - Math.max(0, filled - 1)).append(text);
        filled = column + 1;
      }
      if (line.length() > Limits.LINE_CHARS) {
        throw Limits.lineTooLong(number);
      }
    }
    width = Math.max(width, filled);
    line.repeat(',', filled == 0 ? 0 : width - filled).append('\n');
    return true;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return switch (cell.getValue()) {
      case BigDecimal value ->
          isDate(cell) && value.signum() >= 0 ? date(cell.asDate(), value) : number(value);
      case Boolean truth -> truth ? "TRUE" : "FALSE";
      case String text -> quoted(text);
      case null, default -> quoted(unknown(cell));
    };
  }

  /** Excel writes 17 digits of a float64, of which the user typed or saw the shortest spelling. */
  private static String number(BigDecimal value) {
    double nearest = value.doubleValue();
    if (nearest == Math.rint(nearest) && Math.abs(nearest) < 1e15) {
      return Long.toString((long) nearest);
    }
    return Double.isFinite(nearest) ? Double.toString(nearest) : value.toString();
  }

  private static String quoted(String text) {
    return text.isBlank()
        ? ""
        : '"' + text.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' ') + '"';
  }

  private String unknown(Cell cell) {
    if (cell.getType() == CellType.ERROR) {
      return String.valueOf(cell.getRawValue());
    }
    if (cell.getType() != CellType.FORMULA || cell.getFormula() == null) {
      return "";
    }
    if (!warned) {
      warned = true;
      notes.add(
          "warning: the formula in "
              + cell.getAddress()
              + " has no stored value; save the workbook from a program that calculates it");
    }
    return "=" + cell.getFormula();
  }

  private boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return cell.getDataFormatId() != null
        && dateFormats.computeIfAbsent(
            cell.getDataFormatId(),
            id ->
                id.toString().matches(DATE_IDS)
                    || (format != null
                        && format.replaceAll(LITERALS, "").matches("(?is).*[ymdhs].*")));
  }

  private static String date(LocalDateTime time, BigDecimal days) {
    if (days.compareTo(BigDecimal.ONE) < 0) {
      return time.toLocalTime().toString();
    }
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  @Override
  public void close() {
    stream.close();
  }
}
