package dev.hyperhull.io;

import dev.hyperhull.PointSet;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.io.review.RowReview;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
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

  /** Progress is reported after about this many numbers, which take some milliseconds. */
  private static final int CELLS_PER_REPORT = 1 << 16;

  private final String name;
  private final ReadOptions options;
  private final SourceOpener opened;
  private final RowSource source;
  private final Schema schema;
  private final List<String> notes;
  private final int[] coordinates;
  private final double[] values;

  /** By coordinate, the sign of the ray that the file has given so far, or 0. */
  private final int[] rays;

  private final RowReview review;

  /** Whether a row is wanted whole, and for nothing but its float64 values. */
  private final boolean inBulk;

  /**
   * The rows without a point since the last row with one. They take numbers only if a row follows.
   */
  private int gaps;

  private long rows;
  private long nextReport;
  private long skipped;
  private @Nullable String firstSkipped;
  private boolean ended;

  private PointReader(SourceOpener opened, ReadOptions options) throws IOException {
    this.opened = opened;
    this.options = options;
    name = opened.name();
    notes = opened.notes();
    ColumnChoice choice = ColumnChoice.of(opened, options);
    source = choice.source();
    schema = choice.schema();
    coordinates = choice.coordinates();
    values = new double[coordinates.length];
    rays = new int[coordinates.length];
    inBulk =
        !options.exact
            && !options.keepCells
            && Arrays.equals(coordinates, RowLists.upTo(schema.size()));
    review = new RowReview(source, coordinates, options.columns == null);
  }

  /** Reads a whole file, or a folder of Parquet parts. */
  public static Table read(Path file, ReadOptions options) throws IOException {
    try (PointReader reader = open(file, options)) {
      return reader.readAll();
    }
  }

  /** Opens a file, and reads as far as its columns. */
  public static PointReader open(Path file, ReadOptions options) throws IOException {
    return open(SourceOpener.of(file, options), options);
  }

  /** Opens a stream, which the reader closes; {@code name} stands for it in messages. */
  public static PointReader open(InputStream in, String name, ReadOptions options)
      throws IOException {
    return open(new SourceOpener(in, null, name, options), options);
  }

  private static PointReader open(SourceOpener opened, ReadOptions options) throws IOException {
    try {
      return new PointReader(opened, options);
    } catch (IOException e) {
      CloseHelper.quietClose(opened);
      throw opened.named(e);
    } catch (NoClassDefFoundError e) {
      CloseHelper.quietClose(opened);
      throw opened.named(e);
    }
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
      throw opened.named(Limits.outOfMemory(options.memoryLimit));
    }
    Table table =
        next(PointStore.MAX_ROWS)
            .orElseThrow(() -> opened.named(new Refusal("it has no more rows")));
    if (!ended) {
      table.close();
      throw opened.named(Refusal.forMemory("it has more than " + PointStore.MAX_ROWS + " rows"));
    }
    return table;
  }

  /**
   * Reads up to {@code maxPoints} points, numbered from 0 in each chunk; empty at the end. Skipped
   * rows count toward a chunk's numbering, but not toward its size.
   */
  public Optional<Table> next(int maxPoints) throws IOException {
    List<String> kept = new ArrayList<>();
    IntStream.Builder empty = IntStream.builder();
    long bytes = 0;
    int points = 0;
    try (PointSet.Builder builder = PointSet.builder(coordinates.length)) {
      while (!ended && points < maxPoints) {
        if (!source.advance()) {
          finish();
          break;
        }
        int bad = source.isPoint() ? readValues() : -1;
        if (!source.isPoint() || (bad < 0 && isTotal())) {
          gaps = Math.addExact(gaps, 1);
          continue;
        }
        for (; gaps > 0; gaps--) {
          empty.add(builder.rows());
          builder.skip();
          if (options.keepCells) {
            kept.add(String.valueOf(Table.JOINER).repeat(schema.size()));
          }
        }
        points += addRow(builder, bad) ? 1 : 0;
        int more = inBulk && review.isDone() ? addRows(builder, maxPoints - points) : 0;
        points += more;
        bytes +=
            (1L + more) * coordinates.length * (options.exact ? EXACT_CELL_BYTES : Double.BYTES);
        if (options.keepCells) {
          kept.add(joinedCells());
          bytes += 2 * (KEPT_ROW_BYTES + (long) kept.getLast().length());
        }
        if (bytes > options.memoryLimit) {
          throw Limits.outOfMemory(options.memoryLimit);
        }
      }
      return points == 0
          ? Optional.empty()
          : Optional.of(
              new Table(
                  builder.build(),
                  name,
                  schema,
                  coordinates,
                  rays,
                  empty.build().toArray(),
                  kept,
                  notes()));
    } catch (IOException e) {
      throw opened.named(e);
    } catch (NoClassDefFoundError e) {
      throw opened.named(e);
    }
  }

  /** Reads the row's coordinates; returns the first column that has no finite number, or -1. */
  private int readValues() throws Refusal {
    for (int i = 0; i < values.length; i++) {
      values[i] = source.number(coordinates[i]);
      if (!Double.isFinite(values[i])) {
        return coordinates[i];
      }
    }
    return -1;
  }

  private boolean isTotal() {
    boolean total = review.isLabelledTotal(values);
    if (total) {
      notes.add("passed over " + source.place() + ", which is the total of the rows above it");
    }
    return total;
  }

  private boolean addRow(PointSet.Builder builder, int badColumn) throws Refusal {
    if (++rows >= nextReport && options.progress != null) {
      report(options.progress);
    }
    if (badColumn >= 0) {
      skipOrRefuse(badColumn);
      builder.skip();
      return false;
    }
    if (options.exact) {
      builder.addExact(exactRow());
    } else {
      builder.add(values);
    }
    review.see(values);
    return true;
  }

  private int addRows(PointSet.Builder builder, int most) {
    double[] cells = source.takeRows(most);
    if (cells.length > 0) {
      builder.addRows(cells);
      rows += cells.length / values.length;
    }
    return cells.length / values.length;
  }

  private void report(ProgressListener listener) {
    nextReport = rows + Math.ceilDiv(CELLS_PER_REPORT, values.length);
    boolean byRows = source.declaredRows() >= rows;
    listener.onProgress(
        "reading",
        byRows ? rows : opened.bytesRead(),
        byRows ? source.declaredRows() : opened.bytesInAll());
  }

  private String[] exactRow() throws Refusal {
    String[] row = new String[values.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = source.exact(coordinates[i]);
      // Short numbers without an exponent are within every limit.
      if (row[i].length() > 100 || row[i].indexOf('e') >= 0 || row[i].indexOf('E') >= 0) {
        try {
          Rational.parse(row[i]);
        } catch (NumberFormatException e) {
          throw new Refusal(cell(coordinates[i]) + " is refused: " + Rational.LIMITS);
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
        + Refusal.quote(source.text(column).strip());
  }

  private void skipOrRefuse(int column) throws Refusal {
    if (options.skipIncomplete) {
      skipped++;
      firstSkipped = firstSkipped == null ? source.place() : firstSkipped;
      return;
    }
    String text = source.text(column);
    String problem;
    if (text.isBlank()) {
      problem = source.place() + ", " + schema.describe(column) + " is empty";
    } else if (NumberSpelling.isInfinite(text) || NumberSpelling.isNumber(text)) {
      problem = cell(column) + " is not a finite number within 1.8e308";
    } else {
      problem =
          cell(column)
              + (NumberSpelling.isMissing(text) ? " marks a missing value" : " is not a number");
    }
    throw new Refusal(
        problem
            + "; mend it, leave the column out with --columns, or pass --skip-incomplete"
            + source.advice());
  }

  private String joinedCells() {
    StringBuilder joined = new StringBuilder();
    for (int column = 0; column < schema.size(); column++) {
      joined
          .append(column == 0 ? "" : Table.JOINER)
          .append(source.text(column).replace(Table.JOINER, ' '));
    }
    return joined.append(Table.JOINER).append(source.place()).toString();
  }

  private void finish() throws Refusal {
    ended = true;
    if (rows == skipped) {
      throw new Refusal(
          rows == 0 ? "it has no rows of data" : "all its " + rows + " rows are incomplete");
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
    notes.addAll(review.warnings());
    Arrays.setAll(rays, i -> source.ray(coordinates[i]));
    if (Arrays.stream(rays).anyMatch(sign -> sign != 0)) {
      notes.add("its rays along the axes make it a frontier");
    }
  }

  @Override
  public void close() throws IOException {
    opened.close();
  }
}
