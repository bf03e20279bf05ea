package dev.hyperhull.io.json;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.LabelWatch;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points in JSON: arrays of numbers, or records whose members are numbers, vectors and labels. */
public final class JsonSource implements RowSource {
  /** The columns are those of the first rows, up to this many rows or values. */
  private static final int SAMPLE_ROWS = 200;

  private static final int SAMPLE_VALUES = 100_000;

  private final JsonRows rows;
  private final Deque<JsonRows.Row> ahead = new ArrayDeque<>();
  private final Map<String, Integer> columnOf = new LinkedHashMap<>();
  private final boolean records;
  private final boolean guessed;
  private final List<String> notes;
  private final List<LabelWatch> labels = new ArrayList<>();
  private Schema schema;
  private int[] coordinates = {};

  /** By column of the file, the length of its vectors if they are chosen, and else 0. */
  private int[] widths = {};

  private JsonCell[] cells = {};
  private long row = -1;
  private long line;

  /**
   * Reads as far as the columns.
   *
   * @param byLine whether the file's name says that it is JSON Lines
   * @param columns the list in which the user names the coordinates, if there is one
   */
  public JsonSource(TextInput text, boolean byLine, @Nullable String columns, List<String> notes)
      throws IOException {
    guessed = columns == null;
    this.notes = notes;
    rows = new JsonRows(text, byLine);
    JsonRows.Row first = rows.next();
    if (first == null) {
      throw new Refusal("it has no rows of data");
    }
    JsonShapes.refuseIfNoPoints(first, rows.isLone());
    records = !first.names().isEmpty();
    JsonFrame frame = records && rows.isLone() ? JsonFrame.of(first, rows.outerNames()) : null;
    if (frame == null && rows.isLone()) {
      JsonShapes.refuseIfNoPoint(first);
    }
    List<String> names = List.of();
    if (frame != null) {
      ahead.addAll(frame.rows());
      notes.addAll(frame.note().isEmpty() ? List.of() : List.of(frame.note()));
    } else if (!records && rows.isLone()) {
      first
          .cells()
          .forEach(cell -> ahead.add(new JsonRows.Row(first.line(), List.of(), List.of(cell))));
    } else if (!records
        && first.cells().stream()
            .allMatch(
                cell -> cell instanceof JsonCell.Text && !NumberSpelling.isNumber(cell.text()))
        && !first.cells().contains(JsonCell.Text.MISSING)) {
      names = first.cells().stream().map(JsonCell::text).toList();
    } else {
      ahead.add(first);
    }
    sample(
        !records
            && rows.isWrapped()
            && names.isEmpty()
            && rows.columnNames().isEmpty()
            && columns != null
            && !columns.matches("[-\\d, ]*"));
    names = names.isEmpty() ? rows.columnNames() : names;
    int width =
        records
            ? columnOf.size()
            : ahead.stream().mapToInt(one -> one.cells().size()).max().orElse(0);
    if (width > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    boolean named = records || names.size() == width;
    names =
        records ? List.copyOf(columnOf.keySet()) : named ? names : Collections.nCopies(width, "");
    List<Schema.Kind> kinds = new ArrayList<>(kinds(width));
    for (String key : frame != null && frame.indexed() ? List.of("") : rows.keyNames()) {
      if (columnOf.containsKey(key)) {
        kinds.set(columnOf.get(key), Schema.Kind.INDEX);
      }
    }
    schema = new Schema(names, kinds, named, ',');
  }

  /**
   * Reads ahead; {@code all} the way, if the names that the user has given can only follow the
   * rows.
   */
  private void sample(boolean all) throws IOException {
    for (long values = 0; all || (ahead.size() < SAMPLE_ROWS && values < SAMPLE_VALUES); ) {
      if (all && values > Json.MOST_HELD) {
        throw Json.tooMuchHeld();
      }
      JsonRows.Row next = rows.next();
      if (next == null) {
        break;
      }
      ahead.add(next);
      values +=
          next.cells().stream()
              .mapToInt(
                  cell -> cell instanceof JsonCell.Vector vector ? vector.entries().size() : 1)
              .sum();
    }
    ahead.forEach(one -> one.names().forEach(name -> columnOf.putIfAbsent(name, columnOf.size())));
  }

  /** As in a table, a column holds numbers if a third or more of its values are numbers. */
  private List<Schema.Kind> kinds(int width) throws Refusal {
    int[] numbers = new int[width];
    int[] vectors = new int[width];
    int[] words = new int[width];
    for (JsonRows.Row one : ahead) {
      JsonCell[] placed = place(one, width);
      for (int column = 0; column < width; column++) {
        int[] tally =
            placed[column] instanceof JsonCell.Numeral
                ? numbers
                : placed[column] instanceof JsonCell.Vector ? vectors : words;
        tally[column] += placed[column].equals(JsonCell.Text.MISSING) ? 0 : 1;
      }
    }
    return IntStream.range(0, width)
        .mapToObj(
            j ->
                vectors[j] > numbers[j] + words[j]
                    ? Schema.Kind.VECTORS
                    : numbers[j] > 0 && 2 * numbers[j] >= words[j]
                        ? Schema.Kind.NUMBERS
                        : Schema.Kind.TEXT)
        .toList();
  }

  /** A row's cells by column of the file. */
  private JsonCell[] place(JsonRows.Row one, int width) throws Refusal {
    JsonCell[] placed = new JsonCell[width];
    Arrays.fill(placed, JsonCell.Text.MISSING);
    if (one.cells().isEmpty()
        || (one.names().isEmpty() && one.cells().equals(List.of(JsonCell.Text.MISSING)))) {
      return placed;
    }
    if (records == one.names().isEmpty() || (!records && one.cells().size() > width)) {
      throw new Refusal(
          "line "
              + one.line()
              + " has a row that is not "
              + (records ? "a record" : "an array of " + width + " values")
              + ", as the first rows are");
    }
    for (int i = 0; i < one.cells().size(); i++) {
      int column = records ? columnOf.getOrDefault(one.names().get(i), -1) : i;
      if (column >= 0) {
        placed[column] = one.cells().get(i);
      } else if (guessed && !(one.cells().get(i) instanceof JsonCell.Text)) {
        throw new Refusal(
            "line "
                + one.line()
                + " has numbers under "
                + Refusal.quote(one.names().get(i))
                + ", which the first rows lack; name the coordinates with --columns");
      }
    }
    return placed;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Schema choose(int[] chosen, boolean labelsToo) throws Refusal {
    widths = new int[schema.size()];
    for (JsonRows.Row one : ahead.reversed()) {
      JsonCell[] placed = place(one, widths.length);
      for (int column : chosen) {
        if (schema.kinds().get(column) == Schema.Kind.VECTORS
            && placed[column] instanceof JsonCell.Vector vector) {
          widths[column] = vector.entries().size();
        }
      }
    }
    schema = schema.spread(widths);
    coordinates = schema.from(chosen);
    cells = new JsonCell[schema.size()];
    for (int column : guessed ? schema.columns(Schema.Kind.TEXT) : new int[0]) {
      labels.add(new LabelWatch(column));
    }
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    JsonRows.Row one = ahead.isEmpty() ? rows.next() : ahead.remove();
    if (one == null) {
      notes.addAll(LabelWatch.notes(labels, schema, coordinates));
      return false;
    }
    row++;
    line = one.line();
    JsonCell[] placed = place(one, widths.length);
    for (int column = 0, at = 0; column < placed.length; at += Math.max(1, widths[column++])) {
      if (widths[column] > 0 && placed[column] instanceof JsonCell.Vector(List<JsonCell> entries)) {
        if (entries.size() != widths[column]) {
          throw schema.file().otherLength(place(), column, entries.size(), widths[column]);
        }
        System.arraycopy(entries.toArray(JsonCell[]::new), 0, cells, at, entries.size());
      } else if (widths[column] > 0) {
        Arrays.fill(cells, at, at + widths[column], JsonCell.Text.MISSING);
      } else {
        cells[at] = placed[column];
      }
    }
    labels.forEach(label -> label.see(text(label.column()), this));
    return true;
  }

  private @Nullable String plain(int column) {
    return NumberSpelling.plainOrTruth(cells[column].text());
  }

  @Override
  public double number(int column) {
    return NumberSpelling.value(plain(column));
  }

  @Override
  public String text(int column) {
    return cells[column].text();
  }

  @Override
  public String exact(int column) {
    return Objects.requireNonNull(plain(column));
  }

  @Override
  public String place() {
    return "row " + row + " (line " + line + ")";
  }
}
