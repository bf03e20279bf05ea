package dev.hyperhull.hull.snapshot;

import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.search.route.Goal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Reads what a {@link ChecksumWriter} wrote. An array is made only once its bytes have arrived, so
 * a false size takes no memory.
 */
public final class ChecksumReader {
  /** The values that are read at once. */
  private static final int BLOCK = 8192;

  private final InputStream in;
  private final CRC32C sum = new CRC32C();
  private final String what;

  /** Starts a file, which must have this signature; {@code what} names its kind in messages. */
  public ChecksumReader(InputStream in, String magic, String what) throws IOException {
    this.in = in;
    this.what = what;
    byte[] start = in.readNBytes(magic.length());
    if (!new String(start, StandardCharsets.ISO_8859_1).equals(magic)) {
      throw new IOException("it is not a " + what);
    }
    sum.update(start);
  }

  /** Reads the version, which must be from 1 to the latest. */
  public int version(int latest) throws IOException {
    long version = integers(1)[0];
    if (version < 1 || version > latest) {
      throw new IOException(
          "the "
              + what
              + " has version "
              + version
              + ", and this release reads up to version "
              + latest);
    }
    return (int) version;
  }

  public void require(boolean holds, String part) throws IOException {
    if (!holds) {
      throw new IOException("the " + what + " is damaged in its " + part);
    }
  }

  /** The goal of values that were read. */
  public Goal goal(double tolerance, long[] worse, long maxVertices) throws IOException {
    require(Arrays.stream(worse).allMatch(sign -> sign >= -1 && sign <= 1), "frontier");
    require(tolerance >= 0 && tolerance <= 1, "options");
    require(maxVertices > 0 && maxVertices <= Integer.MAX_VALUE, "options");
    return new Goal(
        tolerance,
        false,
        Arrays.stream(worse).mapToInt(sign -> (int) sign).toArray(),
        (int) maxVertices);
  }

  byte[] bytes(long count) throws IOException {
    byte[] bytes =
        count < 0 || count > PointStore.MAX_ROWS ? new byte[0] : in.readNBytes((int) count);
    if (bytes.length != count) {
      throw new IOException("the " + what + " is cut short or damaged");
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

  public long[] integers(long count) throws IOException {
    List<ByteBuffer> blocks = blocks(count);
    long[] values = new long[(int) count];
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).asLongBuffer().get(values, i * BLOCK, blocks.get(i).capacity() / Long.BYTES);
    }
    return values;
  }

  public double[] numbers(long count) throws IOException {
    List<ByteBuffer> blocks = blocks(count);
    double[] values = new double[(int) count];
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).asDoubleBuffer().get(values, i * BLOCK, blocks.get(i).capacity() / Long.BYTES);
    }
    return values;
  }

  public void checksum() throws IOException {
    if (sum.getValue() != integers(1)[0]) {
      throw new IOException("the " + what + " was altered: its checksum does not match");
    }
  }
}
