package dev.hyperhull.runtime.memory;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** A caller's rows of float64 values in native memory, read where they are. */
public final class BorrowedRows implements HeldPoints {
  private final DoubleBuffer cells;
  private final int columns;
  private final int rows;
  private int @Nullable [] extremeRows;
  private volatile boolean open = true;

  public BorrowedRows(MemorySegment segment, int columns) {
    this.columns = columns;
    cells = segment.asByteBuffer().order(ByteOrder.nativeOrder()).asDoubleBuffer();
    rows = cells.capacity() / columns;
  }

  /**
   * Whether a buffer can hold the segment, and reading it by columns is as quick as reading a copy.
   * That takes rows that share their cache lines.
   */
  public static boolean suits(MemorySegment segment, int columns) {
    return segment.isNative()
        && segment.byteSize() < PointStore.MAX_ROWS
        && 2L * columns * Double.BYTES <= BitUtil.CACHE_LINE_LENGTH;
  }

  /** Takes what a pass over all cells has found, before any other thread reads. */
  public void seal(ExtremeRows found) {
    extremeRows = found.rows();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double get(int row, int column) {
    return cells.get(row * columns + column);
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    DoubleBuffer all = cells;
    int step = columns;
    for (int i = 0, place = from * step + column; i < count; i++, place += step) {
      out[at + i] = all.get(place);
    }
  }

  @Override
  public int @Nullable [] extremeRows() {
    return extremeRows;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
  }
}
