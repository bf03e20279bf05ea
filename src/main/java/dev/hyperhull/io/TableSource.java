package dev.hyperhull.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a text table, under the layout that its first lines show. */
final class TableSource implements RowSource {
  private final String name;
  private final ReadOptions options;
  private final Schema schema;
  private final Records records;
  private final DecimalMark mark;
  private final long firstLine;

  /** The columns taken for labels, and by how much numbers outweigh words in each so far. */
  private final int[] labels;

  private final long[] balance;
  private boolean damaged;

  TableSource(TextInput text, ReadOptions options, String name, List<String> notes)
      throws IOException {
    this.name = name;
    this.options = options;
    Sample sample = Sample.of(text, options.separator, name);
    TableLayout layout = new TableLayout(sample, options, name, notes);
    schema = layout.schema();
    firstLine = layout.firstLine();
    mark = new DecimalMark(options.decimalMark, sample.separator);
    mark.learn(
        layout.data().stream()
            .flatMap(
                line ->
                    IntStream.range(0, schema.size())
                        .filter(column -> schema.kinds().get(column) == Schema.Kind.NUMBERS)
                        .mapToObj(line::cell)));
    labels =
        IntStream.range(0, schema.size())
            .filter(
                column -> options.columns == null && schema.kinds().get(column) == Schema.Kind.TEXT)
            .toArray();
    balance = new long[labels.length];
    records = new Records(text, sample.separator, text.skippedLines(), name);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    while (records.next()) {
      String comment = records.comment();
      if (comment == null
          ? records.line() >= firstLine && !records.isBlankFrom(0)
          : isRowAfterAll(comment)) {
        checkWidth();
        weighLabels();
        return true;
      }
    }
    for (int i = 0; i < labels.length; i++) {
      if (balance[i] > 0) {
        throw new InputException(
            name,
            schema.describe(labels[i])
                + " starts with text or gaps and goes on with numbers; say with --columns whether"
                + " it is a coordinate");
      }
    }
    return false;
  }

  /** A line that starts with a label such as #12, or with a spreadsheet's #N/A, is no comment. */
  private boolean isRowAfterAll(String comment) {
    boolean label = schema.kinds().getFirst() != Schema.Kind.NUMBERS && !comment.startsWith(" ");
    if (!label && !Spelling.isSpreadsheetError("#" + comment)) {
      return false;
    }
    List<String> cells = new ArrayList<>(Records.split("x" + comment, schema.separator()));
    if (cells.size() != schema.size() || (label && cells.stream().noneMatch(Spelling::isNumber))) {
      return false;
    }
    cells.set(0, "#" + cells.getFirst().substring(1));
    records.set(cells);
    return true;
  }

  private void checkWidth() throws InputException {
    int count = records.count();
    damaged = count < schema.size();
    if (count == schema.size()
        || (damaged ? options.skipIncomplete : records.isBlankFrom(schema.size()))) {
      return;
    }
    String where =
        damaged
            ? schema.describe(count) + " is missing"
            : "column " + (schema.size() + 1) + " is one too many";
    throw new InputException(
        name, place() + " has " + count + " cells and not " + schema.size() + ": " + where);
  }

  private void weighLabels() throws InputException {
    for (int i = 0; i < labels.length; i++) {
      String cell = records.cell(labels[i]);
      balance[i] += Spelling.isNumber(cell) ? 1 : Spelling.isMissing(cell) ? 0 : -1;
      if (cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeRow)) {
        throw new InputException(
            name,
            place()
                + ", "
                + schema.describe(labels[i])
                + " opens a quote that swallows the rows below it");
      }
    }
  }

  private boolean looksLikeRow(String line) {
    List<String> cells = Records.split(line, schema.separator());
    return cells.size() == schema.size() && cells.stream().anyMatch(Spelling::isNumber);
  }

  @Override
  public double number(int column) throws InputException {
    if (damaged) {
      return Double.NaN;
    }
    char[] chars = records.chars();
    int start = records.start(column);
    int size = records.end(column) - start;
    if (size > 0 && isBare(chars, start, size)) {
      try {
        return JavaDoubleParser.parseDouble(chars, start, size);
      } catch (NumberFormatException e) {
        return Spelling.value(plain(column));
      }
    }
    return Spelling.value(plain(column));
  }

  /**
   * Whether the parser may take a cell as it is. It would also take hexadecimal and a closing d or
   * f.
   */
  private boolean isBare(char[] chars, int start, int size) {
    char last = chars[start + size - 1];
    if (last < '0' || last > '9' || chars[start] <= ' ') {
      return false;
    }
    if (mark.isPoint()) {
      return size < 4 || ((chars[start + 1] | ' ') != 'x' && (chars[start + 2] | ' ') != 'x');
    }
    for (int at = chars[start] == '-' ? start + 1 : start; at < start + size; at++) {
      if (chars[at] < '0' || chars[at] > '9') {
        return false;
      }
    }
    return true;
  }

  private @Nullable String plain(int column) throws InputException {
    String cell = records.cell(column);
    if (mark.isAmbiguous(cell)) {
      throw new InputException(
          name,
          place()
              + ", "
              + schema.describe(column)
              + ": "
              + InputException.quote(cell)
              + " reads two ways; pass --decimal point or --decimal comma");
    }
    return mark.plain(cell);
  }

  @Override
  public String text(int column) {
    return records.cell(column);
  }

  @Override
  public String exact(int column) throws InputException {
    return Objects.requireNonNull(plain(column));
  }

  @Override
  public String place() {
    return "line " + records.line();
  }
}
