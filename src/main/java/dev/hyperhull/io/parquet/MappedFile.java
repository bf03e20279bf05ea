package dev.hyperhull.io.parquet;

import dev.hardwood.InputFile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file that is mapped into memory, and that can give back the pages that were read. */
final class MappedFile implements InputFile {
  private final Path path;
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
    return bytes.asSlice(offset, length).asByteBuffer();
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
