package dev.hyperhull.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data start, and what its columns are. A line is passed over only if it cannot be
 * a damaged row of data; any other odd line is left for the reader to refuse.
 */
final class TableLayout {
  private final Sample sample;
  private final ReadOptions options;
  private final String name;
  private final boolean[] numeric;

  /** The index in the sample of the first row of data. */
  private final int first;

  private Sample.@Nullable Line header;

  TableLayout(Sample sample, ReadOptions options, String name, List<String> notes)
      throws InputException {
    this.sample = sample;
    this.options = options;
    this.name = name;
    if (sample.body.isEmpty()) {
      throw new InputException(
          name, sample.lines.isEmpty() ? "it is empty" : "it has no rows of numbers");
    }
    numeric =
        numericColumns(
            sample.lines.subList(sample.lines.indexOf(sample.body.getFirst()), sample.lines.size()),
            sample.width);
    if (options.header != null) {
      first = options.header ? 1 : 0;
      header = options.header ? sample.lines.getFirst() : null;
    } else {
      first = findData();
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
  }

  /** A column holds numbers if at least a third of its cells that are not missing do. */
  private static boolean[] numericColumns(List<Sample.Line> lines, int width) {
    boolean[] numeric = new boolean[width];
    for (int column = 0; column < width; column++) {
      int numbers = 0;
      int words = 0;
      int notFinite = 0;
      for (Sample.Line line : lines) {
        if (line.isNumber(column)) {
          numbers++;
        } else if (!Spelling.isMissing(line.cell(column))) {
          words++;
        } else if (line.cell(column).toLowerCase(Locale.ROOT).matches("[+-]?(nan|inf|infinity)")) {
          notFinite++;
        }
      }
      numeric[column] = numbers > 0 ? 2 * numbers >= words : words == 0 && notFinite > 0;
    }
    return numeric;
  }

  private int findData() throws InputException {
    List<Sample.Line> lines = sample.lines;
    int start = 0;
    while (start < lines.size() - 1 && !isData(lines.get(start))) {
      start++;
    }
    if (start + 1 < lines.size()
        && isNumberedHeader(lines.get(start), lines.subList(start + 1, lines.size()), start)) {
      header = lines.get(start);
      return start + 1;
    }
    for (int at = start - 1; at >= 0 && isHeader(lines.get(at)); at--) {
      // Of a line of names and a line of units, the first is the header.
      header = header == null || isFull(lines.get(at)) ? lines.get(at) : header;
    }
    if (header == null) {
      for (int at = start - 1; at >= 0; at--) {
        refuseIfTwoWays(lines.get(at));
        if (lines.get(at).numbers() > 0
            && (sample.separator != Records.BLANKS || lines.get(at).isNumber(0))) {
          start = at;
        } else if (isHeader(lines.get(at))) {
          header = lines.get(at);
          break;
        }
      }
    }
    return start;
  }

  /**
   * A row of data, sound or damaged: about as wide as the rest, with numbers or gaps where they
   * have.
   */
  private boolean isData(Sample.Line line) {
    int numbers = 0;
    int gaps = 0;
    int columns = 0;
    for (int column = 0; column < numeric.length; column++) {
      columns += numeric[column] ? 1 : 0;
      numbers += numeric[column] && line.isNumber(column) ? 1 : 0;
      gaps +=
          numeric[column] && !line.cell(column).isEmpty() && Spelling.isMissing(line.cell(column))
              ? 1
              : 0;
    }
    boolean sentence =
        sample.separator == Records.BLANKS && line.extent() != sample.width && !line.isNumber(0);
    return gaps == columns
        || (!sentence
            && numbers > 0
            && line.extent() >= sample.width
            && (numbers + gaps == columns
                || sample.separator != Records.BLANKS
                || line.isNumber(0)
                || 2 * numbers > columns));
  }

  private boolean isHeader(Sample.Line line) {
    boolean rowNames =
        line.extent() == sample.width - 1
            && line.cells().size() == line.extent()
            && line.extent() > 1
            && (!numeric[0] || countsRows(sample.body));
    boolean wider =
        line.extent() > sample.width
            && sample.separator != Records.BLANKS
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

  private boolean isFull(Sample.Line line) {
    return sample.width > 1
        && sample.separator != Records.BLANKS
        && IntStream.range(1, sample.width).noneMatch(column -> line.cell(column).isEmpty());
  }

  /** Names such as 0, 1, 2 or years are a header after an unnamed index, and else a question. */
  private boolean isNumberedHeader(Sample.Line line, List<Sample.Line> below, int linesAbove)
      throws InputException {
    if (line.cell(0).isEmpty() && sample.width > 1 && countsRows(below) && linesAbove == 0) {
      return true;
    }
    List<String> names =
        IntStream.range(0, numeric.length)
            .filter(column -> numeric[column])
            .mapToObj(line::cell)
            .toList();
    if (names.isEmpty()) {
      return false;
    }
    boolean years = names.getFirst().matches("(19|20)\\d\\d");
    boolean run =
        names.size() > 1
            && linesAbove == 0
            && isRun(names)
            && (years || names.getFirst().equals("0"));
    boolean unlike =
        below.stream()
            .allMatch(
                row ->
                    IntStream.range(0, numeric.length)
                        .noneMatch(
                            column ->
                                numeric[column]
                                    && row.cell(column)
                                        .matches(years ? "(19|20)\\d\\d" : "-?\\d+")));
    if (run && unlike) {
      throw new InputException(
          name,
          "line "
              + line.number()
              + " may name the columns or be a row of data; pass --header or --no-header");
    }
    return false;
  }

  private static boolean countsRows(List<Sample.Line> lines) {
    return lines.stream().allMatch(line -> line.cell(0).matches("\\d{1,18}"))
        && lines.stream().map(line -> line.cell(0)).distinct().count() == lines.size();
  }

  private static boolean isRun(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        && IntStream.range(1, cells.size())
            .allMatch(
                i -> Integer.parseInt(cells.get(i)) == Integer.parseInt(cells.get(i - 1)) + 1);
  }

  /**
   * Refuses names that do not match the cells below them, as when decimal commas split each number.
   */
  private void refuseIfTwoWays(Sample.Line line) throws InputException {
    if (sample.separator == Records.BLANKS
        || line.numbers() > 0
        || line.cells().size() != line.extent()
        || isHeader(line)) {
      return;
    }
    boolean halves =
        options.separator == null
            && sample.separator == ','
            && sample.width == 2
            && sample.body.stream()
                .allMatch(row -> row.cell(0).matches("-?\\d+") && row.cell(1).matches("\\d*"));
    boolean names =
        line.extent() > 1 && line.cells().stream().noneMatch(cell -> cell.startsWith(" "));
    if (halves || names) {
      throw new InputException(
          name,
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

  List<Sample.Line> data() {
    return sample.lines.subList(first, sample.lines.size());
  }

  Schema schema() {
    List<String> names = new ArrayList<>();
    if (header != null) {
      if (header.cells().size() == sample.width - 1) {
        names.add("");
      }
      IntStream.range(0, header.extent()).mapToObj(header::cell).forEach(names::add);
    } else if (!data().isEmpty() && data().getFirst().comment() != null) {
      List<String> words =
          Records.split(data().getFirst().comment(), sample.separator).stream()
              .map(Spelling::trim)
              .toList();
      if (words.size() == sample.width && words.stream().noneMatch(Spelling::isNumber)) {
        names.addAll(words);
      }
    }
    boolean unnamedFirst =
        names.size() > 1
            && (names.getFirst().isEmpty() || names.getFirst().equals("Unnamed: 0"))
            && !names.get(1).isEmpty();
    while (names.size() < sample.width) {
      names.add("");
    }
    List<Schema.Kind> kinds = new ArrayList<>();
    for (boolean numbers : numericColumns(data(), names.size())) {
      kinds.add(
          kinds.isEmpty() && unnamedFirst
              ? Schema.Kind.INDEX
              : numbers || data().isEmpty() ? Schema.Kind.NUMBERS : Schema.Kind.TEXT);
    }
    return new Schema(names, kinds, header != null, sample.separator);
  }
}
