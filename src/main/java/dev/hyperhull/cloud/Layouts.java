package dev.hyperhull.cloud;

import dev.hyperhull.runtime.memory.Numbering;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.DirectBuffer;

/**
 * The ways in which callers hold their cells. In one array or segment, a cell's place is its row
 * and its column, each times a step. Each layout has a loop of its own, which the compiler can then
 * unroll.
 */
public final class Layouts {
  private Layouts() {}

  /** A row of another length reads as NaN. */
  public static BulkLoader.Source of(double[][] rows, int columns) {
    return (column, from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        double[] row = rows[from + i];
        out[at + i] = row.length == columns ? row[column] : Double.NaN;
      }
    };
  }

  /** A row of another length reads as NaN. */
  public static BulkLoader.Source of(float[][] rows, int columns) {
    return (column, from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        float[] row = rows[from + i];
        out[at + i] = row.length == columns ? row[column] : Double.NaN;
      }
    };
  }

  public static BulkLoader.Source of(double[] cells, int rowStep, int columnStep) {
    return (column, from, count, out, at) -> {
      for (int i = 0, place = from * rowStep + column * columnStep;
          i < count;
          i++, place += rowStep) {
        out[at + i] = cells[place];
      }
    };
  }

  public static BulkLoader.Source of(float[] cells, int rowStep, int columnStep) {
    return (column, from, count, out, at) -> {
      for (int i = 0, place = from * rowStep + column * columnStep;
          i < count;
          i++, place += rowStep) {
        out[at + i] = cells[place];
      }
    };
  }

  /** Rows of float64 values. */
  public static BulkLoader.Source of(DirectBuffer buffer, int columns, ByteOrder order) {
    return (column, from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        out[at + i] = buffer.getDouble(((from + i) * columns + column) * Double.BYTES, order);
      }
    };
  }

  /** Rows of native-order values. */
  public static BulkLoader.Source ofRows(MemorySegment cells, int columns, boolean floats) {
    return (column, from, count, out, at) ->
        read(cells, floats, (long) from * columns + column, columns, count, out, at);
  }

  /** A segment of native-order values for each column. */
  public static BulkLoader.Source ofColumns(MemorySegment[] columns, boolean floats) {
    return (column, from, count, out, at) -> read(columns[column], floats, from, 1, count, out, at);
  }

  /** The rows of a source that are held, which it reads in runs between the skipped ones. */
  public static BulkLoader.Source skipping(BulkLoader.Source source, Numbering numbering) {
    int[] skipped = numbering.skipped();
    return (column, from, count, out, at) -> {
      for (int done = 0, run; done < count; done += run) {
        int row = numbering.number(from + done);
        int passed = row - from - done;
        run = Math.min(count - done, passed < skipped.length ? skipped[passed] - row : count);
        source.readColumn(column, row, run, out, at + done);
      }
    };
  }

  private static void read(
      MemorySegment cells, boolean floats, long first, long step, int count, double[] out, int at) {
    if (floats) {
      for (int i = 0; i < count; i++) {
        out[at + i] = cells.getAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, first + i * step);
      }
    } else if (step == 1) {
      MemorySegment.copy(
          cells, ValueLayout.JAVA_DOUBLE_UNALIGNED, first * Double.BYTES, out, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        out[at + i] = cells.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, first + i * step);
      }
    }
  }

  /** Whether other threads may read these segments, as they may not those of a confined arena. */
  public static boolean areShared(MemorySegment... segments) {
    Thread other = new Thread(() -> {}, "hyperhull-worker");
    return Arrays.stream(segments).allMatch(segment -> segment.isAccessibleBy(other));
  }
}
