package dev.hyperhull.io;

import dev.hyperhull.PointSet;
import dev.hyperhull.memory.PointStore;
import dev.hyperhull.memory.Rational;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.agrona.CloseHelper;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Reads points from a file or a stream, gzipped or not, whole or in chunks. An ordinary file gives
 * the same points as a clean one, or an {@link InputException} that names the cause.
 *
 * {@snippet :
 * try (Table table = PointReader.read(Path.of("parts.csv"), ReadOptions.defaults())) {
 *   HullResult result = Hyperhull.vertices(table.points(), HullOptions.defaults());
 * }
 * }
 */
public final class PointReader implements Closeable {
  /** About what a cell takes on the heap when it is kept as a fraction. */
  private static final int EXACT_CELL_BYTES = 160;

  /** About what a kept row takes beside its characters. */
  private static final int KEPT_ROW_BYTES = 48;

  private final String name;
  private final ReadOptions options;
  private final Sources opened;
  private final RowSource source;
  private final Schema schema;
  private final List<String> notes;
  private final int[] coordinates;
  private final double[] values;

  private final Suspicions suspicions;
  private long rows;
  private long skipped;
  private @Nullable String firstSkipped;
  private boolean ended;

  private PointReader(Sources opened, ReadOptions options) throws IOException {
    this.opened = opened;
    this.options = options;
    name = opened.name();
    notes = opened.notes();
    source = opened.open();
    schema = source.schema();
    coordinates =
        options.columns == null
            ? numericColumns()
            : ColumnList.resolve(options.columns, name, schema);
    values = new double[coordinates.length];
    suspicions = new Suspicions(schema, coordinates, options.columns == null);
  }

  /** Reads a whole file. */
  public static Table read(Path file, ReadOptions options) throws IOException {
    try (PointReader reader = open(file, options)) {
      return reader.readAll();
    }
  }

  /** Opens a file, and reads as far as its columns. */
  public static PointReader open(Path file, ReadOptions options) throws IOException {
    return open(Sources.of(file, options), options);
  }

  /** Opens a stream, which the reader closes; {@code name} stands for it in messages. */
  public static PointReader open(InputStream in, String name, ReadOptions options)
      throws IOException {
    return open(new Sources(in, null, name, options), options);
  }

  private static PointReader open(Sources opened, ReadOptions options) throws IOException {
    try {
      return new PointReader(opened, options);
    } catch (IOException e) {
      CloseHelper.quietClose(opened);
      throw opened.named(e);
    }
  }

  private int[] numericColumns() throws InputException {
    IntArrayList numeric = new IntArrayList();
    StringJoiner labels = new StringJoiner(", ");
    for (int column = 0; column < schema.size(); column++) {
      if (schema.kinds().get(column) == Schema.Kind.NUMBERS) {
        numeric.addInt(column);
      } else if (labels.length() < 500) {
        labels.add(schema.describe(column));
      }
    }
    if (numeric.isEmpty()) {
      throw new InputException(name, "it has no column of numbers");
    }
    if (labels.length() > 0) {
      notes.add("taken as labels, not as coordinates: " + labels);
    }
    return numeric.toIntArray();
  }

  /** Returns the number of coordinates in a row. */
  public int columns() {
    return coordinates.length;
  }

  /** Returns what the user should know about how the file was read so far, one sentence each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Reads all rows that are left; there must be some. */
  public Table readAll() throws IOException {
    if (source.declaredRows() > options.memoryLimit / Double.BYTES / coordinates.length) {
      throw Limits.outOfMemory(name, options.memoryLimit);
    }
    Table table =
        next(PointStore.MAX_ROWS)
            .orElseThrow(() -> new InputException(name, "it has no more rows"));
    if (!ended) {
      table.close();
      throw new InputException(
          name, "it has more than " + PointStore.MAX_ROWS + " rows; stream it with --memory", true);
    }
    return table;
  }

  /**
   * Reads up to {@code maxPoints} points, numbered from 0 in each chunk; empty at the end. Skipped
   * rows count toward a chunk's numbering, but not toward its size.
   */
  public Optional<Table> next(int maxPoints) throws IOException {
    List<String> kept = new ArrayList<>();
    long bytes = 0;
    int points = 0;
    try (PointSet.Builder builder = PointSet.builder(coordinates.length)) {
      while (!ended && points < maxPoints) {
        if (!source.advance()) {
          finish();
          break;
        }
        points += addRow(builder) ? 1 : 0;
        bytes += (long) coordinates.length * (options.exact ? EXACT_CELL_BYTES : Double.BYTES);
        if (options.keepCells) {
          kept.add(joinedCells());
          bytes += 2 * (KEPT_ROW_BYTES + (long) kept.getLast().length());
        }
        if (bytes > options.memoryLimit) {
          throw Limits.outOfMemory(name, options.memoryLimit);
        }
      }
      return points == 0
          ? Optional.empty()
          : Optional.of(new Table(builder.build(), name, schema, coordinates, kept, notes()));
    } catch (IOException e) {
      throw opened.named(e);
    }
  }

  private boolean addRow(PointSet.Builder builder) throws InputException {
    rows++;
    for (int i = 0; i < values.length; i++) {
      values[i] = source.number(coordinates[i]);
      if (!Double.isFinite(values[i])) {
        skipOrRefuse(coordinates[i]);
        builder.skip();
        return false;
      }
    }
    if (options.exact) {
      builder.addExact(exactRow());
    } else {
      builder.add(values);
    }
    suspicions.see(values, rows);
    return true;
  }

  private String[] exactRow() throws InputException {
    String[] row = new String[values.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = source.exact(coordinates[i]);
      // Short numbers without an exponent are within every limit.
      if (row[i].length() > 100 || row[i].indexOf('e') >= 0 || row[i].indexOf('E') >= 0) {
        try {
          Rational.parse(row[i]);
        } catch (NumberFormatException e) {
          throw new InputException(name, cell(coordinates[i]) + " is refused: " + Rational.LIMITS);
        }
      }
    }
    return row;
  }

  private String cell(int column) {
    return source.place()
        + ", "
        + schema.describe(column)
        + ": "
        + InputException.quote(source.text(column).strip());
  }

  private void skipOrRefuse(int column) throws InputException {
    if (options.skipIncomplete) {
      skipped++;
      firstSkipped = firstSkipped == null ? source.place() : firstSkipped;
      return;
    }
    String problem =
        source.text(column).isBlank()
            ? source.place() + ", " + schema.describe(column) + " is empty"
            : cell(column) + " is not a finite number within 1.8e308";
    throw new InputException(
        name,
        problem + "; mend it, leave the column out with --columns, or pass --skip-incomplete");
  }

  private String joinedCells() {
    StringBuilder joined = new StringBuilder();
    for (int column = 0; column < schema.size(); column++) {
      joined
          .append(column == 0 ? "" : Table.JOINER)
          .append(source.text(column).replace(Table.JOINER, ' '));
    }
    return joined.toString();
  }

  private void finish() throws InputException {
    ended = true;
    if (rows == skipped) {
      throw new InputException(
          name, rows == 0 ? "it has no rows of data" : "all its " + rows + " rows are incomplete");
    }
    if (skipped > 0) {
      notes.add(
          "skipped "
              + skipped
              + " incomplete "
              + (skipped == 1 ? "row" : "rows")
              + ", the first at "
              + firstSkipped);
    }
    notes.addAll(suspicions.warnings());
  }

  @Override
  public void close() throws IOException {
    opened.close();
  }
}
