package dev.hyperhull.bridge;

import static dev.hyperhull.tuning.FacetTuning.SMALL_ROWS;

import dev.hyperhull.Blend;
import dev.hyperhull.PointSet;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * An array in a message, in the machine's byte order and row by row.
 *
 * @param type the letter that NumPy has for its entries
 * @param columns 0 for a list
 */
record Value(char type, long rows, long columns, MemorySegment data) {
  static final char DOUBLES = 'd';
  static final char LONGS = 'q';
  static final char INTS = 'i';
  static final char BYTES = 'B';

  static long bytes(char type, long rows, long columns) {
    return rows
        * Math.max(1, columns)
        * (type == BYTES ? 1 : type == INTS ? Integer.BYTES : Long.BYTES);
  }

  static Value of(double... list) {
    return new Value(DOUBLES, list.length, 0, MemorySegment.ofArray(list));
  }

  static Value of(long[] list) {
    return new Value(LONGS, list.length, 0, MemorySegment.ofArray(list));
  }

  static Value of(int[] list) {
    return new Value(INTS, list.length, 0, MemorySegment.ofArray(list));
  }

  static Value of(byte[] list) {
    return new Value(BYTES, list.length, 0, MemorySegment.ofArray(list));
  }

  static Value of(boolean[] list) {
    byte[] bytes = new byte[list.length];
    for (int i = 0; i < list.length; i++) {
      bytes[i] = (byte) (list[i] ? 1 : 0);
    }
    return of(bytes);
  }

  static Value of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  static Value table(int rows, int columns, IntFunction<double[]> row) {
    double[] cells = new double[Math.multiplyExact(rows, columns)];
    for (int i = 0; i < rows; i++) {
      System.arraycopy(row.apply(i), 0, cells, i * columns, columns);
    }
    return of(cells).inColumns(columns);
  }

  /** Lists of unequal lengths: where each starts and the last ends, and then their entries. */
  static List<Value> lists(int count, IntFunction<int[]> list) {
    int[] starts = new int[count + 1];
    IntStream.Builder entries = IntStream.builder();
    for (int i = 0; i < count; i++) {
      int[] own = list.apply(i);
      starts[i + 1] = starts[i] + own.length;
      Arrays.stream(own).forEach(entries);
    }
    return List.of(of(starts), of(entries.build().toArray()));
  }

  /** The same for blends, with their weights last. */
  static List<Value> blends(int count, IntFunction<Blend> blend) {
    long[] starts = new long[count + 1];
    LongStream.Builder rows = LongStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      Blend own = blend.apply(i);
      starts[i + 1] = starts[i] + own.size();
      for (int k = 0; k < own.size(); k++) {
        rows.add(own.row(k));
        weights.add(own.weight(k));
      }
    }
    return List.of(of(starts), of(rows.build().toArray()), of(weights.build().toArray()));
  }

  /** Some values, and then some more. */
  static List<Value> joined(List<Value> first, Value... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }

  /** A list as a table. With no columns it stays an empty list. */
  Value inColumns(int count) {
    return count == 0 ? this : new Value(type, rows / count, count, data);
  }

  double[] doubles() {
    return data.toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED);
  }

  /** Whether this is a table whose hull takes less time than setting up a search with options. */
  boolean isSmall() {
    return rows > 0 && rows <= SMALL_ROWS && columns <= 3;
  }

  double[][] rowArrays() {
    double[] cells = doubles();
    double[][] all = new double[(int) rows][];
    for (int row = 0, width = (int) columns; row < all.length; row++) {
      all[row] = Arrays.copyOfRange(cells, row * width, (row + 1) * width);
    }
    return all;
  }

  long[] longs() {
    return data.toArray(ValueLayout.JAVA_LONG_UNALIGNED);
  }

  int[] ints() {
    return data.toArray(ValueLayout.JAVA_INT_UNALIGNED);
  }

  byte[] bytes() {
    return data.toArray(ValueLayout.JAVA_BYTE);
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  /** Texts that are kept apart by NUL. */
  List<String> texts() {
    return List.of(text().split("\0", -1));
  }

  /** A table of float64, or one whose numbers are written out on lines. */
  PointSet points() {
    if (type == DOUBLES) {
      return data.isNative()
          ? PointSet.viewOfRowMajor(data, (int) columns)
          : PointSet.ofRowMajor(doubles(), (int) columns);
    }
    List<String[]> lines = text().lines().map(line -> line.split(" ", -1)).toList();
    try (PointSet.Builder builder = PointSet.builder(lines.getFirst().length)) {
      lines.forEach(builder::addExact);
      return builder.build();
    }
  }
}
