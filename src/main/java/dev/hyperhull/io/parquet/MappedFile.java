package dev.hyperhull.io.parquet;

import dev.hardwood.InputFile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** A file that is mapped into memory, and that can give back the pages that were read. */
final class MappedFile implements InputFile {
  /** Stands for a dot in a name, which the decoder would take for the way into a struct. */
  static final char DOT = '\u001f';

  /** A file ends with the length of its footer and four letters. */
  private static final int TAIL_BYTES = 8;

  private final Path path;
  private MemorySegment footer = MemorySegment.NULL;
  private MemorySegment bytes = MemorySegment.NULL;

  MappedFile(Path path) {
    this.path = path;
  }

  @Override
  public void open() throws IOException {
    if (bytes.byteSize() == 0) {
      try (FileChannel channel = FileChannel.open(path)) {
        bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
      }
    }
  }

  @Override
  public ByteBuffer readRange(long offset, int length) {
    long footerStart = length() - footer.byteSize();
    if (offset + length <= footerStart) {
      return bytes.asSlice(offset, length).asByteBuffer();
    }
    MemorySegment copy =
        MemorySegment.ofArray(bytes.asSlice(offset, length).toArray(ValueLayout.JAVA_BYTE));
    long from = Math.max(offset, footerStart);
    MemorySegment.copy(footer, from - footerStart, copy, from - offset, offset + length - from);
    return copy.asByteBuffer();
  }

  /**
   * From now on the footer shows these names with a {@link #DOT} for each dot. It has each after
   * its length.
   */
  void hideDots(Collection<String> names) {
    int length =
        TAIL_BYTES
            + bytes.get(
                ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN),
                length() - TAIL_BYTES);
    byte[] copy = bytes.asSlice(length() - length).toArray(ValueLayout.JAVA_BYTE);
    Set<ByteBuffer> wanted =
        names.stream().map(StandardCharsets.UTF_8::encode).collect(Collectors.toSet());
    BitSet sizes = new BitSet();
    wanted.forEach(name -> sizes.set(name.remaining()));
    for (int at = 0; at < length - TAIL_BYTES; at++) {
      int from = at + (copy[at] < 0 ? 2 : 1);
      int size = copy[at] < 0 ? (copy[at] & 0x7F) | copy[at + 1] << 7 : copy[at];
      if (size > 0
          && from + size <= length
          && sizes.get(size)
          && wanted.contains(ByteBuffer.wrap(copy, from, size))) {
        for (int i = from; i < from + size; i++) {
          copy[i] = copy[i] == '.' ? (byte) DOT : copy[i];
        }
      }
    }
    footer = MemorySegment.ofArray(copy);
  }

  /** Takes the pages out of the process's memory. They come back if they are read again. */
  void release() {
    bytes.unload();
  }

  @Override
  public long length() {
    return bytes.byteSize();
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public void close() {
    // The decoder's threads may still hold slices, so the collector ends the mapping.
  }
}
