package dev.hyperhull.hull.snapshot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes little-endian values of eight bytes, and checksums of all that came before. */
public final class ChecksumWriter {
  /** The values that are written at once. */
  private static final int BLOCK = 8192;

  private final CheckedOutputStream out;
  private final ByteBuffer block =
      ByteBuffer.allocate(BLOCK * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);

  /** Starts a file with its signature, which has a byte for each character, and its version. */
  public ChecksumWriter(OutputStream out, String magic, int version) throws IOException {
    this.out = new CheckedOutputStream(out, new CRC32C());
    bytes(magic.getBytes(StandardCharsets.ISO_8859_1));
    integers(version);
  }

  void bytes(byte[] bytes) throws IOException {
    out.write(bytes);
  }

  public void integers(long... values) throws IOException {
    for (int from = 0, count; from < values.length; from += count) {
      count = Math.min(BLOCK, values.length - from);
      block.asLongBuffer().put(values, from, count);
      out.write(block.array(), 0, count * Long.BYTES);
    }
  }

  public void numbers(double... values) throws IOException {
    for (int from = 0, count; from < values.length; from += count) {
      count = Math.min(BLOCK, values.length - from);
      block.asDoubleBuffer().put(values, from, count);
      out.write(block.array(), 0, count * Double.BYTES);
    }
  }

  public void checksum() throws IOException {
    integers(out.getChecksum().getValue());
  }
}
