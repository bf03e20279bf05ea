package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Tells the records that are no plain rows: footers, rows with no values, and labels that start
 * with #.
 */
final class OddLines {
  /** The most lines that a note lists. */
  private static final int LISTED = 5;

  private final RecordCursor records;
  private final Schema schema;
  private final boolean labelFirst;

  /** The first rows, whose labels show what a label looks like. */
  private final List<TableSample.Line> sample;

  private final Tally empty = new Tally();
  private final Tally hashRows = new Tally();
  private final Tally commentedOut = new Tally();
  private Tally footer = new Tally();
  private List<String> firstOfFooter = List.of();

  /** A count of lines, and the first few of their numbers. */
  private static final class Tally {
    final List<Long> lines = new ArrayList<>();
    long count;

    void add(long line) {
      if (count++ < LISTED) {
        lines.add(line);
      }
    }

    @Override
    public String toString() {
      return (count == 1 ? "line " : "lines ")
          + lines.stream().map(String::valueOf).collect(Collectors.joining(", "))
          + (count > LISTED ? " and " + (count - LISTED) + " more" : "");
    }
  }

  OddLines(RecordCursor records, Schema schema, List<TableSample.Line> data) {
    this.records = records;
    this.schema = schema;
    labelFirst = schema.kinds().getFirst() != Schema.Kind.NUMBERS;
    sample = data.subList(0, Math.min(data.size(), 50));
  }

  private boolean isLikeOtherLabels(String label) {
    return sample.stream().map(line -> shape(line.cell(0))).anyMatch(shape(label)::equals);
  }

  /** A label's pattern of letters and digits, as "a0" is of "s12". */
  private static String shape(String label) {
    return label.strip().replaceAll("\\p{L}+", "a").replaceAll("\\d+", "0");
  }

  /** A quote that is not closed on its line takes the rows below it into one cell. */
  void refuseSwallowedRows() throws Refusal {
    for (int column = 0; records.isMultiline() && column < records.count(); column++) {
      if (records.cell(column).lines().skip(1).anyMatch(this::looksLikeRow)) {
        throw new Refusal(
            "line "
                + records.line()
                + ", "
                + (column < schema.size() ? schema.describe(column) : "column " + (column + 1))
                + " opens a quote that swallows the rows below it");
      }
    }
  }

  private boolean looksLikeRow(String line) {
    List<String> cells = RecordCursor.split(line.replace('"', '\''), schema.separator());
    return cells.size() == schema.size() && cells.stream().anyMatch(NumberSpelling::isNumber);
  }

  /**
   * Turns a comment into a row if it starts with a label such as #12, or with a spreadsheet's #N/A.
   * After "# ", a label like the others is a row that was commented out.
   */
  boolean takeCommentAsRow(boolean belowHeader) {
    String comment = Objects.requireNonNull(records.comment());
    if (!labelFirst && !NumberSpelling.isSpreadsheetError("#" + comment)) {
      return false;
    }
    List<String> cells = new ArrayList<>(RecordCursor.split("x" + comment, schema.separator()));
    if (cells.size() != schema.size()
        || (labelFirst && cells.stream().noneMatch(NumberSpelling::isNumber))) {
      return false;
    }
    if (comment.startsWith(" ")) {
      if (!belowHeader
          || Arrays.stream(schema.columns(Schema.Kind.NUMBERS))
              .anyMatch(column -> !NumberSpelling.isNumber(cells.get(column)))
          || schema.separator() == RecordCursor.BLANKS
          || cells.getLast().startsWith(" ")) {
        return false;
      }
      if (!comment.startsWith(" of ")
          && (comment.startsWith(" \"") || isLikeOtherLabels(cells.getFirst().substring(1)))) {
        commentedOut.add(records.line());
        return false;
      }
      hashRows.add(records.line());
    }
    cells.set(0, "#" + cells.getFirst().substring(1));
    records.set(records.line(), cells);
    return true;
  }

  /**
   * Whether a record has the cells of a row, and nothing in its coordinates. A blank line has none.
   */
  boolean takeAsEmptyRow(int[] coordinates) {
    boolean hasCells = records.count() > 1 || records.quotedCells() > 0;
    if (!hasCells
        || Arrays.stream(coordinates)
            .anyMatch(column -> !NumberSpelling.trim(records.cell(column)).isEmpty())) {
      return false;
    }
    empty.add(records.line());
    return true;
  }

  /**
   * Whether a record that cannot be read as a row may be a remark under the table. It must start
   * with a word, and be set off by a blank line or by its width, so a damaged last row is still
   * refused.
   */
  boolean mayBeFooter(boolean afterBlank, int[] coordinates) {
    int count = records.count();
    boolean otherWidth =
        count > schema.size() ? !records.isBlankFrom(schema.size()) : count < schema.size();
    if (!otherWidth && !afterBlank && footer.count == 0 && !(count > 1 && records.isBlankFrom(1))) {
      return false;
    }
    long numbers =
        Arrays.stream(coordinates)
            .filter(column -> NumberSpelling.isNumber(records.cell(column)))
            .count();
    if (numbers == coordinates.length && !otherWidth) {
      return false;
    }
    String first = NumberSpelling.trim(records.cell(0));
    boolean word = !first.matches("[-+]?[\\d.,]*[eE]?[-+]?\\d*") || first.startsWith("--");
    if (footer.count > 0
        || !word
        || NumberSpelling.isNumber(first)
        || NumberSpelling.isMissing(first)) {
      return footer.count > 0;
    }
    boolean phrase = first.matches("(?s).*[ :(*].*") || schema.separator() == RecordCursor.BLANKS;
    return numbers == 0
        ? afterBlank || phrase || !labelFirst
        : (afterBlank || first.contains(":")) && otherWidth;
  }

  void holdAsFooter() {
    firstOfFooter = footer.count == 0 ? records.cells() : firstOfFooter;
    footer.add(records.line());
  }

  /** With a row below them, the held lines are no footer. The first comes back, to be refused. */
  void restoreHeld() {
    if (footer.count > 0) {
      records.set(footer.lines.getFirst(), firstOfFooter);
      footer = new Tally();
    }
  }

  List<String> notes(boolean skipIncomplete) {
    List<String> notes = new ArrayList<>();
    if (empty.count > 0) {
      notes.add(
          "no values on "
              + empty
              + (skipIncomplete
                  ? "; such a row is skipped, and counts in the numbers of the rows below it"
                  : "; such a line is not counted as a row, unless you pass --skip-incomplete"));
    }
    if (hashRows.count > 0) {
      notes.add("taken as data with a label that starts with #, not as a comment: " + hashRows);
    }
    if (commentedOut.count > 0) {
      notes.add("taken as rows that were commented out: " + commentedOut);
    }
    if (footer.count > 0) {
      notes.add("passed over text below the data: " + footer);
    }
    return notes;
  }
}
