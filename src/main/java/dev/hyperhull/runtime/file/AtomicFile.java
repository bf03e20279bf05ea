package dev.hyperhull.runtime.file;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all: it is written beside its place, and moved there by
 * {@link #commit}. A device or a pipe cannot be replaced, and is written directly.
 */
public final class AtomicFile implements Closeable {
  private final Path target;
  private final @Nullable Path draft;
  private final OutputStream stream;

  private AtomicFile(Path target, @Nullable Path draft, OutputStream stream) {
    this.target = target;
    this.draft = draft;
    this.stream = new BufferedOutputStream(stream, 1 << 16);
  }

  public static AtomicFile create(Path file) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      return new AtomicFile(file, null, Files.newOutputStream(file, StandardOpenOption.WRITE));
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    if (!Files.isDirectory(target.resolveSibling(""))) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    }
    Path draft =
        target.resolveSibling(
            ".hyperhull-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    OutputStream stream;
    try {
      stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    } catch (FileSystemException e) {
      // The draft's name means nothing to the user.
      String reason = e.getReason() == null ? "" : " (" + e.getReason() + ")";
      throw new FileSystemException(file.toString(), null, "its folder cannot be written" + reason);
    }
    if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return new AtomicFile(target, draft, stream);
  }

  public OutputStream stream() {
    return stream;
  }

  public void commit() throws IOException {
    stream.close();
    if (draft != null) {
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Removes the draft, unless it was committed. Any thread may call this, a shutdown hook too. */
  public void discard() throws IOException {
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      discard();
    }
  }
}
