package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.WktPositions;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first records of a table as one separator splits them, from which its layout is guessed. */
final class TableSample {
  /** Enough to tell numbers from labels; later rows are checked as they are read. */
  private static final int RECORDS = 200;

  /** Wide tables are sampled by fewer records, down to a tenth of the above. */
  private static final int CELLS = 2000;

  /** Marks that seldom stand in a cell, so that a steady count of them settles the question. */
  private static final char[] STRONG = {'\t', ';', '|'};

  /** A record that is not blank; {@code comment} is the last comment above it, if any. */
  record Line(
      long number,
      List<String> cells,
      boolean[] numeric,
      int quotedCells,
      @Nullable String comment) {
    /** The cells up to the last one that is not blank. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && NumberSpelling.trim(cells.get(extent - 1)).isEmpty()) {
        extent--;
      }
      return extent;
    }

    String cell(int column) {
      return column < cells.size() ? NumberSpelling.trim(cells.get(column)) : "";
    }

    boolean isNumber(int column) {
      return column < numeric.length && numeric[column];
    }

    /** A cell's value under whichever decimal mark reads it; NaN if it is no number. */
    double value(int column) {
      String plain = NumberSpelling.plain(cell(column), '.');
      return NumberSpelling.value(plain == null ? NumberSpelling.plain(cell(column), ',') : plain);
    }

    int numbers() {
      return (int) IntStream.range(0, numeric.length).filter(this::isNumber).count();
    }
  }

  final char separator;
  final boolean paddedQuotes;
  final boolean hasBrackets;
  final List<Line> lines = new ArrayList<>();

  /** The lines with a number in them. */
  final List<Line> body = new ArrayList<>();

  /** The most common extent among those. */
  final int width;

  private TableSample(TextInput text, char separator, boolean strict) throws IOException {
    this(text, separator, strict, false);
  }

  /** A geometry counts as a number, and with {@code truths} so do true and false. */
  TableSample(TextInput text, char separator, boolean strict, boolean truths) throws IOException {
    this.separator = separator;
    hasBrackets =
        text.head().indexOf('(') >= 0
            || text.head().indexOf('[') >= 0
            || text.head().indexOf('{') >= 0;
    paddedQuotes = RecordCursor.hasPaddedQuotes(text.head(), separator);
    RecordCursor records =
        new RecordCursor(
            new StringReader(text.head()), separator, text.skippedLines(), paddedQuotes);
    String comment = null;
    int cells = 0;
    while (body.size() < RECORDS
        && (cells < CELLS || body.size() < RECORDS / 10)
        && next(records, strict)) {
      if (records.comment() != null) {
        comment = records.comment();
      } else if (!records.isBlankFrom(0)) {
        List<String> split = records.cells();
        boolean[] numeric = new boolean[split.size()];
        for (int column = 0; column < numeric.length; column++) {
          String cell = split.get(column);
          numeric[column] =
              NumberSpelling.isNumber(cell)
                  || WktPositions.isGeometry(cell)
                  || (truths && NumberSpelling.truth(cell) != null);
        }
        Line line = new Line(records.line(), split, numeric, records.quotedCells(), comment);
        lines.add(line);
        if (line.numbers() > 0) {
          body.add(line);
          cells += numeric.length;
        }
      }
    }
    Map<Integer, Integer> counts = new TreeMap<>();
    body.forEach(line -> counts.merge(line.extent(), 1, Integer::sum));
    int common = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      common = entry.getValue() >= counts.getOrDefault(common, 0) ? entry.getKey() : common;
    }
    width = common;
  }

  private boolean next(RecordCursor records, boolean strict) throws IOException {
    try {
      return records.next();
    } catch (Refusal e) {
      // A wrong separator may trip over quotes; the right one will report it when the row is read.
      if (strict && body.isEmpty()) {
        throw e;
      }
      return false;
    }
  }

  /** The sample under the separator that was told, or that fits best. */
  static TableSample of(TextInput text, @Nullable Character told) throws IOException {
    if (told != null) {
      return new TableSample(text, told, true);
    }
    for (char strong : STRONG) {
      if (text.head().indexOf(strong) >= 0) {
        TableSample sample = new TableSample(text, strong, false);
        if (sample.isSteady()) {
          return sample;
        }
      }
    }
    TableSample commas = new TableSample(text, ',', false);
    if (text.head().indexOf(' ') < 0 && text.head().indexOf('\t') < 0 && !commas.body.isEmpty()) {
      return commas;
    }
    TableSample blanks = new TableSample(text, RecordCursor.BLANKS, false);
    boolean aligned =
        blanks.numericShare() > commas.numericShare()
            || (blanks.numericShare() == 1 && commas.width == 1 && blanks.width > 1);
    if (aligned && !(commas.isSteady() && commas.width >= blanks.width + 2 && commas.hasHeader())) {
      return blanks;
    }
    return commas.body.isEmpty() ? new TableSample(text, ',', true) : commas;
  }

  private boolean hasHeader() {
    return lines.getFirst().numbers() == 0 && lines.getFirst().cells.size() == width;
  }

  /** Whether most lines split alike, into cells that do not end in the real separator. */
  private boolean isSteady() {
    long alike =
        body.stream()
            .filter(
                line -> line.cells.size() == body.getLast().cells.size() || line.extent() == width)
            .count();
    long padded =
        body.stream()
            .filter(line -> line.cell(0).endsWith(",") || line.cell(0).endsWith(";"))
            .count();
    boolean gaps =
        body.stream()
                    .filter(
                        line ->
                            line.numbers() < line.cells.stream().filter(String::isEmpty).count())
                    .count()
                * 2
            > body.size();
    return !body.isEmpty()
        && body.getLast().cells.size() > 1
        && 10 * alike >= 8L * body.size()
        && 2 * padded < body.size()
        && 3 * body.size() >= lines.size()
        && !(gaps && separator == '\t' && !hasHeader());
  }

  /**
   * The share of the cells that are numbers, in lines of the common width. Titles and footers do
   * not count: only the lines from the first typical one to the last.
   */
  private double numericShare() {
    List<Line> wide = body.stream().filter(line -> line.extent() == width).toList();
    if (wide.isEmpty()) {
      return 0;
    }
    int usual = wide.stream().mapToInt(Line::numbers).sorted().toArray()[wide.size() / 2];
    List<Line> typical = wide.stream().filter(line -> line.numbers() >= usual).toList();
    long numbers = 0;
    long cells = 0;
    // Under a wrong separator few lines are typical, and the rest are no footer.
    int end = 2 * typical.size() > lines.size() ? placeOf(typical.getLast()) + 1 : lines.size();
    for (Line line : lines.subList(placeOf(typical.getFirst()), end)) {
      numbers += line.extent() == width ? line.numbers() : 0;
      cells += line.extent();
    }
    return (double) numbers / cells;
  }

  /**
   * Where a line stands. It goes by its number, since the first comparison of records takes 20 ms
   * to link.
   */
  int placeOf(Line line) {
    int place = 0;
    while (lines.get(place).number != line.number) {
      place++;
    }
    return place;
  }
}
