package dev.hyperhull.io.excel;

import dev.hyperhull.io.source.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, decoded by fastexcel. */
public final class Workbook implements Closeable {
  private final ReadableWorkbook book;

  public Workbook(Path file) throws IOException {
    WorkbookLimits.check(file);
    try {
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library tells of a damaged file by unchecked exceptions. */
  static Refusal damaged(RuntimeException failure) {
    return new Refusal(
        "it cannot be read as an Excel workbook: "
            + Refusal.printable(String.valueOf(failure.getMessage())));
  }

  /** A sheet as CSV; with no name or number, the only visible one that holds anything. */
  public Reader text(@Nullable String wanted, List<String> notes) throws IOException {
    try {
      List<Sheet> sheets = book.getSheets().toList();
      Sheet sheet = wanted == null ? only(sheets) : named(sheets, wanted);
      if (wanted == null && sheets.size() > 1) {
        notes.add(
            "read the sheet "
                + Refusal.quote(sheet.getName())
                + ", since the others are empty or hidden");
      }
      return new SheetText(sheet.openStream(), notes);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static Sheet only(List<Sheet> sheets) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE
          && (sheets.size() == 1 || hasCells(sheet))) {
        filled.add(sheet);
      }
    }
    if (filled.size() != 1) {
      throw new Refusal(
          filled.isEmpty()
              ? "its sheets are empty or hidden; --sheet reads a hidden one"
              : "it has the sheets " + names(filled) + "; choose one with --sheet");
    }
    return filled.getFirst();
  }

  private static boolean hasCells(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    } catch (IOException chart) {
      // A chart that fills a sheet has no part with rows.
      return false;
    }
  }

  /** Excel's names differ by more than their case. A name wins over a number. */
  private static Sheet named(List<Sheet> sheets, String wanted) throws Refusal {
    for (Sheet sheet : sheets) {
      if (sheet.getName().equalsIgnoreCase(wanted)) {
        return sheet;
      }
    }
    int number = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
    if (number < 1 || number > sheets.size()) {
      throw new Refusal(
          "it has no sheet " + Refusal.quote(wanted) + "; its sheets are " + names(sheets));
    }
    return sheets.get(number - 1);
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(20)
        .map(sheet -> Refusal.quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
