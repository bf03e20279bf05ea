package dev.hyperhull.bridge;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages over two pipes and a file that both processes map.
 *
 * <p>A <i>frame</i> on a pipe is 64-bit words: its own length, the call, the kind, the bytes that
 * it has in the file, the number of values, and each one's type, rows and columns. Their entries
 * follow, each padded to whole words, if the frame then stays short enough to be written at once.
 * Otherwise they are in the file. So a reader that was interrupted loses whole frames only.
 */
final class Channel {
  /** The least that POSIX lets a pipe write at once is 512 bytes; Linux has this. */
  private static final int MOST_FRAME_BYTES =
      System.getProperty("os.name").equals("Linux") ? 4096 : 512;

  private static final int HEAD_BYTES = 5 * Long.BYTES;
  private static final int VALUE_BYTES = 3 * Long.BYTES;

  private final InputStream in;
  private final OutputStream out;
  private final Path shared;
  private @Nullable Arena arena;
  private MemorySegment mapped = MemorySegment.NULL;

  Channel(InputStream in, OutputStream out, Path shared) {
    this.in = new BufferedInputStream(in);
    this.out = out;
    this.shared = shared;
  }

  private static long padded(long bytes) {
    return (bytes + Long.BYTES - 1) & -Long.BYTES;
  }

  /** The next message, whose values hold until the next is written; null at the end. */
  @Nullable Message read() throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES)).order(ByteOrder.nativeOrder());
    if (head.capacity() < HEAD_BYTES) {
      return null;
    }
    byte[] rest = in.readNBytes((int) head.getLong() - HEAD_BYTES);
    long call = head.getLong();
    Message.Kind kind = Message.Kind.of(head.getLong());
    long inFile = head.getLong();
    int count = (int) head.getLong();
    ByteBuffer shapes = ByteBuffer.wrap(rest).order(ByteOrder.nativeOrder());
    MemorySegment entries = inFile > 0 ? map(inFile) : MemorySegment.ofArray(rest);
    long at = inFile > 0 ? 0 : (long) count * VALUE_BYTES;
    List<Value> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      char type = (char) shapes.getLong();
      long rows = shapes.getLong();
      long columns = shapes.getLong();
      long bytes = Value.bytes(type, rows, columns);
      values.add(new Value(type, rows, columns, entries.asSlice(at, bytes)));
      at += padded(bytes);
    }
    return new Message(call, kind, values);
  }

  synchronized void write(Message message) throws IOException {
    long bytes = 0;
    for (Value value : message.values()) {
      bytes += padded(value.data().byteSize());
    }
    int head = HEAD_BYTES + message.values().size() * VALUE_BYTES;
    boolean inline = head + bytes <= MOST_FRAME_BYTES;
    ByteBuffer frame =
        ByteBuffer.allocate(inline ? head + (int) bytes : head).order(ByteOrder.nativeOrder());
    frame
        .putLong(frame.capacity())
        .putLong(message.call())
        .putLong(message.kind().code)
        .putLong(inline ? 0 : bytes)
        .putLong(message.values().size());
    MemorySegment entries = inline ? MemorySegment.ofArray(frame.array()) : map(bytes);
    long at = inline ? head : 0;
    for (Value value : message.values()) {
      frame.putLong(value.type()).putLong(value.rows()).putLong(value.columns());
      MemorySegment.copy(value.data(), 0, entries, at, value.data().byteSize());
      at += padded(value.data().byteSize());
    }
    out.write(frame.array());
  }

  /**
   * The file's start, which makes the file that long if it is not. The other side may have cut it
   * since the last call.
   */
  private MemorySegment map(long bytes) throws IOException {
    if (mapped.byteSize() < bytes || Files.size(shared) < bytes) {
      CloseHelper.close(arena);
      mapped = MemorySegment.NULL;
      arena = Arena.ofShared();
      try (FileChannel file =
          FileChannel.open(shared, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, Math.max(bytes, file.size()), arena);
      }
    }
    return mapped;
  }
}
