package dev.hyperhull.hull.snapshot;

import dev.hyperhull.runtime.memory.PointStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Reads what a {@link ChecksumWriter} wrote. An array is made only once its bytes have arrived, so
 * a false size takes no memory.
 */
final class ChecksumReader {
  /** The values that are read at once. */
  private static final int BLOCK = 8192;

  private final InputStream in;
  private final CRC32C sum = new CRC32C();

  /** Goes on after bytes that were read already. */
  ChecksumReader(InputStream in, byte[] start) {
    this.in = in;
    sum.update(start);
  }

  byte[] bytes(long count) throws IOException {
    byte[] bytes =
        count < 0 || count > PointStore.MAX_ROWS ? new byte[0] : in.readNBytes((int) count);
    if (bytes.length != count) {
      throw new IOException("the saved hull is cut short or damaged");
    }
    sum.update(bytes);
    return bytes;
  }

  private List<ByteBuffer> blocks(long values) throws IOException {
    List<ByteBuffer> blocks = new ArrayList<>();
    for (long left = values; left > 0; left -= BLOCK) {
      byte[] bytes = bytes(Math.min(left, BLOCK) * Long.BYTES);
      blocks.add(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    }
    return blocks;
  }

  long[] integers(long count) throws IOException {
    List<ByteBuffer> blocks = blocks(count);
    long[] values = new long[(int) count];
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).asLongBuffer().get(values, i * BLOCK, blocks.get(i).capacity() / Long.BYTES);
    }
    return values;
  }

  double[] numbers(long count) throws IOException {
    List<ByteBuffer> blocks = blocks(count);
    double[] values = new double[(int) count];
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).asDoubleBuffer().get(values, i * BLOCK, blocks.get(i).capacity() / Long.BYTES);
    }
    return values;
  }

  void checksum() throws IOException {
    if (sum.getValue() != integers(1)[0]) {
      throw new IOException("the saved hull was altered: its checksum does not match");
    }
  }
}
