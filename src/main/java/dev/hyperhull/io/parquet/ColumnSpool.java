package dev.hyperhull.io.parquet;

import dev.hyperhull.io.source.TemporaryFolder;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/**
 * Columns of single numbers in a temporary file. The decoder holds megabytes of pages for each open
 * column, so the columns of a wide file are decoded one after another and read back from here.
 */
final class ColumnSpool implements Closeable {
  /** A flag for null, and the packed number. */
  private static final int CELL_BYTES = 1 + Long.BYTES;

  /** The rows of a column that are written or read at once: 9 KiB. */
  private static final int BLOCK_ROWS = 1024;

  private final FileChannel file;

  ColumnSpool() throws IOException {
    file =
        FileChannel.open(
            TemporaryFolder.newFile(),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Copies a column to the end of the file, closes it, and returns a cursor over the copy. */
  NumberCursor add(NumberCursor column, long rows) throws IOException {
    long start = file.position();
    ByteBuffer block = ByteBuffer.allocate(BLOCK_ROWS * CELL_BYTES);
    try (column) {
      for (long row = 0; row < rows; row++) {
        column.next();
        block.put((byte) column.size()).putLong(column.size() == 0 ? 0 : column.bits(0));
        if (!block.hasRemaining() || row == rows - 1) {
          for (block.flip(); block.hasRemaining(); ) {
            file.write(block);
          }
          block.clear();
        }
      }
    }
    return new Copy(column.codec, start, block.limit(0));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private final class Copy extends NumberCursor {
    private final ByteBuffer block;
    private long position;
    private int size;
    private long bits;

    Copy(NumberCodec codec, long position, ByteBuffer block) {
      super(codec);
      this.position = position;
      this.block = block;
    }

    @Override
    void next() throws IOException {
      while (block.remaining() < CELL_BYTES) {
        int read = file.read(block.compact(), position);
        if (read < 0) {
          throw new EOFException();
        }
        position += read;
        block.flip();
      }
      size = block.get();
      bits = block.getLong();
    }

    @Override
    int size() {
      return size;
    }

    @Override
    boolean isNull(int entry) {
      return false;
    }

    @Override
    long bits(int entry) {
      return bits;
    }

    @Override
    public void close() {
      // The spool owns the file.
    }
  }
}
