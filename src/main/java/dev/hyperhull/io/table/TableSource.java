package dev.hyperhull.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.LabelWatch;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a text table, under the layout that its first lines show. */
public final class TableSource implements RowSource {
  private final TableOptions options;
  private final List<String> notes;
  private final Schema schema;
  private final RecordCursor records;
  private final DecimalMark mark;
  private final long firstLine;
  private final long headerLine;
  private final OddLines odd;
  private final List<LabelWatch> labels = new ArrayList<>();
  private final QhullLookalike lookalike;
  private int[] coordinates = {};
  private long rows;
  private boolean damaged;
  private boolean point;

  public static RowSource open(TextInput text, TableOptions options, List<String> notes)
      throws IOException {
    TableSample sample = TableSample.of(text, options.separator());
    if (sample.body.isEmpty()) {
      sample = new TableSample(text, sample.separator, true, true);
    }
    TableLayout layout = new TableLayout(sample, options, notes);
    TableSource table = new TableSource(text, sample, layout, options, notes);
    return table.schema.kinds().contains(Schema.Kind.GEOMETRIES)
        ? new WktColumn(table, layout.data(), notes)
        : table;
  }

  private TableSource(
      TextInput text,
      TableSample sample,
      TableLayout layout,
      TableOptions options,
      List<String> notes) {
    this.options = options;
    this.notes = notes;
    schema = layout.schema();
    firstLine = layout.firstLine();
    headerLine = layout.headerLine();
    mark = new DecimalMark(options.decimalMark(), sample.separator);
    int[] numeric = schema.columns(Schema.Kind.NUMBERS);
    mark.learn(layout.data().stream().flatMap(line -> Arrays.stream(numeric).mapToObj(line::cell)));
    for (int column : options.columns() == null ? schema.columns(Schema.Kind.TEXT) : new int[0]) {
      labels.add(new LabelWatch(column));
    }
    records = new RecordCursor(text, sample.separator, text.skippedLines(), sample.paddedQuotes);
    odd = new OddLines(records, schema, layout.data());
    lookalike =
        new QhullLookalike(
            options.header() == null && !schema.header() ? layout.data() : List.of(), schema);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Schema choose(int[] chosen, boolean labelsToo) {
    coordinates = chosen;
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    boolean afterBlank = false;
    while (records.next()) {
      odd.refuseSwallowedRows();
      boolean hashed = records.comment() != null;
      if (hashed && !odd.takeCommentAsRow(records.line() > headerLine)) {
        continue;
      }
      boolean blank = records.isBlankFrom(0);
      if (!blank && (hashed || records.line() >= firstLine)) {
        if (isRow(afterBlank)) {
          return true;
        }
      } else if (records.line() > headerLine
          && odd.takeAsEmptyRow(coordinates)
          && options.skipIncomplete()) {
        point = false;
        return true;
      }
      afterBlank = blank;
    }
    finish();
    return false;
  }

  /** Takes the record as a row, unless it may be part of a footer. */
  private boolean isRow(boolean afterBlank) throws Refusal {
    boolean footer = odd.mayBeFooter(afterBlank, coordinates);
    if (footer && !options.skipIncomplete()) {
      odd.holdAsFooter();
      return false;
    }
    odd.restoreHeld();
    rows++;
    point = true;
    int count = records.count();
    damaged = count < schema.size() || footer;
    if (damaged
        ? !options.skipIncomplete()
        : count > schema.size() && !records.isBlankFrom(schema.size())) {
      String where =
          damaged
              ? schema.describe(count) + " is missing"
              : "column " + (schema.size() + 1) + " is one too many";
      throw new Refusal(
          place() + " has " + count + " cells and not " + schema.size() + ": " + where + advice());
    }
    for (LabelWatch label : labels) {
      label.see(records.cell(label.column()), this);
    }
    return true;
  }

  private void finish() throws Refusal {
    for (LabelWatch label : labels) {
      if (label.isMostlyNumbers()) {
        throw new Refusal(
            schema.describe(label.column())
                + " starts with text or gaps and goes on with numbers; say with --columns whether"
                + " it is a coordinate");
      }
    }
    notes.addAll(LabelWatch.notes(labels, schema, coordinates));
    lookalike.check(rows, notes);
    notes.addAll(odd.notes(options.skipIncomplete()));
  }

  @Override
  public boolean isPoint() {
    return point;
  }

  @Override
  public String advice() {
    boolean text =
        Arrays.stream(coordinates)
            .mapToObj(records::cell)
            .anyMatch(cell -> !NumberSpelling.isNumber(cell) && !NumberSpelling.isMissing(cell));
    boolean dashes =
        Arrays.stream(coordinates).mapToObj(records::cell).noneMatch(NumberSpelling::isNumber);
    return rows <= 3 && (text || dashes || records.count() != schema.size())
        ? "; if the data start below this line, pass --skip-lines " + records.line()
        : "";
  }

  @Override
  public double number(int column) throws Refusal {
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
        return NumberSpelling.value(plain(column));
      }
    }
    return NumberSpelling.value(plain(column));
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

  private @Nullable String plain(int column) throws Refusal {
    String cell = records.cell(column);
    if (mark.isAmbiguous(cell)) {
      throw new Refusal(
          place()
              + ", "
              + schema.describe(column)
              + ": "
              + Refusal.quote(cell)
              + " reads two ways; pass --decimal point or --decimal comma");
    }
    String plain = mark.plain(cell);
    return plain == null && schema.kinds().get(column) != Schema.Kind.NUMBERS
        ? NumberSpelling.truth(cell)
        : plain;
  }

  @Override
  public String text(int column) {
    return records.cell(column);
  }

  @Override
  public String exact(int column) throws Refusal {
    return Objects.requireNonNull(plain(column));
  }

  @Override
  public String place() {
    return "line " + records.line();
  }
}
