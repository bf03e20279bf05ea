package dev.hyperhull.io.array;

import dev.hyperhull.io.source.BinaryRows;
import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.numeric.kernel.Vectors;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** The rows of a .npy array, decoded a block at a time. */
public final class NpySource extends BinaryRows {
  private static final int BLOCK_CELLS = 1 << 15;

  /**
   * A block of a file in Fortran order has at least this many rows, since each column is a seek.
   */
  private static final int LEAST_SEEK_ROWS = 256;

  /** Fills the buffer with {@code count} rows from {@code first} on. */
  private interface Loader {
    void load(ByteBuffer block, long first, int count) throws IOException;
  }

  private final NpyHeader header;
  private final Loader loader;
  private final Closeable resource;
  private final boolean byColumn;
  private final int blockRows;
  private final ByteBuffer block;
  private final double[] values;
  private final NumberType type;
  private int loaded;
  private int inBlock;

  private NpySource(NpyHeader header, boolean byColumn, Loader loader, Closeable resource) {
    this.header = header;
    type = new NumberType(header.kind(), header.size());
    this.byColumn = byColumn;
    this.loader = loader;
    this.resource = resource;
    int wanted =
        Math.max(
            byColumn && header.columns() < BLOCK_CELLS / 8 ? LEAST_SEEK_ROWS : 1,
            BLOCK_CELLS / header.columns());
    blockRows = (int) Math.min(wanted, header.rows());
    values = new double[blockRows * header.columns()];
    block = ByteBuffer.allocate(values.length * header.size()).order(header.order());
  }

  public static NpySource byRow(NpyHeader header, InputStream in) {
    long rowBytes = (long) header.columns() * header.size();
    Loader loader =
        (block, first, count) -> {
          int read = in.readNBytes(block.array(), block.arrayOffset(), block.limit());
          if (read < block.limit() || (first + count == header.rows() && in.read() >= 0)) {
            header.requireBytes(first * rowBytes + read + (read < block.limit() ? 0 : rowBytes));
          }
        };
    return new NpySource(header, false, loader, in);
  }

  public static NpySource byColumn(NpyHeader header, FileChannel file, long offset)
      throws IOException {
    try {
      header.requireBytes(file.size() - offset);
    } catch (IOException e) {
      file.close();
      throw e;
    }
    Loader loader =
        (block, first, count) -> {
          for (int column = 0; column < header.columns(); column++) {
            ByteBuffer part = block.slice(column * count * header.size(), count * header.size());
            long start = offset + (column * header.rows() + first) * header.size();
            while (part.hasRemaining()) {
              if (file.read(part, start + part.position()) < 0) {
                throw new EOFException();
              }
            }
          }
        };
    return new NpySource(header, true, loader, file);
  }

  @Override
  public Schema schema() {
    return Schema.unnamed(header.columns());
  }

  @Override
  public long declaredRows() {
    return header.rows();
  }

  @Override
  public boolean advance() throws IOException {
    if (++row >= header.rows()) {
      return false;
    }
    if (++inBlock >= loaded) {
      inBlock = 0;
      loaded = (int) Math.min(blockRows, header.rows() - row);
      loader.load(block.clear().limit(loaded * header.columns() * header.size()), row, loaded);
      decode(loaded * header.columns());
    }
    return true;
  }

  @Override
  public double[] takeRows(int most) {
    int columns = header.columns();
    int from = (inBlock + 1) * columns;
    int count =
        byColumn || loaded == 0
            ? 0
            : Math.min(
                most, (Vectors.firstNotFinite(values, from, loaded * columns) - from) / columns);
    inBlock += count;
    row += count;
    return count == 0 ? new double[0] : Arrays.copyOfRange(values, from, from + count * columns);
  }

  private void decode(int cells) {
    if (header.kind() == 'f' && header.size() == Double.BYTES) {
      block.asDoubleBuffer().get(values, 0, cells);
    } else if (type.kind() == 'f' && type.bytes() == Float.BYTES) {
      float[] floats = new float[cells];
      block.asFloatBuffer().get(floats);
      for (int cell = 0; cell < cells; cell++) {
        values[cell] = floats[cell];
      }
    } else if (type.kind() == 'u' && type.bytes() == 1) {
      byte[] bytes = block.array();
      for (int cell = 0; cell < cells; cell++) {
        values[cell] = bytes[cell] & 0xFF;
      }
    } else {
      for (int cell = 0; cell < cells; cell++) {
        values[cell] = type.value(block, cell * type.bytes());
      }
    }
  }

  private int cell(int column) {
    return byColumn ? column * loaded + inBlock : inBlock * header.columns() + column;
  }

  @Override
  public double number(int column) {
    return values[cell(column)];
  }

  @Override
  protected ByteBuffer buffer() {
    return block;
  }

  @Override
  protected NumberType type(int column) {
    return type;
  }

  @Override
  protected int offset(int column) {
    return cell(column) * type.bytes();
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
