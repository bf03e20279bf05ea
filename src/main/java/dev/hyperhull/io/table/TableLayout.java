package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data start, and which line names its columns. A line is passed over only if it
 * cannot be a damaged row of data; any other odd line is left for the reader to refuse.
 */
final class TableLayout {
  /** A header is looked for under at most this many lines that could be damaged rows. */
  private static final int TITLE_LINES = 10;

  private final TableSample sample;
  private final TableOptions options;
  private final List<String> notes;
  private final boolean[] numeric;
  private final int[] numericColumns;

  /** The index in the sample of the first row of data. */
  private final int first;

  private TableSample.@Nullable Line header;

  TableLayout(TableSample sample, TableOptions options, List<String> notes) throws Refusal {
    this.sample = sample;
    this.options = options;
    this.notes = notes;
    if (options.columns() == null && sample.hasBrackets) {
      List<TableSample.Line> rows = sample.body.isEmpty() ? sample.lines : sample.body;
      TableColumns.refuseBrackets(rows, rows.isEmpty() ? 0 : rows.getLast().extent());
    }
    if (sample.body.isEmpty()) {
      throw new Refusal(sample.lines.isEmpty() ? "it is empty" : "it has no rows of numbers");
    }
    numeric =
        TableColumns.numeric(
            sample.lines.subList(sample.placeOf(sample.body.getFirst()), sample.lines.size()),
            sample.width);
    numericColumns = IntStream.range(0, numeric.length).filter(column -> numeric[column]).toArray();
    if (options.header() != null) {
      header = options.header() ? sample.lines.getFirst() : null;
      first = header == null ? 0 : sample.lines.size() > 2 && isUnits(sample.lines.get(1)) ? 2 : 1;
    } else {
      first = findData();
    }
    int passed = first - (header == null ? 0 : 1);
    if (passed > 0) {
      notes.add(
          "passed over "
              + passed
              + (passed == 1 ? " line" : " lines")
              + " of text above the data, which start on line "
              + firstLine());
    }
  }

  private int findData() throws Refusal {
    List<TableSample.Line> lines = sample.lines;
    int start = 0;
    while (start < lines.size() - 1 && !isData(lines.get(start))) {
      start++;
    }
    start = start > 0 && isWholeHeader(lines.get(start - 1)) ? start : pastTitles(start);
    if (start > 0
        && start + 1 < lines.size()
        && isHeader(lines.get(start - 1))
        && isUnits(lines.get(start))) {
      header = lines.get(start - 1);
      return start + 1;
    }
    for (int at = start - 1; at >= 0 && isHeader(lines.get(at)); at--) {
      header = header == null || namesBetter(lines.get(at), header) ? lines.get(at) : header;
    }
    if (isNumericHeader(start)) {
      header = lines.get(start);
      return start + 1;
    }
    for (int at = start - 1; at >= 0 && header == null; at--) {
      refuseIfTwoWays(lines.get(at));
      if (lines.get(at).numbers() > 0
          && (sample.separator != RecordCursor.BLANKS || lines.get(at).isNumber(0))) {
        start = at;
      } else if (isHeader(lines.get(at))) {
        header = lines.get(at);
      }
    }
    for (int at = header == null ? start : sample.placeOf(header) + 1; at < start; at++) {
      if (!continuesHeader(lines.get(at))) {
        return at;
      }
    }
    return start;
  }

  /**
   * Under the header a line is no title. It is data unless it is a rule, has units, has a name over
   * each of several columns of numbers, or names an index whose place in the header is empty.
   */
  private boolean continuesHeader(TableSample.Line line) {
    long names =
        Arrays.stream(numericColumns)
            .filter(column -> !NumberSpelling.isMissing(line.cell(column)))
            .count();
    return String.join("", line.cells()).matches("[-=+|:_ \\t]{2,}")
        || isUnits(line)
        || (isHeader(line) && names > 1 && 2 * names > numericColumns.length)
        || (names == 0 && !numeric[0] && header != null && header.cell(0).isEmpty())
        || (line.extent() == 1 && !line.isNumber(0) && header != null && header.cell(0).isEmpty());
  }

  /** Whether a line has a name of its own over every column, which no title of one column has. */
  private boolean isWholeHeader(TableSample.Line line) {
    return sample.width > 1
        && sample.separator != RecordCursor.BLANKS
        && line.numbers() == 0
        && line.extent() == sample.width
        && !names(line).contains("")
        && line.cells().stream().noneMatch(cell -> cell.startsWith(" "));
  }

  /** A title such as "March 3, 2020" looks like a damaged row, but a line of names follows it. */
  private int pastTitles(int start) {
    List<TableSample.Line> lines = sample.lines;
    for (int at = start + 1; at < Math.min(lines.size() - 1, start + TITLE_LINES); at++) {
      TableSample.Line above = lines.get(at - 1);
      if (Arrays.stream(numericColumns)
              .allMatch(
                  column -> above.isNumber(column) || NumberSpelling.isMissing(above.cell(column)))
          && above.numbers() > 0) {
        break;
      }
      TableSample.Line line = lines.get(at);
      if (isHeader(line)
          && isData(lines.get(at + 1))
          && Arrays.stream(numericColumns)
              .noneMatch(column -> NumberSpelling.isMissing(line.cell(column)))) {
        return at + 1;
      }
    }
    return start;
  }

  private boolean isUnits(TableSample.Line line) {
    return line.numbers() < numericColumns.length && UnitsRow.holds(line, numericColumns);
  }

  /**
   * Of two header lines the upper has the names, unless it groups columns or the user says
   * otherwise.
   */
  private boolean namesBetter(TableSample.Line upper, TableSample.Line lower) {
    List<String> wanted =
        List.of(Objects.requireNonNullElse(options.columns(), "").split("\\s*[,-]\\s*", -1));
    boolean lowerWanted =
        wanted.stream()
            .anyMatch(
                name ->
                    !name.isEmpty() && names(lower).contains(name) && !names(upper).contains(name));
    boolean groups =
        Set.copyOf(names(upper)).size() < sample.width
            && Set.copyOf(names(lower)).size() == sample.width
            && !isUnits(lower);
    return sample.width > 1
        && sample.separator != RecordCursor.BLANKS
        && !names(upper).subList(1, sample.width).contains("")
        && !groups
        && !lowerWanted;
  }

  private List<String> names(TableSample.Line line) {
    return IntStream.range(0, sample.width).mapToObj(line::cell).toList();
  }

  /**
   * Names that are numbers are a header where that is certain, and else a question or a warning.
   */
  private boolean isNumericHeader(int start) throws Refusal {
    TableSample.Line line = sample.lines.get(start);
    List<TableSample.Line> below =
        sample.lines.subList(start + 1, sample.lines.size()).stream()
            .filter(row -> row.numbers() > 0)
            .toList();
    if (start == 0
        && line.cell(0).isEmpty()
        && sample.width > 1
        && !below.isEmpty()
        && countsRows(below)) {
      return true;
    }
    NumericHeader names = new NumericHeader(line, below, numericColumns);
    NumericHeader.Odds odds = header == null ? names.asFirstHeader() : names.asSecondHeader();
    String doubt = "line " + line.number() + " may name the columns or be a row of data; ";
    String asHeader = (start == 0 ? "" : "--skip-lines " + (line.number() - 1) + " ") + "--header";
    if (odds == NumericHeader.Odds.EVEN) {
      TableSample.Line top = header == null ? line : header;
      String asData =
          (top.number() == sample.lines.getFirst().number()
                  ? ""
                  : "--skip-lines " + (top.number() - 1) + " ")
              + (header == null ? "--no-header" : "--header");
      throw new Refusal(doubt + "pass " + asHeader + " if it names them, or else " + asData);
    }
    if (odds == NumericHeader.Odds.SLIGHT) {
      notes.add(
          "warning: " + doubt + "it is taken as data, and " + asHeader + " takes it as names");
    }
    return odds == NumericHeader.Odds.CERTAIN;
  }

  /**
   * A row of data, sound or damaged: about as wide as the rest, with numbers or gaps where they
   * have.
   */
  private boolean isData(TableSample.Line line) {
    int numbers = 0;
    int gaps = 0;
    int columns = 0;
    for (int column = 0; column < numeric.length; column++) {
      columns += numeric[column] ? 1 : 0;
      numbers += numeric[column] && line.isNumber(column) ? 1 : 0;
      gaps +=
          numeric[column]
                  && !line.cell(column).isEmpty()
                  && NumberSpelling.isMissing(line.cell(column))
              ? 1
              : 0;
    }
    boolean sentence =
        sample.separator == RecordCursor.BLANKS
            && line.extent() != sample.width
            && !line.isNumber(0);
    return gaps == columns
        || (!sentence
            && numbers > 0
            && line.extent() >= sample.width
            && (numbers + gaps == columns
                || sample.separator != RecordCursor.BLANKS
                || line.isNumber(0)
                || 2 * numbers > columns));
  }

  private boolean isHeader(TableSample.Line line) {
    boolean rowNames =
        line.extent() == sample.width - 1
            && line.cells().size() == line.extent()
            && line.extent() > 1
            && (!numeric[0] || countsRows(sample.body));
    boolean wider =
        line.extent() > sample.width
            && sample.separator != RecordCursor.BLANKS
            && sample.body.getLast().cells().size() >= line.extent();
    boolean named =
        IntStream.range(0, numeric.length)
            .noneMatch(column -> numeric[column] && line.isNumber(column));
    boolean title = line.extent() == 1 && sample.width > 1;
    return named
        && !title
        && (rowNames
            || wider
            || line.extent() == sample.width
            || (line.cells().size() == sample.width && 2 * line.extent() > sample.width));
  }

  private static boolean countsRows(List<TableSample.Line> lines) {
    return lines.stream().allMatch(line -> line.cell(0).matches("\\d{1,18}"))
        && lines.stream().map(line -> line.cell(0)).distinct().count() == lines.size();
  }

  /**
   * Refuses names that do not match the cells below them, as when decimal commas split each number.
   */
  private void refuseIfTwoWays(TableSample.Line line) throws Refusal {
    if (sample.separator == RecordCursor.BLANKS
        || line.numbers() > 0
        || line.cells().size() != line.extent()
        || isHeader(line)) {
      return;
    }
    boolean halves =
        options.separator() == null
            && sample.separator == ','
            && sample.width == 2
            && sample.body.stream()
                .allMatch(row -> row.cell(0).matches("-?\\d+") && row.cell(1).matches("\\d*"));
    boolean names =
        line.extent() > 1 && line.cells().stream().noneMatch(cell -> cell.startsWith(" "));
    if (halves || names) {
      throw new Refusal(
          "line "
              + line.number()
              + " has "
              + line.extent()
              + " and the rows below it "
              + sample.width
              + " cells; if it is a title pass --skip-lines, and for decimal commas pass"
              + " --separator");
    }
  }

  /** The number of the line on which the data start. */
  long firstLine() {
    return first < sample.lines.size()
        ? sample.lines.get(first).number()
        : sample.lines.getLast().number() + 1;
  }

  /** The last line of the header or title; a line with no values is a row only below that. */
  long headerLine() {
    return header != null ? header.number() : first == 0 ? 0 : firstLine();
  }

  List<TableSample.Line> data() {
    return sample.lines.subList(first, sample.lines.size());
  }

  Schema schema() {
    return TableColumns.schema(sample, header, data());
  }
}
