package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.RowLists;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What can be told of a caller's segments before their cells are read. */
public final class Segments {
  private Segments() {}

  public static boolean isOverFloats(MemorySegment segment) {
    return segment.heapBase().filter(float[].class::isInstance).isPresent();
  }

  /** Refuses a segment over an array of another type. Native memory and bytes have none. */
  public static void requireType(MemorySegment segment, boolean floats, String what) {
    Object array = segment.heapBase().orElse(new byte[0]);
    if (!(array instanceof byte[]
        || (floats ? array instanceof float[] : array instanceof double[]))) {
      String held =
          array instanceof double[] ? "float64" : array.getClass().componentType() + " values";
      throw new IllegalArgumentException(
          what + " holds " + held + ", and not " + (floats ? "float32" : "float64"));
    }
  }

  /** The size that all columns have. */
  public static long bytesOfEach(MemorySegment[] columns, boolean floats) {
    long bytes = columns.length == 0 ? 0 : columns[0].byteSize();
    for (int column = 0; column < columns.length; column++) {
      requireType(columns[column], floats, "column " + column);
      if (columns[column].byteSize() != bytes) {
        throw new IllegalArgumentException(
            "column "
                + column
                + " has "
                + columns[column].byteSize()
                + " bytes, and column 0 has "
                + bytes);
      }
    }
    return bytes;
  }

  /** Skips each row whose bit is 0 in some bitmap. A bitmap that is null or empty skips none. */
  public static Numbering validRows(@Nullable MemorySegment[] bitmaps, int rows) {
    BitSet nulls = new BitSet();
    for (int column = 0; column < bitmaps.length; column++) {
      MemorySegment bitmap = bitmaps[column];
      if (bitmap != null && bitmap.byteSize() > 0) {
        int bytes = Math.ceilDiv(rows, Byte.SIZE);
        if (bitmap.byteSize() < bytes) {
          throw new IllegalArgumentException(
              "the bitmap of column " + column + " has too few bits for " + rows + " rows");
        }
        BitSet valid = BitSet.valueOf(bitmap.asSlice(0, bytes).toArray(ValueLayout.JAVA_BYTE));
        valid.flip(0, rows);
        nulls.or(valid.get(0, rows));
      }
    }
    return new Numbering(rows - nulls.cardinality(), RowLists.of(nulls));
  }

  public static long wholeValues(long bytes, int size) {
    if (bytes % size != 0) {
      throw new IllegalArgumentException(
          bytes + " bytes are not a whole number of float" + Byte.SIZE * size + " values");
    }
    return bytes / size;
  }

  public static int wholeRows(long cells, int columns) {
    if (columns < 1 || cells % columns != 0 || cells / columns > PointStore.MAX_ROWS) {
      throw new IllegalArgumentException(
          cells + " values do not make a point set of " + columns + " columns");
    }
    return (int) (cells / columns);
  }
}
