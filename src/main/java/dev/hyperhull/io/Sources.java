package dev.hyperhull.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Unzips a stream, tells its format, opens the reader for that, and closes all that it opened. */
final class Sources implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final ReadOptions options;
  private final List<String> notes = new ArrayList<>();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private InputStream in;

  /** The file, while the stream's bytes are its bytes. */
  private @Nullable Path file;

  Sources(InputStream in, @Nullable Path file, String name, ReadOptions options) {
    this.in = in;
    this.file = file;
    this.name = name;
    this.options = options;
    resources.push(in);
  }

  static Sources of(Path file, ReadOptions options) throws InputException {
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), "it is a folder, not a file");
    }
    try {
      boolean regular = Files.isRegularFile(file);
      InputStream in =
          regular || !Files.exists(file)
              ? Files.newInputStream(file)
              : new FileInputStream(file.toFile());
      return new Sources(in, regular ? file : null, file.toString(), options);
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          e instanceof NoSuchFileException
              ? "there is no such file"
              : "it cannot be opened for reading");
    }
  }

  String name() {
    return name;
  }

  List<String> notes() {
    return notes;
  }

  /** Any failure to read, with the file's name. */
  InputException named(IOException failure) {
    return switch (failure) {
      case InputException known -> known;
      case EOFException _ -> new InputException(name, "it is cut short");
      case CharacterCodingException _ ->
          new InputException(name, "it is not valid text in its encoding; see --encoding");
      default -> new InputException(name, "it cannot be read: " + failure.getMessage());
    };
  }

  RowSource open() throws IOException {
    RowSource source = detect();
    resources.push(source);
    return source;
  }

  private RowSource detect() throws IOException {
    in = new BufferedInputStream(in, BUFFER);
    if (startsWith("\u001f\u008b\b")) {
      in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
      resources.push(in);
      file = null;
    }
    InputFormat format = options.format == InputFormat.AUTO ? binaryFormat() : options.format;
    return switch (format) {
      case NPY -> openNpy();
      case FVECS -> new FvecsSource(in, name);
      case PARQUET -> ParquetSource.open(onDisk(), name);
      default -> openText(format);
    };
  }

  private InputFormat binaryFormat() throws IOException {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (startsWith(NpyHeader.MAGIC)) {
      return InputFormat.NPY;
    }
    if (startsWith("PAR1\u0015") || (lowerCase.endsWith(".parquet") && startsWith("PAR1"))) {
      return InputFormat.PARQUET;
    }
    if (startsWith("PK\u0003\u0004")) {
      throw new InputException(
          name, "it is a zip archive, such as .xlsx or .npz; save the points as CSV or .npy");
    }
    return lowerCase.endsWith(".fvecs") || lowerCase.endsWith(".fvecs.gz")
        ? InputFormat.FVECS
        : InputFormat.AUTO;
  }

  private RowSource openNpy() throws IOException {
    NpyHeader header = NpyHeader.read(in, name);
    if (header.fortranOrder() && header.columns() > 1) {
      long offset = file == null ? 0 : header.length();
      return NpySource.byColumn(header, FileChannel.open(onDisk()), offset, name);
    }
    if (file != null) {
      header.requireBytes(Files.size(file) - header.length(), name);
    }
    return NpySource.byRow(header, in, name);
  }

  private RowSource openText(InputFormat format) throws IOException {
    TextInput text =
        new TextInput(Decoding.reader(in, options.charset, notes), name, options.skipLines);
    if (format == InputFormat.EXT
        || (format == InputFormat.AUTO && CddSource.recognises(text.head()))) {
      return new CddSource(new Tokens(text, name), name);
    }
    boolean tableOption = options.separator != null || options.header != null;
    if (format == InputFormat.QHULL
        || (format == InputFormat.AUTO && !tableOption && QhullSource.recognises(text.head()))) {
      return new QhullSource(new Tokens(text, name), text.head(), name);
    }
    return new TableSource(text, options, name, notes);
  }

  private boolean startsWith(String mark) throws IOException {
    in.mark(mark.length());
    byte[] start = in.readNBytes(mark.length());
    in.reset();
    return Arrays.equals(start, mark.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** The file itself, or a temporary copy of the rest of the stream, for formats that must seek. */
  private Path onDisk() throws IOException {
    if (file != null) {
      return file;
    }
    Path copy = Files.createTempFile("hyperhull", ".tmp");
    resources.push(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[BUFFER];
      long total = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        total += count;
        if (total > options.memoryLimit) {
          throw Limits.outOfMemory(name, options.memoryLimit);
        }
        out.write(buffer, 0, count);
      }
    }
    return copy;
  }

  @Override
  public void close() {
    // Nothing was written, so a failure to close loses nothing.
    CloseHelper.quietCloseAll(resources);
    resources.clear();
  }
}
