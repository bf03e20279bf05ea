package dev.hyperhull;

import static dev.hyperhull.cloud.Segments.wholeRows;
import static dev.hyperhull.cloud.Segments.wholeValues;

import dev.hyperhull.cloud.BulkLoader;
import dev.hyperhull.cloud.Layouts;
import dev.hyperhull.cloud.Segments;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.BorrowedRows;
import dev.hyperhull.runtime.memory.HeldPoints;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.Points;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import org.agrona.DirectBuffer;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Points held column-major in native memory, which {@link #close} frees. A set that nobody closes
 * is freed some time after it has become unreachable.
 *
 * <p>Unless it is a {@linkplain #viewOfRowMajor view}, a point set copies its input. It has at
 * least one row and one column, holds only finite numbers, and never changes, so any number of
 * threads may use it. Rows are numbered from 0 in input order. A large array is copied on several
 * threads, which have ended when the call returns. Use after closing throws {@link
 * IllegalStateException}, even in the middle of a search.
 */
public final class PointSet implements AutoCloseable {

  private final HeldPoints store;
  private final Numbering numbering;

  private PointSet(HeldPoints store, Numbering numbering) {
    this.store = store;
    this.numbering = numbering;
  }

  /**
   * Copies an array of rows.
   *
   * @throws IllegalArgumentException if it is empty or ragged, or holds NaN or an infinity
   */
  public static PointSet of(double[][] rows) {
    int columns = rows.length == 0 ? 1 : rows[0].length;
    return copy(
        Numbering.all(rows.length),
        columns,
        Layouts.of(rows, columns),
        () -> true,
        row -> rows[row].length);
  }

  /** Copies an array of rows, each float as its exact value. */
  public static PointSet of(float[][] rows) {
    int columns = rows.length == 0 ? 1 : rows[0].length;
    return copy(
        Numbering.all(rows.length),
        columns,
        Layouts.of(rows, columns),
        () -> true,
        row -> rows[row].length);
  }

  /** Copies rows that lie one after another. */
  public static PointSet ofRowMajor(double[] cells, int columns) {
    return copy(
        wholeRows(cells.length, columns), columns, Layouts.of(cells, columns, 1), () -> true);
  }

  /** Copies rows that lie one after another, each float as its exact value. */
  public static PointSet ofRowMajor(float[] cells, int columns) {
    return copy(
        wholeRows(cells.length, columns), columns, Layouts.of(cells, columns, 1), () -> true);
  }

  /** Copies the whole buffer as rows of float64 values in the given byte order. */
  public static PointSet ofRowMajor(DirectBuffer buffer, int columns, ByteOrder order) {
    int rows = wholeRows(wholeValues(buffer.capacity(), Double.BYTES), columns);
    return copy(rows, columns, Layouts.of(buffer, columns, order), () -> true);
  }

  /**
   * Copies the whole segment as rows of native-order float64 values, as a NumPy array or a mapped
   * file holds them. A segment over a {@code float[]} is read as float32. Native memory has no
   * type, so float32 there needs {@link #ofFloatRowMajor}.
   */
  public static PointSet ofRowMajor(MemorySegment cells, int columns) {
    return copy(cells, columns, Segments.isOverFloats(cells));
  }

  /**
   * As {@link #ofRowMajor(MemorySegment, int)}, but may read native memory in place. In up to four
   * columns the copy takes longer than the search. The cells must not change until the set is
   * closed, and closing does not end a search that has begun.
   */
  public static PointSet viewOfRowMajor(MemorySegment cells, int columns) {
    int rows = wholeRows(cells.byteSize() / Double.BYTES, columns);
    if (rows > 0
        && cells.byteSize() % Double.BYTES == 0
        && BorrowedRows.suits(cells, columns)
        && Layouts.areShared(cells)) {
      BorrowedRows borrowed = new BorrowedRows(cells, columns);
      if (BulkLoader.survey(borrowed)) {
        return new PointSet(borrowed, Numbering.all(rows));
      }
    }
    return ofRowMajor(cells, columns);
  }

  /** Copies the whole segment as rows of native-order float32 values. */
  public static PointSet ofFloatRowMajor(MemorySegment cells, int columns) {
    return copy(cells, columns, true);
  }

  /** Copies columns that lie one after another. */
  public static PointSet ofColumnMajor(double[] cells, int columns) {
    int rows = wholeRows(cells.length, columns);
    return copy(rows, columns, Layouts.of(cells, 1, rows), () -> true);
  }

  /** Copies columns that lie one after another, each float as its exact value. */
  public static PointSet ofColumnMajor(float[] cells, int columns) {
    int rows = wholeRows(cells.length, columns);
    return copy(rows, columns, Layouts.of(cells, 1, rows), () -> true);
  }

  /**
   * Copies one segment of native-order float64 values for each column. A segment over a {@code
   * float[]} is read as float32. Native memory has no type, so float32 there needs {@link
   * #ofFloatColumns}. Arrow columns that may hold a null need their bitmaps too.
   *
   * @throws IllegalArgumentException for segments of unequal size, or over arrays of whole numbers
   */
  public static PointSet ofColumns(MemorySegment... columns) {
    return ofColumns(columns, new MemorySegment[columns.length]);
  }

  /**
   * The same with a validity bitmap for each column, as Arrow holds them: bit {@code i % 8} of byte
   * {@code i / 8} is 0 if row i is null. Such a row is {@linkplain #hasRow skipped}. A column with
   * no nulls may have an empty bitmap, such as {@link MemorySegment#NULL}.
   */
  public static PointSet ofColumns(MemorySegment[] columns, MemorySegment[] validity) {
    return copy(columns, validity, Arrays.stream(columns).anyMatch(Segments::isOverFloats));
  }

  /** Copies one segment of native-order float32 values for each column. */
  public static PointSet ofFloatColumns(MemorySegment... columns) {
    return copy(columns, new MemorySegment[columns.length], true);
  }

  /** The same with {@linkplain #ofColumns(MemorySegment[], MemorySegment[]) validity bitmaps}. */
  public static PointSet ofFloatColumns(MemorySegment[] columns, MemorySegment[] validity) {
    return copy(columns, validity, true);
  }

  private static PointSet copy(MemorySegment[] columns, MemorySegment[] validity, boolean floats) {
    if (validity.length != columns.length) {
      throw new IllegalArgumentException(
          "there are " + validity.length + " bitmaps for " + columns.length + " columns");
    }
    long values =
        wholeValues(Segments.bytesOfEach(columns, floats), floats ? Float.BYTES : Double.BYTES);
    Numbering valid = Segments.validRows(validity, wholeRows(values, 1));
    BulkLoader.Source source = Layouts.skipping(Layouts.ofColumns(columns, floats), valid);
    return copy(
        valid, columns.length, source, () -> Layouts.areShared(columns), _ -> columns.length);
  }

  /** Starts a point set that takes one row at a time. */
  public static Builder builder(int columns) {
    return new Builder(columns);
  }

  private static PointSet copy(MemorySegment cells, int columns, boolean floats) {
    Segments.requireType(cells, floats, "the segment");
    int rows =
        wholeRows(wholeValues(cells.byteSize(), floats ? Float.BYTES : Double.BYTES), columns);
    return copy(
        rows, columns, Layouts.ofRows(cells, columns, floats), () -> Layouts.areShared(cells));
  }

  private static PointSet copy(
      int rows, int columns, BulkLoader.Source source, BooleanSupplier shared) {
    return copy(Numbering.all(rows), columns, source, shared, _ -> columns);
  }

  private static PointSet copy(
      Numbering numbering,
      int columns,
      BulkLoader.Source source,
      BooleanSupplier shared,
      IntUnaryOperator lengths) {
    int rows = numbering.held();
    requireSome(columns, "column");
    requireSome(rows, "row");
    PointStore store = BulkLoader.load(rows, columns, source, shared);
    if (store != null) {
      return new PointSet(store, numbering);
    }
    int row = BulkLoader.firstBadRow(rows, columns, source);
    if (row < rows) {
      double[] values = new double[lengths.applyAsInt(row)];
      for (int column = 0; values.length == columns && column < columns; column++) {
        source.readColumn(column, row, 1, values, column);
      }
      requireFinite(values, columns, "row " + numbering.number(row));
    }
    throw new IllegalArgumentException("the cells changed while they were copied");
  }

  private static void requireSome(int count, String what) {
    if (count < 1) {
      throw new IllegalArgumentException("a point set needs at least one " + what);
    }
  }

  /** Returns the number of rows, {@linkplain Builder#skip skipped} ones included. */
  public int rows() {
    return numbering.total();
  }

  /** Returns the number of columns, which is the dimension of the space. */
  public int columns() {
    return store.columns();
  }

  /** Returns whether a row holds a point, which it does unless it was skipped. */
  public boolean hasRow(int row) {
    return numbering.index(Objects.checkIndex(row, rows())) >= 0;
  }

  /** Returns a copy of a row's float64 values. */
  public double[] row(int row) {
    double[] values = new double[columns()];
    points().readRow(index(row), values, 0);
    return values;
  }

  /** Returns a cell's exact value as an integer or as {@code p/q} in lowest terms. */
  public String fraction(int row, int column) {
    return points().exact(index(row), Objects.checkIndex(column, columns())).toString();
  }

  private int index(int row) {
    if (!hasRow(row)) {
      throw new IllegalArgumentException("row " + row + " was skipped");
    }
    return numbering.index(row);
  }

  Points points() {
    if (!store.isOpen()) {
      throw new IllegalStateException("the point set is closed");
    }
    return store;
  }

  Numbering numbering() {
    return numbering;
  }

  /** Frees the native memory. Closing again does nothing. */
  @Override
  public void close() {
    store.close();
  }

  @Override
  public String toString() {
    return rows() + " rows of " + columns() + " columns";
  }

  static void requireFinite(double[] values, int columns, String what) {
    String fault = fault(values, columns);
    if (fault != null) {
      throw new IllegalArgumentException(what + (values.length == columns ? ", " : " ") + fault);
    }
  }

  /** What is wrong with a row's length or with one of its values; null if nothing is. */
  static @Nullable String fault(double[] values, int columns) {
    if (values.length != columns) {
      return "has " + values.length + " values, expected " + columns;
    }
    for (int column = 0; column < columns; column++) {
      if (!Double.isFinite(values[column])) {
        return "column " + column + " is " + values[column];
      }
    }
    return null;
  }

  /**
   * Writes rows straight to native memory, from one thread. Closing it frees that memory unless
   * {@link #build} has handed it on.
   */
  public static final class Builder implements AutoCloseable {
    private final PointStore store;
    private final IntArrayList skipped = new IntArrayList();
    private boolean done;

    private Builder(int columns) {
      requireSome(columns, "column");
      store = new PointStore(columns);
    }

    /** Adds a row of finite values. */
    public Builder add(double... row) {
      requireUnfinished();
      boolean fit = row.length == store.columns();
      for (double value : row) {
        fit &= Math.abs(value) <= Double.MAX_VALUE;
      }
      if (!fit) {
        requireFinite(row, store.columns(), "row " + rows());
      }
      store.append(row, 0);
      return this;
    }

    /**
     * Adds rows of finite values that lie one after another: all of them, or none if one is
     * refused.
     */
    public Builder addRows(double[] cells) {
      requireUnfinished();
      int columns = store.columns();
      int row = Vectors.firstNotFinite(cells, 0, cells.length) / columns;
      if (row < wholeRows(cells.length, columns)) {
        requireFinite(
            Arrays.copyOfRange(cells, row * columns, (row + 1) * columns),
            columns,
            "row " + (rows() + (long) row));
      }
      store.appendRows(cells);
      return this;
    }

    /**
     * Adds a row of numbers as they are written: decimals such as {@code 0.1} and {@code -2.5e-30},
     * integers of any size, or {@code p/q}. {@linkplain HullOptions.Builder#exact Exact} searches
     * use those values, and all else the nearest float64.
     *
     * @throws IllegalArgumentException for other text, for more than 5,000 digits or an exponent
     *     past that, and for a magnitude past float64's
     */
    public Builder addExact(String... row) {
      Rational[] exact = new Rational[row.length];
      double[] nearest = new double[row.length];
      for (int column = 0; column < row.length; column++) {
        try {
          exact[column] = Rational.parse(row[column]);
        } catch (NumberFormatException e) {
          throw new IllegalArgumentException(
              "row " + rows() + ", column " + column + " is not an exact number: " + e.getMessage(),
              e);
        }
        nearest[column] = exact[column].toDouble();
      }
      add(nearest);
      for (int column = 0; column < row.length; column++) {
        if (!exact[column].equals(Rational.of(nearest[column]))) {
          store.refineLast(column, exact[column]);
        }
      }
      return this;
    }

    /** Uses up a row number without adding a point, so that later rows keep their numbers. */
    public Builder skip() {
      requireUnfinished();
      skipped.addInt(rows());
      return this;
    }

    /** Returns the rows so far, skipped ones included. */
    public int rows() {
      return Math.addExact(store.rows(), skipped.size());
    }

    /** Returns the point set, which the caller must close. */
    public PointSet build() {
      requireUnfinished();
      requireSome(store.rows(), "row");
      PointSet points =
          new PointSet(store.seal(), new Numbering(store.rows(), skipped.toIntArray()));
      done = true;
      return points;
    }

    private void requireUnfinished() {
      if (done) {
        throw new IllegalStateException("the builder has been built or closed");
      }
    }

    @Override
    public void close() {
      if (!done) {
        done = true;
        store.close();
      }
    }
  }
}
